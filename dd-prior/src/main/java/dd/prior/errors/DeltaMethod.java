package dd.prior.errors;

import dd.core.inference.Inference;
import dd.core.inference.Interval;
import dd.core.network.Network;
import dd.core.support.Parallel;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The error bars of a query's answer, from the gradient of the answer and the tables' covariances.
 */
public final class DeltaMethod {
  /**
   * Past this many states, a pass over the target's whole table for each would be most of the work.
   */
  private static final int FEW_STATES = 32;

  private DeltaMethod() {}

  /** Returns the interval of each state of a target, given its posterior under some evidence. */
  public static List<Interval> intervals(
      FittedNetwork fit,
      Inference inference,
      int target,
      int[] evidence,
      double[] posterior,
      double level) {
    // With nothing observed at or below the target, only one state's cells of its table matter at a
    // time.
    boolean byState =
        posterior.length > FEW_STATES && !isObservedFrom(fit.network(), evidence, target);
    Map<Integer, double[]> before =
        cellPosteriors(fit.network(), inference, evidence, target, false);
    List<Interval> intervals = new ArrayList<>();
    for (int x = 0; x < posterior.length; x++) {
      Parallel.checkInterrupt();
      double q = posterior[x];
      double variance = 0;
      if (q > 0 && q < 1) {
        int[] both = evidence.clone();
        both[target] = x;
        Map<Integer, double[]> after =
            cellPosteriors(fit.network(), inference, both, target, byState);
        double own =
            byState
                ? ofState(fit.tables().get(target), x, Objects.requireNonNull(after.remove(target)))
                : 0;
        variance = q * q * (own + varianceOfLog(fit, before, after));
      }
      intervals.add(BetaInterval.of(q, variance, q, level));
    }
    return intervals;
  }

  private static boolean isObservedFrom(Network network, int[] evidence, int target) {
    BitSet below = new BitSet();
    for (int v : network.topologicalOrder()) {
      below.set(v, v == target || Arrays.stream(network.parents(v)).anyMatch(below::get));
    }
    return below.stream().anyMatch(v -> evidence[v] >= 0);
  }

  private static double ofState(FittedTable table, int state, double[] rows) {
    Arrays.setAll(
        rows, row -> rows[row] == 0 ? 0 : rows[row] / table.table().probability(row, state));
    return table.stateVariance(state, rows);
  }

  /** Returns each table's posterior by cell, and if asked the target's by row. */
  private static Map<Integer, double[]> cellPosteriors(
      Network network, Inference inference, int[] evidence, int target, boolean byRow) {
    Map<Integer, double[]> cells = new TreeMap<>();
    inference.visitCells(
        evidence,
        new int[] {target},
        (v, cell, probability) -> {
          int run = byRow && v == target ? network.shape(v).states() : 1;
          cells.computeIfAbsent(v, key -> new double[network.shape(v).cells() / run])[cell / run] =
              probability;
        });
    return cells;
  }

  private static double varianceOfLog(
      FittedNetwork fit, Map<Integer, double[]> before, Map<Integer, double[]> after) {
    double variance = 0;
    for (Map.Entry<Integer, double[]> entry : after.entrySet()) {
      FittedTable table = fit.tables().get(entry.getKey());
      double[] old = Objects.requireNonNull(before.get(entry.getKey()));
      double[] gradient = table.table().toArray();
      for (int cell = 0; cell < gradient.length; cell++) {
        gradient[cell] =
            gradient[cell] == 0 ? 0 : (entry.getValue()[cell] - old[cell]) / gradient[cell];
      }
      variance += table.variance(gradient);
    }
    return variance;
  }
}
