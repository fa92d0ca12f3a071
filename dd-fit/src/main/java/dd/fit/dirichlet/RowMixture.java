package dd.fit.dirichlet;

import dd.prior.Guard;
import dd.prior.RowPrior;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The update of one row under a {@link RowPrior}. Its likelihoods leave out the same constant as
 * {@link SparseRow}'s, so the two can be compared. An instance is a workspace for one thread.
 */
public final class RowMixture {
  private final int states;
  private final double[] lean;
  private final Dirichlet[] components;
  private final double[] logs;
  private final int[] seen;
  private int size;
  private double[] counts = new double[0];
  private double n;

  /** Prepares a prior that favours none of so many states. */
  public RowMixture(RowPrior prior, int states) {
    this(prior, Collections.nCopies(states, 1.0 / states));
  }

  /**
   * Prepares a prior that leans to some rates. They are the mean of each component without a peak,
   * and each state's chance of being the peak of the others.
   */
  private RowMixture(RowPrior prior, List<Double> rates) {
    states = rates.size();
    lean = rates.stream().mapToDouble(Double::doubleValue).toArray();
    components = prior.components().stream().map(Dirichlet::new).toArray(Dirichlet[]::new);
    logs = new double[components.length];
    seen = new int[states];
  }

  /** Prepares the prior of an outlier row. */
  public static RowMixture of(Guard guard, int states) {
    return guard.rates().isEmpty()
        ? new RowMixture(guard.own(), states)
        : new RowMixture(guard.own(), guard.rates());
  }

  /** One component, and what it makes of the last row. */
  private final class Dirichlet {
    final double logWeight;
    final double total;

    /** The shape of the peak's state, or 0 without a peak; and each state's shape otherwise. */
    final double top;

    final double[] shapes = new double[states];

    /** How much likelier the row is with each seen state as the peak, and with an unseen one. */
    final double[] peaks = new double[states];

    double unseenPeak;

    Dirichlet(RowPrior.Component component) {
      logWeight = Math.log(component.weight());
      total = component.alpha();
      top = states > 1 ? total * component.peak() : 0;
      Arrays.setAll(shapes, x -> top > 0 ? (total - top) / (states - 1) : total * lean[x]);
    }

    double update(double unseenLean) {
      double log = -RisingFactorial.log(total, n);
      double largest = size < states ? 0 : Double.NEGATIVE_INFINITY;
      for (int i = 0; i < size; i++) {
        double base = RisingFactorial.log(shapes[seen[i]], counts[seen[i]]);
        log += base;
        peaks[i] = top == 0 ? 0 : RisingFactorial.log(top, counts[seen[i]]) - base;
        largest = Math.max(largest, peaks[i]);
      }
      if (top == 0) {
        return log;
      }
      unseenPeak = size < states ? Math.exp(-largest) : 0;
      double sum = unseenLean * unseenPeak;
      for (int i = 0; i < size; i++) {
        peaks[i] = Math.exp(peaks[i] - largest);
        sum += lean[seen[i]] * peaks[i];
      }
      unseenPeak /= sum;
      for (int i = 0; i < size; i++) {
        peaks[i] /= sum;
      }
      return log + largest + Math.log(sum);
    }

    /** Adds the first two moments of each state, taken about its proportion. */
    void addMoments(double weight, double[] shifts, double[] squares) {
      double all = n + total;
      for (int x = 0, i = 0; x < states; x++) {
        double m = counts[x];
        double origin = m > 0 ? m / n : 0;
        double peak = top == 0 ? 0 : lean[x] * (m > 0 ? peaks[i++] : unseenPeak);
        double low = (m + shapes[x]) / all;
        double high = (m + top) / all;
        shifts[x] += weight * ((1 - peak) * (low - origin) + peak * (high - origin));
        squares[x] +=
            weight
                * ((1 - peak) * (low * (1 - low) / (all + 1) + (low - origin) * (low - origin))
                    + peak * (high * (1 - high) / (all + 1) + (high - origin) * (high - origin)));
      }
    }
  }

  /** Takes a row's counts, which it keeps, and returns their log-likelihood. */
  public double update(double[] row) {
    counts = row;
    size = 0;
    n = 0;
    double unseenLean = 0;
    for (int x = 0; x < states; x++) {
      if (row[x] > 0) {
        seen[size++] = x;
        n += row[x];
      } else {
        unseenLean += lean[x];
      }
    }
    for (int j = 0; j < logs.length; j++) {
      logs[j] = components[j].update(unseenLean);
    }
    return Mixing.logSum(weightedLogs());
  }

  private double[] weightedLogs() {
    double[] weighted = logs.clone();
    for (int j = 0; j < logs.length; j++) {
      weighted[j] += components[j].logWeight;
    }
    return weighted;
  }

  /** Returns a copy of the last row's log-likelihood under each component. */
  public double[] componentLogs() {
    return logs.clone();
  }

  /** Fills in the last row's posterior mean and variance for each state. */
  public void moments(double[] means, double[] variances) {
    double[] weights = Mixing.shares(weightedLogs());
    Arrays.fill(means, 0);
    Arrays.fill(variances, 0);
    // Moments are taken about the proportion, so that a vast count does not cancel its variance.
    for (int j = 0; j < weights.length; j++) {
      components[j].addMoments(weights[j], means, variances);
    }
    for (int x = 0; x < states; x++) {
      variances[x] = Math.max(0, variances[x] - means[x] * means[x]);
      means[x] = Math.min(1, means[x] + (counts[x] > 0 ? counts[x] / n : 0));
    }
  }

  /**
   * Returns what {@link #update} has beyond the likelihood of a sequence of cases, which rows that
   * are pooled do not share.
   */
  public static double constant(double[] row) {
    double n = 0;
    double sum = 0;
    for (double m : row) {
      n += m;
      sum -= RisingFactorial.constant(m);
    }
    return sum + RisingFactorial.constant(n);
  }
}
