package dd.core.elimination;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * Some tables, the hidden variables in them, and the order in which to sum those out. It serves
 * every case that hides the same variables, whatever it shows of the others. Immutable.
 */
public final class EliminationPlan {
  /** The variables whose tables take part. Each table has a hidden variable. */
  public final int[] tables;

  /** By table: its hidden variables, the fastest first. */
  public final int[][] scopes;

  /** By table: the cells that its hidden variables range over, counted from the case's offset. */
  public final int[][] cells;

  /**
   * By table, the turn at which each of its hidden variables goes; by turn, the number of states.
   */
  final int[][] turns;

  final int[] states;

  /**
   * Plans an elimination.
   *
   * @param families by variable, its parents and then itself
   * @throws dd.core.InputException if it is too large for memory
   */
  public EliminationPlan(int[] tables, int[][] families, int[] sizes, IntPredicate isHidden) {
    this.tables = tables;
    scopes = new int[tables.length][];
    cells = new int[tables.length][];
    for (int t = 0; t < tables.length; t++) {
      int[] family = families[tables[t]];
      int[] scope = new int[family.length];
      int[] strides = new int[family.length];
      int count = 0;
      for (int i = family.length - 1, stride = 1; i >= 0; stride *= sizes[family[i--]]) {
        if (isHidden.test(family[i])) {
          scope[count] = family[i];
          strides[count++] = stride;
        }
      }
      scopes[t] = Arrays.copyOf(scope, count);
      cells[t] = places(scopes[t], strides, sizes);
    }
    Map<Integer, Integer> turnOf = new HashMap<>();
    List<Integer> order = EliminationOrder.of(Arrays.asList(scopes), sizes);
    states = new int[order.size()];
    for (int v : order) {
      states[turnOf.size()] = sizes[v];
      turnOf.put(v, turnOf.size());
    }
    turns = new int[tables.length][];
    for (int t = 0; t < tables.length; t++) {
      turns[t] = new int[scopes[t].length];
      for (int i = 0; i < turns[t].length; i++) {
        turns[t][i] = turnOf.getOrDefault(scopes[t][i], -1);
      }
    }
  }

  /** Returns Σ state × stride for every joint state of some variables, the first fastest. */
  public static int[] places(int[] scope, int[] strides, int[] sizes) {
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
}
