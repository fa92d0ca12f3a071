package dd.fit.linear;

import dd.core.data.TableCounts;
import dd.fit.dirichlet.RowMixture;
import dd.prior.beta.BetaInterval;
import java.util.Arrays;
import java.util.List;

/**
 * The part of a row's posterior in which it is odd, or its expert is wrong. It lies apart from the
 * rest, so one Beta distribution would blur the two.
 *
 * @param share its posterior probability
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Hump(double share, double[] means, double[] variances) {
  /** With more than this share, the hump is the posterior, and the rest is rounding. */
  private static final double ALL = 0.999;

  static Hump none(int states) {
    return new Hump(0, new double[states], new double[states]);
  }

  static Hump of(OddRows rows, TableCounts counts, int row) {
    Hump hump = none(counts.shape().states());
    if (rows.shares[row] == 0 || rows.shares[row] > ALL) {
      return hump;
    }
    RowMixture mixture = rows.mixture();
    mixture.update(counts.row(row));
    mixture.moments(hump.means, hump.variances);
    return new Hump(rows.shares[row], hump.means, hump.variances);
  }

  static Hump of(MixtureMoments moments, int row, int states) {
    return moments.weights[row] > ALL
        ? none(states)
        : new Hump(
            moments.weights[row],
            Arrays.copyOfRange(moments.means, row * states, (row + 1) * states),
            Arrays.copyOfRange(moments.variances, row * states, (row + 1) * states));
  }

  private double restMean(int state, double mean) {
    return (mean - share * means[state]) / (1 - share);
  }

  /** Returns the variance of the rest of a posterior that has a mean and a variance in all. */
  double restVariance(int state, double mean, double variance) {
    double gap = restMean(state, mean) - means[state];
    return Math.max(0, (variance - share * variances[state]) / (1 - share) - share * gap * gap);
  }

  /** Returns such a posterior as the rest and the hump, whose odds are multiplied by a factor. */
  List<BetaInterval.Part> split(int state, double mean, double variance, double factor) {
    double weight = share * factor / (share * factor + 1 - share);
    return List.of(
        BetaInterval.Part.of(
            1 - weight, restMean(state, mean), restVariance(state, mean, variance)),
        BetaInterval.Part.of(weight, means[state], variances[state]));
  }
}
