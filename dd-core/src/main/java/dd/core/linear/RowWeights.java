package dd.core.linear;

import dd.core.data.TableCounts;
import dd.core.support.Require;
import dd.core.support.Text;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The weights a<sub>g</sub> of a linear estimator (13) of one row: one on each row's sample
 * proportions, and the rest of 1 on the prior mean. Immutable.
 */
public final class RowWeights {
  private final double[] weights;
  private final double mse;

  private RowWeights(double[] weights, double mse) {
    this.weights = weights;
    this.mse = mse;
  }

  /** Returns an estimator with the given weight on each row of a table, and the given MSE. */
  public static RowWeights of(double[] weights, double mse) {
    return new RowWeights(weights.clone(), Require.nonNegative("the MSE", mse));
  }

  /**
   * Solves Proposition 2 as written: builds B from (16), and minimises aᵀBa subject to Σa = 1.
   * Where B is singular, it returns one of the solutions. The cost is cubic in the observed rows,
   * for each row, so use {@link Solution} for a whole table.
   */
  public static RowWeights optimal(PriorMoments prior, TableCounts counts, int row) {
    ConstrainedSolve.Result result = ConstrainedSolve.weights(prior, counts, row);
    return of(result.weights, result.mse);
  }

  /** Returns a<sub>g</sub>, the weight on a row's proportions; zero for a row without cases. */
  public double onRow(int row) {
    return weights[row];
  }

  /** Returns up to {@code limit} rows besides one, by falling size of weight, down to 0.0005. */
  public List<Integer> largestOthers(int row, int limit) {
    return IntStream.range(0, weights.length)
        .filter(g -> g != row && Math.abs(weights[g]) >= 5e-4)
        .boxed()
        .sorted(Comparator.comparingDouble(g -> -Math.abs(weights[g])))
        .limit(limit)
        .toList();
  }

  /** Returns a<sub>f*</sub>, the weight on the prior mean. */
  public double onPriorMean() {
    return 1 - Arrays.stream(weights).sum();
  }

  /** Returns the mean squared error (14), summed over the states. */
  public double mse() {
    return mse;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RowWeights that
        && mse == that.mse
        && Arrays.equals(weights, that.weights);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(weights);
  }

  @Override
  public String toString() {
    return "weights " + Text.numbers(weights) + " with MSE " + Text.number(mse);
  }
}
