package dd.fit.choice;

import dd.core.data.TableCounts;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.prior.ExpertPrior;
import dd.prior.MddPrior;
import dd.prior.Pi;
import dd.prior.Prior;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table whose prior is still to be chosen, and what the user has fixed of it.
 *
 * @param expert the prior means of each row, which take the place of μ
 */
public record OpenPrior(
    TableCounts counts,
    @Nullable Double alpha,
    @Nullable List<Double> mu,
    @Nullable Pi pi,
    @Nullable Table expert) {

  /** Returns the size of the table. */
  public Shape shape() {
    return counts.shape();
  }

  /** Returns the prior with a uniform μ, α = {@code perState} · |X| and this π, where not fixed. */
  public Prior complete(double perState, Pi otherwise) {
    double[] uniform = new double[shape().states()];
    Arrays.fill(uniform, 1.0 / uniform.length);
    return complete(perState * uniform.length, uniform, otherwise);
  }

  /** Returns the prior with these hyperparameters, where they are not fixed. */
  public Prior complete(double chosenAlpha, double[] chosenMu, Pi chosenPi) {
    double a = alpha == null ? chosenAlpha : alpha;
    Pi p = pi == null ? chosenPi : pi;
    if (expert != null) {
      return ExpertPrior.of(expert, a, p);
    }
    return MddPrior.of(
        shape(),
        a,
        mu == null ? chosenMu : mu.stream().mapToDouble(Double::doubleValue).toArray(),
        p);
  }
}
