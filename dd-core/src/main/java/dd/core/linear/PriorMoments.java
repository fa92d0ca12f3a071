package dd.core.linear;

import dd.core.network.Shape;
import java.util.Optional;

/** All that an optimal linear estimator needs to know of a table's prior: means and covariances. */
public interface PriorMoments {
  /** Returns the size of the table. */
  Shape shape();

  /** Returns μ<sub>x|f</sub>, the prior mean of a cell. */
  double mean(int row, int state);

  /**
   * Returns σ<sub>·fg</sub> = Σ<sub>x</sub> Cov(θ<sub>x|f</sub>, θ<sub>x|g</sub>) for two rows,
   * which may be the same.
   */
  double covariance(int f, int g);

  /**
   * Returns the correlations between rows as a sum of shared terms, if they have that form. It
   * lifts the limit on a table's size.
   */
  default Optional<SharedTerms> sharedTerms() {
    return Optional.empty();
  }
}
