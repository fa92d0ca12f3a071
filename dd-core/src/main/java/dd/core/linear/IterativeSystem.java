package dd.core.linear;

import java.util.Arrays;

/**
 * Solves M by conjugate gradients, for tables that are large both ways. The linear estimates are
 * those of the exact forms, to the tolerance. The variances are approximate: they treat the errors
 * of a row's shared effects as independent.
 */
final class IterativeSystem extends TermSystem {
  private static final double TOLERANCE = 1e-9;
  private static final int MOST_STEPS = 2_000;

  private final int[][] ones;
  private final double[] coefficients;
  private final double[] diagonal;
  private final double[] variances;

  IterativeSystem(RowModel model, Terms terms) {
    super(model, terms);
    ones = new int[model.observed.length][];
    Arrays.setAll(ones, i -> terms.columns(model.observed[i]));
    coefficients = terms.columnCoefficients();
    diagonal = new double[coefficients.length];
    Arrays.setAll(diagonal, column -> 1 / coefficients[column]);
    for (int i = 0; i < ones.length; i++) {
      for (int column : ones[i]) {
        diagonal[column] += precisions[i];
      }
    }
    variances = new double[model.rows];
    for (int f = 0; f < model.rows; f++) {
      double own = model.places[f] < 0 ? 0 : precisions[model.places[f]];
      double sum = terms.residual();
      for (int column : terms.columns(f)) {
        sum += 1 / Math.max(1 / coefficients[column], diagonal[column] - own);
      }
      variances[f] = RowSystem.bounded(sum);
    }
  }

  @Override
  double[] solveEffects(double[] b) {
    int size = b.length;
    double[] x = new double[size];
    double[] residual = b.clone();
    double[] direction = new double[size];
    Arrays.setAll(direction, j -> b[j] / diagonal[j]);
    double norm = norm(residual);
    double goal = norm * TOLERANCE * TOLERANCE;
    for (int step = 0; step < MOST_STEPS && norm > goal; step++) {
      double[] image = multiply(direction);
      double curvature = 0;
      for (int j = 0; j < size; j++) {
        curvature += direction[j] * image[j];
      }
      double length = norm / curvature;
      for (int j = 0; j < size; j++) {
        x[j] += length * direction[j];
        residual[j] -= length * image[j];
      }
      double next = norm(residual);
      for (int j = 0; j < size; j++) {
        direction[j] = residual[j] / diagonal[j] + next / norm * direction[j];
      }
      norm = next;
    }
    return x;
  }

  /** Returns the squared length in the metric of the diagonal preconditioner. */
  private double norm(double[] residual) {
    double sum = 0;
    for (int j = 0; j < residual.length; j++) {
      sum += residual[j] * residual[j] / diagonal[j];
    }
    return sum;
  }

  private double[] multiply(double[] effects) {
    double[] image = new double[effects.length];
    Arrays.setAll(image, j -> effects[j] / coefficients[j]);
    for (int i = 0; i < ones.length; i++) {
      double sum = 0;
      for (int column : ones[i]) {
        sum += effects[column];
      }
      sum *= precisions[i];
      for (int column : ones[i]) {
        image[column] += sum;
      }
    }
    return image;
  }

  @Override
  public double[] variances() {
    return variances;
  }
}
