package dd.fit.missing;

import dd.core.elimination.EliminationPlan;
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

  final EliminationPlan plan;

  /** The variables whose tables hold a hidden one. */
  final int[] tables;

  /** By pattern, each table's offset, and the weight of its cases. */
  final List<int[]> offsets = new ArrayList<>();

  double[] weights = new double[1];

  Gap(int[] hidden, int[] tables, int[][] families, int[] sizes) {
    this.hidden = hidden;
    this.tables = tables;
    plan = new EliminationPlan(tables, families, sizes, v -> Arrays.binarySearch(hidden, v) >= 0);
  }

  /** Returns, by table, the cell of each joint state of all the hidden variables. */
  int[][] completions(int[] sizes) {
    int[][] completions = new int[tables.length][];
    for (int t = 0; t < tables.length; t++) {
      int[] strides = new int[hidden.length];
      for (int i = 0, stride = 1; i < plan.scopes[t].length; stride *= sizes[plan.scopes[t][i++]]) {
        strides[Arrays.binarySearch(hidden, plan.scopes[t][i])] = stride;
      }
      int[] cells = plan.cells[t];
      completions[t] =
          Arrays.stream(EliminationPlan.places(hidden, strides, sizes))
              .map(i -> cells[i])
              .toArray();
    }
    return completions;
  }

  /** Adds a pattern, and returns its index. */
  int add(int[] pattern) {
    offsets.add(pattern);
    weights =
        offsets.size() > weights.length ? Arrays.copyOf(weights, 2 * weights.length) : weights;
    return offsets.size() - 1;
  }
}
