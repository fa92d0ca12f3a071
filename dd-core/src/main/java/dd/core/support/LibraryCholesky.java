package dd.core.support;

import java.util.stream.IntStream;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;

/**
 * ojalgo's Cholesky factorisation, in its single-threaded form, so that no result depends on the
 * machine's cores.
 */
final class LibraryCholesky implements Factorisation {
  private final org.ojalgo.matrix.decomposition.Cholesky<Double> factor;
  private final int size;

  private LibraryCholesky(org.ojalgo.matrix.decomposition.Cholesky<Double> factor, int size) {
    this.factor = factor;
    this.size = size;
  }

  /** A matrix that rounding has made singular goes to the kernel, which can floor its pivots. */
  static Factorisation of(double[][] k) {
    Parallel.checkInterrupt();
    for (int i = 0; i < k.length; i++) {
      for (int j = 0; j < i; j++) {
        k[i][j] = k[j][i];
      }
    }
    // The factory picks its form by the size that it is told.
    org.ojalgo.matrix.decomposition.Cholesky<Double> factor =
        org.ojalgo.matrix.decomposition.Cholesky.R064.make(2, 2);
    return factor.decompose(RawStore.wrap(k)) && factor.isSPD()
        ? new LibraryCholesky(factor, k.length)
        : Cholesky.of(k);
  }

  @Override
  public double[] solve(double[] b) {
    R064Store x = R064Store.wrap(b.clone());
    factor.ftran(x);
    return x.data;
  }

  @Override
  public double[] quadraticForms(double[][] columns, int width) {
    double[] forms = new double[width];
    double[] b = new double[size];
    for (int j = 0; j < width; j++) {
      Parallel.checkInterrupt();
      for (int i = 0; i < size; i++) {
        b[i] = columns[i][j];
      }
      double[] x = solve(b);
      for (int i = 0; i < size; i++) {
        forms[j] += b[i] * x[i];
      }
    }
    return forms;
  }

  @Override
  public double[] inverseDiagonal() {
    double[][] inverse = inverse();
    return IntStream.range(0, size).mapToDouble(i -> inverse[i][i]).toArray();
  }

  @Override
  public double[][] inverse() {
    double[][] inverse = new double[size][];
    for (int i = 0; i < size; i++) {
      Parallel.checkInterrupt();
      double[] unit = new double[size];
      unit[i] = 1;
      inverse[i] = solve(unit);
    }
    return inverse;
  }
}
