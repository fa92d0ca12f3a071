package dd.prior.result;

import dd.core.support.Require;
import dd.prior.Pi;
import java.util.Collections;
import java.util.List;

/**
 * The cost of selecting one π when another is true: the MSE ratios (18) over a grid on the simplex.
 *
 * @param selected the π that sets the weights
 * @param truths the grid
 * @param ratios one for each π of the grid; each is at least 1
 */
public record MseRatios(Pi selected, List<Pi> truths, List<Double> ratios) {
  /** Copies the lists, and checks that they are equally long. */
  public MseRatios {
    truths = List.copyOf(truths);
    ratios = List.copyOf(ratios);
    Require.length("the ratios", ratios.size(), truths.size());
  }

  /** Returns the largest ratio. */
  public double worst() {
    return Collections.max(ratios);
  }

  /** Returns the true π at which the ratio is largest. */
  public Pi worstTruth() {
    return truths.get(ratios.indexOf(worst()));
  }
}
