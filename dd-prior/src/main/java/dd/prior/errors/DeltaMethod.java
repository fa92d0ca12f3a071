package dd.prior.errors;

import dd.core.inference.Inference;
import dd.core.inference.Interval;
import dd.core.network.Network;
import dd.core.support.Parallel;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The error bars of a query's answer, from the gradient of the answer and the tables' covariances.
 */
public final class DeltaMethod {
  private DeltaMethod() {}

  /** Returns the interval of each state of a target, given its posterior under some evidence. */
  public static List<Interval> intervals(
      FittedNetwork fit,
      Inference inference,
      int target,
      int[] evidence,
      double[] posterior,
      double level) {
    Map<Integer, double[]> before = cellPosteriors(fit.network(), inference, evidence, target);
    List<Interval> intervals = new ArrayList<>();
    for (int x = 0; x < posterior.length; x++) {
      Parallel.checkInterrupt();
      double q = posterior[x];
      double variance = 0;
      if (q > 0 && q < 1) {
        int[] both = evidence.clone();
        both[target] = x;
        variance =
            q
                * q
                * varianceOfLog(
                    fit, before, cellPosteriors(fit.network(), inference, both, target));
      }
      intervals.add(BetaInterval.of(q, variance, q, level));
    }
    return intervals;
  }

  private static Map<Integer, double[]> cellPosteriors(
      Network network, Inference inference, int[] evidence, int target) {
    Map<Integer, double[]> cells = new TreeMap<>();
    inference.visitCells(
        evidence,
        new int[] {target},
        (v, cell, probability) ->
            cells.computeIfAbsent(v, key -> new double[network.shape(v).cells()])[cell] =
                probability);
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
