package dd.fit.linear;

import dd.core.data.TableCounts;
import dd.fit.dirichlet.RowMixture;
import dd.prior.beta.BetaInterval;
import java.util.Arrays;
import java.util.List;

/**
 * The mixture component of a row's posterior in which it is an outlier, or its expert is wrong. Its
 * mean may lie far from the rest, so one Beta distribution for both would give a poor interval.
 *
 * @param share its posterior probability
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record OutlierComponent(double share, double[] means, double[] variances) {
  /** Above this share, the component is taken for the whole posterior. */
  private static final double ALL = 0.999;

  static OutlierComponent none(int states) {
    return new OutlierComponent(0, new double[states], new double[states]);
  }

  static OutlierComponent of(OutlierRows rows, TableCounts counts, int row) {
    OutlierComponent component = none(counts.shape().states());
    if (rows.shares[row] == 0 || rows.shares[row] > ALL) {
      return component;
    }
    RowMixture mixture = rows.mixture();
    mixture.update(counts.row(row));
    mixture.moments(component.means, component.variances);
    return new OutlierComponent(rows.shares[row], component.means, component.variances);
  }

  static OutlierComponent of(MixtureMoments moments, int row, int states) {
    return moments.weights[row] > ALL
        ? none(states)
        : new OutlierComponent(
            moments.weights[row],
            Arrays.copyOfRange(moments.means, row * states, (row + 1) * states),
            Arrays.copyOfRange(moments.variances, row * states, (row + 1) * states));
  }

  private double restMean(int state, double mean) {
    return (mean - share * means[state]) / (1 - share);
  }

  /** Returns the variance of the other components, given the whole mixture's mean and variance. */
  double restVariance(int state, double mean, double variance) {
    double gap = restMean(state, mean) - means[state];
    return Math.max(0, (variance - share * variances[state]) / (1 - share) - share * gap * gap);
  }

  /**
   * Splits a mixture into the other components and this one, whose odds are multiplied by a factor.
   */
  List<BetaInterval.Part> split(int state, double mean, double variance, double factor) {
    double weight = share * factor / (share * factor + 1 - share);
    return List.of(
        BetaInterval.Part.of(
            1 - weight, restMean(state, mean), restVariance(state, mean, variance)),
        BetaInterval.Part.of(weight, means[state], variances[state]));
  }
}
