package dd.fit.missing;

import dd.core.support.EliminationOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Some missing variables that depend on one another, and the tables that they enter. Many cases
 * have the same gap, and those that also agree on the observed variables around it share one
 * pattern, which is worked out once.
 */
final class Gap {
  final int[] hidden;

  /** The variables whose tables hold a hidden one. */
  final int[] tables;

  /**
   * By table, the cells that the hidden variables range over, counted from a pattern's offset; its
   * own state is fastest.
   */
  final int[][] cells;

  /** By table, the hidden variables in it, the fastest first. */
  final List<int[]> scopes = new ArrayList<>();

  final int[] order;

  /** By table, how far one state of each hidden variable moves its cell. */
  private final int[][] steps;

  /** By pattern, each table's offset, and the weight of its cases. */
  final List<int[]> offsets = new ArrayList<>();

  double[] weights = new double[1];

  Gap(int[] hidden, int[] tables, int[][] families, int[] sizes) {
    this.hidden = hidden;
    this.tables = tables;
    cells = new int[tables.length][];
    steps = new int[tables.length][hidden.length];
    for (int t = 0; t < tables.length; t++) {
      int[] family = families[tables[t]];
      int[] scope = new int[family.length];
      int[] strides = new int[family.length];
      int count = 0;
      for (int i = family.length - 1, stride = 1; i >= 0; stride *= sizes[family[i--]]) {
        if (Arrays.binarySearch(hidden, family[i]) >= 0) {
          steps[t][Arrays.binarySearch(hidden, family[i])] = stride;
          scope[count] = family[i];
          strides[count++] = stride;
        }
      }
      scopes.add(Arrays.copyOf(scope, count));
      cells[t] = places(scopes.get(t), strides, sizes);
    }
    order =
        hidden.length == 1
            ? hidden
            : EliminationOrder.of(scopes, sizes).stream().mapToInt(Integer::intValue).toArray();
  }

  /** Returns Σ state × stride for every joint state of some variables, the first fastest. */
  static int[] places(int[] scope, int[] strides, int[] sizes) {
    int total = 1;
    for (int v : scope) {
      total *= sizes[v];
    }
    int[] places = new int[total];
    for (int i = 0, filled = 1; i < scope.length; filled *= sizes[scope[i++]]) {
      for (int at = filled; at < filled * sizes[scope[i]]; at++) {
        places[at] = places[at - filled] + strides[i];
      }
    }
    return places;
  }

  /** Returns, by table, the cell of each joint state of all the hidden variables. */
  int[][] completions(int[] sizes) {
    return Arrays.stream(steps).map(step -> places(hidden, step, sizes)).toArray(int[][]::new);
  }

  /** Adds a pattern, and returns its index. */
  int add(int[] pattern) {
    offsets.add(pattern);
    weights =
        offsets.size() > weights.length ? Arrays.copyOf(weights, 2 * weights.length) : weights;
    return offsets.size() - 1;
  }
}
