package dd.core.linear;

import dd.core.data.TableCounts;
import java.util.Arrays;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

/** Proposition 2 as written, on ojalgo. */
final class ConstrainedSolve {
  private ConstrainedSolve() {}

  /** Each row's weight, and the MSE that they give. */
  static final class Result {
    final double[] weights;
    final double mse;

    Result(double[] weights, double mse) {
      this.weights = weights;
      this.mse = mse;
    }
  }

  static Result weights(PriorMoments prior, TableCounts counts, int f) {
    counts.shape().requireSame("the prior", prior.shape());
    int[] observed = counts.observedRows();
    double[][] b = matrix(prior, counts, observed, f);
    double[] a = minimise(b);
    double mse = 0;
    for (int g = 0; g < a.length; g++) {
      for (int h = 0; h < a.length; h++) {
        mse += a[g] * b[g][h] * a[h];
      }
    }
    double[] weights = new double[counts.shape().rows()];
    for (int i = 0; i < observed.length; i++) {
      weights[observed[i]] = a[i];
    }
    return new Result(weights, Math.max(0, mse));
  }

  /** Returns B of (16), with the prior mean f* after the observed rows. */
  private static double[][] matrix(PriorMoments prior, TableCounts counts, int[] observed, int f) {
    int star = observed.length;
    double[][] b = new double[star + 1][star + 1];
    double own = prior.covariance(f, f);
    double[] shared = new double[star];
    Arrays.setAll(shared, i -> prior.covariance(observed[i], f));
    for (int i = 0; i < star; i++) {
      int g = observed[i];
      for (int j = 0; j < star; j++) {
        b[i][j] = (own - shared[i]) + (prior.covariance(g, observed[j]) - shared[j]);
      }
      b[i][i] += (RowModel.spread(prior, g) - prior.covariance(g, g)) / counts.rowCount(g);
      b[i][star] = own - shared[i];
      b[star][i] = b[i][star];
    }
    b[star][star] = own;
    return b;
  }

  /**
   * Solves Ba = c1 and Σa = 1 together. That system has a solution even where B is singular, and
   * the pseudo-inverse finds one. B is scaled to a unit diagonal first, so that a row with very
   * many or very few cases does not pass for a singularity.
   */
  private static double[] minimise(double[][] b) {
    int d = b.length;
    double[] a = new double[d];
    double[] scales = new double[d];
    double largest = 0;
    for (int g = d - 1; g >= 0; g--) {
      if (b[g][g] <= 0) {
        // This term alone has no error.
        a[g] = 1;
        return a;
      }
      scales[g] = 1 / Math.sqrt(b[g][g]);
      largest = Math.max(largest, scales[g]);
    }
    R064Store system = R064Store.FACTORY.make(d + 1, d + 1);
    for (int g = 0; g < d; g++) {
      for (int h = 0; h < d; h++) {
        system.set(g, h, b[g][h] * scales[g] * scales[h]);
      }
      system.set(g, d, scales[g] / largest);
      system.set(d, g, scales[g] / largest);
    }
    R064Store right = R064Store.FACTORY.make(d + 1, 1);
    right.set(d, 0, 1.0);
    SingularValue<Double> svd = SingularValue.R064.make(system);
    if (!svd.decompose(system)) {
      throw new IllegalStateException("the decomposition of B did not converge");
    }
    MatrixStore<Double> solution = svd.getSolution(right);
    for (int g = 0; g < d; g++) {
      a[g] = solution.doubleValue(g, 0) * scales[g] / largest;
    }
    return a;
  }
}
