package dd.prior;

import dd.core.linear.PriorMoments;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.support.Require;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A mixture of MDD priors that differ only in π (section 6.1). Its correlations are the weighted
 * means of theirs.
 */
public final class MixturePrior implements Prior {
  private final List<MddPrior> components;
  private final double[] weights;

  private MixturePrior(List<MddPrior> components, double[] weights) {
    this.components = components;
    this.weights = weights;
  }

  /** Returns a mixture in which each π has the probability at the same place in the weights. */
  public static MixturePrior of(
      Shape shape, double alpha, double[] mu, List<Pi> pis, double[] weights) {
    Require.length("the mixture's weights", weights.length, pis.size());
    return new MixturePrior(
        pis.stream().map(pi -> MddPrior.of(shape, alpha, mu, pi)).toList(),
        Require.distribution("the mixture's weights", weights));
  }

  /** Returns the MDD priors that are mixed. */
  public List<MddPrior> components() {
    return components;
  }

  /** Returns the probability of a component. */
  public double weight(int component) {
    return weights[component];
  }

  @Override
  public Shape shape() {
    return components.get(0).shape();
  }

  @Override
  public double alpha(int row) {
    return components.get(0).alpha(row);
  }

  @Override
  public PriorMoments moments(Correlation correlation) {
    List<Pi> pis = components.stream().map(MddPrior::pi).toList();
    return new MddMoments(shape(), alpha(0), components.get(0).mu(), pis, weights, correlation);
  }

  /** Draws a component, and then a table from it. */
  public Table draw(RandomGenerator random) {
    double left = random.nextDouble();
    int chosen = 0;
    while (chosen < weights.length - 1 && left >= weights[chosen]) {
      left -= weights[chosen++];
    }
    return components.get(chosen).draw(random);
  }

  @Override
  public Optional<Pi> meanPi() {
    return Optional.of(Pi.mean(components.stream().map(MddPrior::pi).toList(), weights));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MixturePrior that
        && components.equals(that.components)
        && Arrays.equals(weights, that.weights);
  }

  @Override
  public int hashCode() {
    return components.hashCode();
  }

  @Override
  public String toString() {
    return "mixture of " + components + " with the weights " + Arrays.toString(weights);
  }
}
