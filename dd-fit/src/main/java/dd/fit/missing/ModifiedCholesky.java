package dd.fit.missing;

import java.util.Arrays;

/**
 * Makes an information matrix positive definite. Away from the likelihood's maximum, and along a
 * ridge of it, the observed information need not be.
 */
final class ModifiedCholesky {
  private ModifiedCholesky() {}

  /**
   * Raises the diagonal of an upper triangle, in place, as Gill and Murray's factorisation does:
   * until no pivot is below its floor, and none takes more than its ceiling from a later one.
   */
  static double[][] repair(double[][] matrix, double[] floors, double[] ceilings) {
    int size = matrix.length;
    double[][] rest = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    for (int j = 0; j < size; j++) {
      double[] line = rest[j];
      double pivot = Math.max(line[j], floors[j]);
      for (int k = j + 1; k < size; k++) {
        pivot = Math.max(pivot, line[k] * line[k] / ceilings[k]);
      }
      matrix[j][j] += pivot - line[j];
      for (int k = j + 1; k < size; k++) {
        double factor = line[k] / pivot;
        double[] later = rest[k];
        for (int i = k; factor != 0 && i < size; i++) {
          later[i] -= factor * line[i];
        }
      }
    }
    return matrix;
  }
}
