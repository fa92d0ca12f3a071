package dd.fit.auto;

import dd.prior.Pi;
import java.util.Arrays;

/** The values of one point of the search, or the derivatives of the criterion by them. */
final class Hyperparameters {
  double logAlpha;

  /** log τ, which is −∞ where structural zeros are ruled out. */
  double logZeros;

  /** π₀, then π₂, then each π_w. */
  final double[] shares;

  Hyperparameters(int parents) {
    shares = new double[parents + 2];
  }

  Pi pi() {
    return Pi.of(shares[0], Arrays.copyOfRange(shares, 2, shares.length), shares[1]);
  }
}
