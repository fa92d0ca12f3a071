package dd.fit.auto;

import dd.prior.Pi;
import java.util.Arrays;

/** The values of one point of the search, or the derivatives of the criterion by them. */
final class Hyperparameters {
  double logAlpha;

  /** log τ, which is −∞ where structural zeros are ruled out. */
  double logZeros;

  /** In the order of {@link Pi#of}: π₀, each π_w, and π₂. */
  final double[] shares;

  Hyperparameters(int parents) {
    shares = new double[parents + 2];
  }

  Pi pi() {
    return Pi.of(
        shares[0], Arrays.copyOfRange(shares, 1, shares.length - 1), shares[shares.length - 1]);
  }

  void setPi(Pi pi) {
    Arrays.setAll(
        shares, j -> j == 0 ? pi.shared() : j == shares.length - 1 ? pi.own() : pi.parent(j - 1));
  }
}
