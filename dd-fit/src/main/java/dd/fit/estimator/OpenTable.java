package dd.fit.estimator;

import dd.core.data.TableCounts;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.prior.ExpertPrior;
import dd.prior.MddPrior;
import dd.prior.Pi;
import dd.prior.Prior;
import dd.prior.TablePrior;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table whose prior is still to be chosen, and what the user has fixed of it.
 *
 * @param name its variable's, or empty for a table that stands alone
 * @param expert the prior means of each row, which take the place of μ
 */
public record OpenTable(
    String name,
    TableCounts counts,
    @Nullable Double alpha,
    @Nullable List<Double> mu,
    @Nullable Pi pi,
    @Nullable Table expert) {

  /**
   * Returns the table with a prior's own hyperparameters fixed, and otherwise those of all tables.
   */
  public static OpenTable of(
      String name,
      TableCounts counts,
      TablePrior.Partial own,
      FixedPrior fixed,
      @Nullable Table expert) {
    return new OpenTable(
        name,
        counts,
        own.alpha() != null ? own.alpha() : fixed.alpha(),
        own.mu(),
        own.pi() != null ? own.pi() : fixed.pi(),
        own.mu() == null ? expert : null);
  }

  /** Returns the same table with other prior means, or none. */
  public OpenTable withExpert(@Nullable Table other) {
    return new OpenTable(name, counts, alpha, mu, pi, other);
  }

  /** Returns whether the user has fixed anything. */
  public boolean isConstrained() {
    return alpha != null || mu != null || pi != null || expert != null;
  }

  /** Returns the size of the table. */
  public Shape shape() {
    return counts.shape();
  }

  /** Returns the prior with a uniform μ, α = {@code perState} · |X| and this π, where not fixed. */
  public Prior complete(double perState, Pi otherwise) {
    return complete(perState * shape().states(), uniform(), otherwise);
  }

  /** Returns the uniform μ. */
  public double[] uniform() {
    double[] uniform = new double[shape().states()];
    Arrays.fill(uniform, 1.0 / uniform.length);
    return uniform;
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
