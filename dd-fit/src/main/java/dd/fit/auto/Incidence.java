package dd.fit.auto;

import java.util.Arrays;

/** A matrix Φ of zeros and ones, held as the columns of each row's ones, in rising order. */
final class Incidence {
  private final int[][] ones;
  private final int width;

  Incidence(int[][] ones, int width) {
    this.ones = ones;
    this.width = width;
  }

  int width() {
    return width;
  }

  /** Returns Φᵀ diag(weights) Φ. */
  double[][] gram(double[] weights) {
    double[][] sum = new double[width][width];
    for (int i = 0; i < ones.length; i++) {
      int[] columns = ones[i];
      for (int t = 0; t < columns.length; t++) {
        double[] line = sum[columns[t]];
        for (int s = t; s < columns.length; s++) {
          line[columns[s]] += weights[i];
        }
      }
    }
    for (int j = 0; j < width; j++) {
      for (int k = 0; k < j; k++) {
        sum[j][k] = sum[k][j];
      }
    }
    return sum;
  }

  /** Returns φ A φᵀ for a row, given a symmetric A. */
  double quadratic(int i, double[][] matrix) {
    int[] columns = ones[i];
    double sum = 0;
    for (int t = 0; t < columns.length; t++) {
      double[] line = matrix[columns[t]];
      sum += line[columns[t]] / 2;
      for (int s = 0; s < t; s++) {
        sum += line[columns[s]];
      }
    }
    return 2 * sum;
  }

  /** Adds a multiple of a row's vector to each of its columns' vectors. */
  void gather(int i, double factor, double[] vector, double[][] sums) {
    for (int column : ones[i]) {
      double[] sum = sums[column];
      for (int x = 0; x < vector.length; x++) {
        sum[x] += factor * vector[x];
      }
    }
  }

  /** Fills in the sum of the vectors of a row's columns. */
  void spread(int i, double[][] vectors, double[] sum) {
    Arrays.fill(sum, 0);
    for (int column : ones[i]) {
      double[] vector = vectors[column];
      for (int x = 0; x < sum.length; x++) {
        sum[x] += vector[x];
      }
    }
  }

  /** Returns Φ A. */
  double[][] times(double[][] matrix) {
    double[][] product = new double[ones.length][matrix[0].length];
    for (int i = 0; i < ones.length; i++) {
      spread(i, matrix, product[i]);
    }
    return product;
  }

  /** Returns Φᵀ A. */
  double[][] transposedTimes(double[][] matrix) {
    double[][] product = new double[width][matrix[0].length];
    for (int i = 0; i < ones.length; i++) {
      gather(i, 1, matrix[i], product);
    }
    return product;
  }
}
