package dd.core.support;

/**
 * The factorisation K = UᵀU of a symmetric positive definite matrix.
 *
 * <p>It stands in for ojalgo's where {@code bench/run solver} shows the need. Every inner loop adds
 * multiples of whole rows, which the JIT compiler vectorises.
 */
public final class Cholesky implements Factorisation {
  /** Rows updated together, so that each finished row is fetched from memory once per panel. */
  private static final int PANEL = 32;

  private final double[][] u;

  private Cholesky(double[][] u) {
    this.u = u;
  }

  /** Factorises in place, reading the upper triangle alone. The caller gives up the array. */
  public static Cholesky of(double[][] k) {
    int n = k.length;
    double[] floors = new double[n];
    for (int j = 0; j < n; j++) {
      // A pivot lost to rounding marks a row that the earlier rows determine.
      floors[j] = k[j][j] * 1e-15;
    }
    for (int start = 0; start < n; start += PANEL) {
      Progressing.tick();
      int end = Math.min(n, start + PANEL);
      for (int i = 0; i < start; i += 4) {
        for (int j = start; j < end; j++) {
          subtract(k, k, i, i + 4, j, j, n);
        }
      }
      for (int j = start; j < end; j++) {
        subtract(k, k, start, j, j, j, n);
        k[j][j] = Math.max(k[j][j], floors[j]);
        scale(k[j], 1 / Math.sqrt(k[j][j]), j, n);
      }
    }
    return new Cholesky(k);
  }

  @Override
  public double[] solve(double[] b) {
    int n = u.length;
    double[] x = b.clone();
    for (int i = 0; i < n; i++) {
      x[i] /= u[i][i];
      add(x, -x[i], u[i], i + 1, n);
    }
    for (int i = n - 1; i >= 0; i--) {
      double[] row = u[i];
      double sum = x[i];
      for (int j = i + 1; j < n; j++) {
        sum -= row[j] * x[j];
      }
      x[i] = sum / row[i];
    }
    return x;
  }

  @Override
  public double[] quadraticForms(double[][] columns, int width) {
    forward(columns, false);
    return columnSquares(columns, width);
  }

  @Override
  public double[] inverseDiagonal() {
    return columnSquares(inverseFactor(), u.length);
  }

  @Override
  public double[][] inverse() {
    int n = u.length;
    double[][] z = inverseFactor();
    double[][] inverse = new double[n][n];
    for (int i = 0; i < n; i++) {
      if (i % PANEL == PANEL - 1) {
        Progressing.tick();
      }
      addRows(inverse[i], z, i, n, column(z, i), i + 1);
      for (int j = 0; j < i; j++) {
        inverse[j][i] = inverse[i][j];
      }
    }
    return inverse;
  }

  /** Adds Σ factors[i] · rows[i], for i in a range, to the first {@code width} of a target. */
  public static void addRows(
      double[] target, double[][] rows, int first, int last, double[] factors, int width) {
    int i = first;
    for (; i + 4 <= last; i += 4) {
      addFour(
          target, rows, i, factors[i], factors[i + 1], factors[i + 2], factors[i + 3], 0, width);
    }
    for (; i < last; i++) {
      add(target, factors[i], rows[i], 0, width);
    }
  }

  private static double[] column(double[][] matrix, int j) {
    double[] column = new double[matrix.length];
    for (int i = 0; i < column.length; i++) {
      column[i] = matrix[i][j];
    }
    return column;
  }

  /** Returns the lower triangular Z with K⁻¹ = ZᵀZ. */
  private double[][] inverseFactor() {
    double[][] z = new double[u.length][u.length];
    for (int i = 0; i < z.length; i++) {
      z[i][i] = 1;
    }
    forward(z, true);
    return z;
  }

  /** Replaces B by U⁻ᵀB, skipping the zeros of a B that is lower triangular. */
  private void forward(double[][] b, boolean triangular) {
    for (int start = 0; start < u.length; start += PANEL) {
      int end = Math.min(u.length, start + PANEL);
      Progressing.tick();
      int width = b[start].length;
      for (int i = 0; i < start; i += 4) {
        for (int j = start; j < end; j++) {
          subtract(u, b, i, i + 4, j, 0, triangular ? i + 4 : width);
        }
      }
      for (int j = start; j < end; j++) {
        subtract(u, b, start, j, j, 0, triangular ? j : width);
        scale(b[j], 1 / u[j][j], 0, triangular ? j + 1 : width);
      }
    }
  }

  private static double[] columnSquares(double[][] matrix, int width) {
    double[] sums = new double[width];
    for (double[] row : matrix) {
      for (int j = 0; j < width; j++) {
        sums[j] += row[j] * row[j];
      }
    }
    return sums;
  }

  /** Takes Σ u[i][j] · b[i], for i from first to last, from b[j], in the given columns. */
  private static void subtract(
      double[][] u, double[][] b, int first, int last, int j, int from, int to) {
    int i = first;
    for (; i + 4 <= last; i += 4) {
      addFour(b[j], b, i, -u[i][j], -u[i + 1][j], -u[i + 2][j], -u[i + 3][j], from, to);
    }
    for (; i < last; i++) {
      add(b[j], -u[i][j], b[i], from, to);
    }
  }

  private static void addFour(
      double[] target,
      double[][] rows,
      int i,
      double a,
      double b,
      double c,
      double d,
      int from,
      int to) {
    double[] p = rows[i];
    double[] q = rows[i + 1];
    double[] r = rows[i + 2];
    double[] s = rows[i + 3];
    for (int j = from; j < to; j++) {
      target[j] += a * p[j] + b * q[j] + c * r[j] + d * s[j];
    }
  }

  private static void add(double[] target, double factor, double[] row, int from, int to) {
    for (int j = from; j < to; j++) {
      target[j] += factor * row[j];
    }
  }

  private static void scale(double[] row, double factor, int from, int to) {
    for (int j = from; j < to; j++) {
      row[j] *= factor;
    }
  }

  /** Returns the inner product of two vectors. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
