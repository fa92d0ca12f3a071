package dd.fit.dirichlet;

import dd.prior.RowPrior;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The update of one row under a {@link RowPrior}. Its likelihoods leave out the same constant as
 * {@link SparseRow}'s, so the two can be compared. An instance is a workspace for one thread.
 */
public final class RowMixture {
  /** Rising factorials of whole counts below this are kept, since most counts are small. */
  private static final int REMEMBERED = 48;

  private final int states;
  private final double[] logWeights;
  private final Rising[] totals;
  private final Rising[] bases;

  /** The shape of the peak's state; null for a component without one. */
  private final @Nullable Rising[] tops;

  /**
   * By component: its log-likelihood, and how much likelier each seen state is as the peak than an
   * unseen one.
   */
  private final double[] logs;

  private final double[][] peaks;
  private final double[] unseenPeak;
  private final int[] seen;
  private int size;
  private double[] counts = new double[0];
  private double n;
  private double logEvidence;

  private static final class Rising {
    final double shape;
    private final double[] known = new double[REMEMBERED];

    Rising(double shape) {
      this.shape = shape;
    }

    double log(double m) {
      int whole = (int) m;
      if (whole != m || whole >= REMEMBERED) {
        return RisingFactorial.log(shape, m);
      }
      if (known[whole] == 0) {
        known[whole] = RisingFactorial.log(shape, m);
      }
      return known[whole];
    }
  }

  /** Prepares a prior for rows of so many states. */
  public RowMixture(RowPrior prior, int states) {
    this.states = states;
    int count = prior.components().size();
    logWeights = new double[count];
    logs = new double[count];
    unseenPeak = new double[count];
    totals = new Rising[count];
    bases = new Rising[count];
    tops = new Rising[count];
    peaks = new double[count][states];
    seen = new int[states];
    for (int j = 0; j < count; j++) {
      RowPrior.Component component = prior.components().get(j);
      boolean peaked = component.peak() > 0 && states > 1;
      logWeights[j] = Math.log(component.weight());
      totals[j] = new Rising(component.alpha());
      bases[j] =
          new Rising(
              component.alpha() * (peaked ? (1 - component.peak()) / (states - 1) : 1.0 / states));
      tops[j] = peaked ? new Rising(component.alpha() * component.peak()) : null;
    }
  }

  /** Takes a row's counts, which it keeps, and returns their log-likelihood. */
  public double update(double[] row) {
    counts = row;
    size = 0;
    n = 0;
    for (int x = 0; x < states; x++) {
      if (row[x] > 0) {
        seen[size++] = x;
        n += row[x];
      }
    }
    double largest = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < logs.length; j++) {
      logs[j] = component(j);
      largest = Math.max(largest, logs[j] + logWeights[j]);
    }
    double sum = 0;
    for (int j = 0; j < logs.length; j++) {
      sum += Math.exp(logs[j] + logWeights[j] - largest);
    }
    logEvidence = largest + Math.log(sum);
    return logEvidence;
  }

  private double component(int j) {
    Rising top = tops[j];
    double log = -totals[j].log(n);
    double largest = size < states ? 0 : Double.NEGATIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      double base = bases[j].log(counts[seen[i]]);
      log += base;
      peaks[j][i] = top == null ? 0 : top.log(counts[seen[i]]) - base;
      largest = Math.max(largest, peaks[j][i]);
    }
    if (top == null) {
      return log;
    }
    unseenPeak[j] = size < states ? Math.exp(-largest) : 0;
    double sum = (states - size) * unseenPeak[j];
    for (int i = 0; i < size; i++) {
      peaks[j][i] = Math.exp(peaks[j][i] - largest);
      sum += peaks[j][i];
    }
    unseenPeak[j] /= sum;
    for (int i = 0; i < size; i++) {
      peaks[j][i] /= sum;
    }
    return log + largest + Math.log(sum / states);
  }

  /** Returns a copy of the last row's log-likelihood under each component. */
  public double[] componentLogs() {
    return logs.clone();
  }

  /** Fills in the last row's posterior mean and variance for each state. */
  public void moments(double[] means, double[] variances) {
    double[] weights = new double[logs.length];
    double sum = 0;
    for (int j = 0; j < logs.length; j++) {
      weights[j] = Math.exp(logs[j] + logWeights[j] - logEvidence);
      sum += weights[j];
    }
    for (int j = 0; j < logs.length; j++) {
      weights[j] /= sum;
    }
    // All unseen states are alike.
    double[] moments = size < states ? moments(weights, -1) : new double[2];
    Arrays.fill(means, moments[0]);
    Arrays.fill(variances, moments[1]);
    for (int i = 0; i < size; i++) {
      moments = moments(weights, i);
      means[seen[i]] = moments[0];
      variances[seen[i]] = moments[1];
    }
  }

  private double[] moments(double[] weights, int i) {
    double m = i < 0 ? 0 : counts[seen[i]];
    // Moments are taken about the proportion, so that a vast count does not cancel its variance
    // away.
    double origin = n == 0 ? 0 : m / n;
    double shift = 0;
    double square = 0;
    for (int j = 0; j < weights.length; j++) {
      Rising top = tops[j];
      double total = n + totals[j].shape;
      double peak = top == null ? 0 : i < 0 ? unseenPeak[j] : peaks[j][i];
      double low = (m + bases[j].shape) / total;
      double high = top == null ? low : (m + top.shape) / total;
      shift += weights[j] * ((1 - peak) * (low - origin) + peak * (high - origin));
      square +=
          weights[j]
              * ((1 - peak) * (low * (1 - low) / (total + 1) + (low - origin) * (low - origin))
                  + peak * (high * (1 - high) / (total + 1) + (high - origin) * (high - origin)));
    }
    return new double[] {Math.min(1, origin + shift), Math.max(0, square - shift * shift)};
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
