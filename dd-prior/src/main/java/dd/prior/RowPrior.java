package dd.prior;

import dd.core.InputException;
import dd.core.support.Require;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A prior for a row that stands alone: a mixture of Dirichlet distributions that favours no state.
 * Immutable.
 *
 * @since 1.1
 */
public record RowPrior(List<Component> components) {
  /**
   * Copies the components, and scales their weights to a sum of exactly one.
   *
   * @throws InputException unless the weights sum to one
   */
  public RowPrior {
    double[] weights =
        Require.distribution(
            "the weights of the row prior",
            components.stream().mapToDouble(Component::weight).toArray());
    List<Component> given = components;
    components =
        IntStream.range(0, weights.length)
            .mapToObj(j -> new Component(weights[j], given.get(j).alpha, given.get(j).peak))
            .toList();
  }

  /**
   * One Dirichlet distribution of the mixture.
   *
   * @param alpha the number of cases that it is worth
   * @param peak 0 for a uniform mean; otherwise the mean of one state, which is any with equal
   *     chance
   */
  public record Component(double weight, double alpha, double peak) {
    /** Checks the ranges. */
    public Component {
      Require.nonNegative("the weight", weight);
      MddMoments.checkAlpha(alpha);
      Require.within("the peak", peak, 0, 1 - 1e-9);
    }
  }
}
