package dd.fit.structure;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How large an effect of a parent the cases leave room for. It tells "too few cases" from "little
 * effect". Each state of the parent is set against its others, within the strata of the other
 * parents, by Mantel and Haenszel's risk difference.
 *
 * @param bound the largest upper 95% bound of such a difference, over the states of both variables
 * @param small whether each is under 0.1, and under half the child's own rate where that is rare
 */
record Shift(double bound, boolean small) {
  private static final double Z = 1.645;
  private static final double SMALL = 0.1;

  /** Bounds the effect of a tally's parent, by its place among the parents. */
  static Shift of(Tally tally, int parent, double designEffect) {
    Map<IntBuffer, List<Integer>> strata = new LinkedHashMap<>();
    for (int f = 0; f < tally.rows(); f++) {
      int[] others = tally.given[f].clone();
      others[parent] = 0;
      strata.computeIfAbsent(IntBuffer.wrap(others), key -> new ArrayList<>()).add(f);
    }
    double bound = 0;
    boolean small = true;
    for (int x = 0; x < tally.states; x++) {
      double largest = largest(tally, parent, x, strata.values(), designEffect);
      double rate = tally.margin[x] / tally.total();
      bound = Math.max(bound, largest);
      small &= largest < Math.min(SMALL, Math.min(rate, 1 - rate) / 2);
    }
    return new Shift(bound, small);
  }

  private static double largest(
      Tally tally, int parent, int x, Iterable<List<Integer>> strata, double designEffect) {
    double[] weights = new double[tally.parentSizes[parent]];
    double[] excesses = new double[weights.length];
    double[] variances = new double[weights.length];
    for (List<Integer> rows : strata) {
      double cases = rows.stream().mapToDouble(f -> tally.totals[f]).sum();
      double events = rows.stream().mapToDouble(f -> tally.counts[f][x]).sum();
      double rate = (events + 1) / (cases + 2);
      for (int f : rows) {
        int state = tally.given[f][parent];
        double weight = tally.totals[f] * (cases - tally.totals[f]) / cases;
        weights[state] += weight;
        excesses[state] += tally.counts[f][x] - tally.totals[f] * events / cases;
        variances[state] += weight * rate * (1 - rate);
      }
    }
    double largest = 0;
    for (int state = 0; state < weights.length; state++) {
      // Two more events allow for a state with so few cases that the normal bound fails.
      double excess =
          Math.abs(excesses[state]) + Z * Math.sqrt(designEffect * variances[state]) + 2;
      largest = Math.max(largest, Math.min(1, excess / weights[state]));
    }
    return largest;
  }
}
