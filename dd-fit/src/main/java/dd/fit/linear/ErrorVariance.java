package dd.fit.linear;

import dd.core.linear.Solution;
import dd.core.network.Shape;
import dd.core.support.Cholesky;
import dd.core.support.Require;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The variance of a linear combination Σ g θ of a table's cells.
 *
 * <p>A row's error is written A e, where e has independent entries of variance 1, and A Aᵀ is the
 * covariance of a Dirichlet row with the concentration T: A = (diag √θ − θ √θᵀ)/√(T + 1). The entry
 * of e for each state is then correlated between rows as the OL estimator's errors are.
 */
final class ErrorVariance {
  private static final int SOLVED_STATES = 8;

  /** Aᵀ g, as {@code [state][row]}. */
  private final double[][] loadings;

  ErrorVariance(Shape shape, double[] means, IntToDoubleFunction variances, double[] gradient) {
    Require.length("the gradient", gradient.length, shape.cells());
    int states = shape.states();
    loadings = new double[states][shape.rows()];
    for (int row = 0; row < shape.rows(); row++) {
      double average = 0;
      for (int cell = row * states; cell < (row + 1) * states; cell++) {
        average += means[cell] * gradient[cell];
      }
      for (int x = 0, cell = row * states; x < states; x++, cell++) {
        double rest = 1 - means[cell];
        loadings[x][row] =
            rest <= 0 || gradient[cell] == average
                ? 0
                : Math.sqrt(variances.applyAsDouble(cell) / rest) * (gradient[cell] - average);
      }
    }
  }

  double ofIndependentRows() {
    return Arrays.stream(loadings).mapToDouble(loading -> Cholesky.dot(loading, loading)).sum();
  }

  /**
   * Returns the variance with the rows correlated as in a solution. The states with the largest
   * loadings get a solve each. The others share one, for the sum of their loadings.
   */
  double under(Solution solution) {
    double[] squares =
        Arrays.stream(loadings).mapToDouble(loading -> Cholesky.dot(loading, loading)).toArray();
    int[] order =
        IntStream.range(0, squares.length)
            .boxed()
            .sorted(Comparator.comparingDouble(x -> -squares[x]))
            .mapToInt(Integer::intValue)
            .toArray();
    double variance = 0;
    double rest = 0;
    double[] sum = new double[loadings[0].length];
    for (int i = 0; i < order.length && squares[order[i]] > 0; i++) {
      double[] loading = loadings[order[i]];
      if (i < SOLVED_STATES) {
        variance += solution.errorVariance(loading);
      } else {
        rest += squares[order[i]];
        double sign = Cholesky.dot(sum, loading) < 0 ? -1 : 1;
        Arrays.setAll(sum, row -> sum[row] + sign * loading[row]);
      }
    }
    return rest == 0
        ? variance
        : variance + rest * solution.errorVariance(sum) / Cholesky.dot(sum, sum);
  }
}
