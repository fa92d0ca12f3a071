package dd.prior;

import dd.core.linear.PriorMoments;
import dd.core.network.Shape;
import java.util.Optional;

/**
 * A prior for one table under which each row is Dirichlet, and rows may be dependent. Immutable.
 */
public sealed interface Prior permits MddPrior, MixturePrior, GeneralPrior, ExpertPrior {
  /** Returns the size of the table. */
  Shape shape();

  /** Returns α<sub>·|f</sub>, the number of cases that a row's prior mean is worth. */
  double alpha(int row);

  /** Returns the means and covariances, for the solver. */
  PriorMoments moments(Correlation correlation);

  /**
   * Returns π, or its mean under a mixture; nothing for a general prior.
   *
   * @since 1.1
   */
  default Optional<Pi> meanPi() {
    return Optional.empty();
  }
}
