package dd.core.linear;

import dd.core.InputException;
import dd.core.support.Progressing;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;

/**
 * Solves M by conjugate gradients, for tables that are large both ways. The linear estimates are
 * those of the exact forms, to the tolerance. The variances are approximate: they treat the errors
 * of a row's shared effects as independent or, under uneven counts, are simulated.
 */
final class IterativeSystem extends TermSystem {
  private static final double TOLERANCE = 1e-9;
  private static final int MOST_STEPS = 20_000;

  /**
   * Where some rows weigh this many times as much as others, the effects' errors are far from
   * independent.
   */
  private static final double UNEVEN = 100;

  /** So many draws give each variance to about a quarter, for which a rough solve is enough. */
  private static final int DRAWS = 32;

  private static final double ROUGH = 1e-6;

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
    DoubleSummaryStatistics spread = Arrays.stream(precisions).summaryStatistics();
    if (spread.getMax() > UNEVEN * spread.getMin()) {
      simulateVariances();
    }
  }

  /**
   * Draws tables and counts from the prior, and measures the solve's errors on them. A row with
   * many cases shows its variance best in (K⁻¹y)_f, whose mean square is K⁻¹_ff; any other, in its
   * error itself.
   */
  private void simulateVariances() {
    SplittableRandom random = new SplittableRandom(1);
    double[] shared = new double[model.rows];
    double[] inverse = new double[ones.length];
    for (int draw = 0; draw < DRAWS; draw++) {
      double[] effects =
          Arrays.stream(coefficients).map(c -> random.nextGaussian() * Math.sqrt(c)).toArray();
      double[] own =
          Arrays.stream(precisions).map(p -> random.nextGaussian() / Math.sqrt(p)).toArray();
      double[] b = new double[effects.length];
      for (int i = 0; i < ones.length; i++) {
        double y = sum(effects, ones[i]) + own[i];
        for (int column : ones[i]) {
          b[column] += y * precisions[i];
        }
      }
      double[] errors = solveEffects(b, ROUGH);
      Arrays.setAll(errors, j -> effects[j] - errors[j]);
      for (int f = 0; f < model.rows; f++) {
        int i = model.places[f];
        double error = sum(errors, i < 0 ? terms.columns(f) : ones[i]);
        shared[f] += error * error / DRAWS;
        if (i >= 0) {
          inverse[i] += Math.pow((error + own[i]) * precisions[i], 2) / DRAWS;
        }
      }
    }
    for (int f = 0; f < model.rows; f++) {
      int i = model.places[f];
      double leverage = i < 0 ? 0 : shared[f] * precisions[i];
      variances[f] =
          RowSystem.bounded(
              leverage < 0.5
                  ? shared[f] / (1 - leverage) + terms.residual()
                  : Math.max(shared[f] + terms.residual(), 1 / inverse[i] - model.noise[i]));
    }
  }

  private static double sum(double[] effects, int[] columns) {
    double sum = 0;
    for (int column : columns) {
      sum += effects[column];
    }
    return sum;
  }

  @Override
  double[] solveEffects(double[] b) {
    return solveEffects(b, TOLERANCE);
  }

  private double[] solveEffects(double[] b, double tolerance) {
    int size = b.length;
    double[] x = new double[size];
    double[] residual = b.clone();
    double[] direction = new double[size];
    Arrays.setAll(direction, j -> b[j] / diagonal[j]);
    double norm = norm(residual);
    double goal = norm * tolerance * tolerance;
    for (int step = 0; !(norm <= goal); step++) {
      Progressing.tick();
      if (step == MOST_STEPS) {
        throw InputException.tooLarge(
            "the table is too large for an exact solve, and its counts are too uneven for the"
                + " iterative one to converge; raise alpha, give each row a larger share of its own"
                + " in pi, or use fewer parents or states");
      }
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
      double sum = sum(effects, ones[i]) * precisions[i];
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
