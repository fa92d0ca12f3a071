package dd.fit.auto;

import dd.core.support.Cholesky;

/**
 * A quasi-Newton minimiser for a penalised criterion whose penalty is |z|²/2. It keeps its estimate
 * of the inverse Hessian, which serves as the posterior covariance and starts the next search.
 */
final class Bfgs {
  private static final int MOST_STEPS = 40;

  /**
   * The search stops when a step's predicted gain is less than half this, in units of
   * log-likelihood.
   */
  private static final double TOLERANCE = 0.02;

  private final double[][] covariance;

  /** A function that also fills in its gradient. */
  interface Objective {
    double evaluate(double[] z, double[] gradient);
  }

  Bfgs(int dimensions) {
    covariance = new double[dimensions][dimensions];
    for (int i = 0; i < dimensions; i++) {
      covariance[i][i] = 1;
    }
  }

  /** Returns the storage of one row of the inverse Hessian. */
  double[] covariances(int i) {
    return covariance[i];
  }

  /** Moves z to a minimum, and returns the value there. */
  double minimise(Objective objective, double[] z) {
    int n = z.length;
    double[] gradient = new double[n];
    double[] trial = new double[n];
    double[] trialGradient = new double[n];
    double value = objective.evaluate(z, gradient);
    for (int step = 0; step < MOST_STEPS; step++) {
      double[] direction = times(gradient);
      double promise = Cholesky.dot(direction, gradient);
      if (!(promise > TOLERANCE)) {
        break;
      }
      // No step is longer than one prior standard deviation.
      double length = Math.min(1, 1 / Math.sqrt(Cholesky.dot(direction, direction)));
      double trialValue = Double.NaN;
      for (; length * promise > TOLERANCE / 100; length *= 0.35) {
        for (int i = 0; i < n; i++) {
          trial[i] = z[i] - length * direction[i];
        }
        double found = objective.evaluate(trial, trialGradient);
        if (found <= value - 1e-4 * length * promise) {
          trialValue = found;
          break;
        }
      }
      if (Double.isNaN(trialValue)) {
        break;
      }
      learn(difference(trial, z), difference(trialGradient, gradient));
      System.arraycopy(trial, 0, z, 0, n);
      System.arraycopy(trialGradient, 0, gradient, 0, n);
      value = trialValue;
    }
    return value;
  }

  private void learn(double[] s, double[] y) {
    double curvature = Cholesky.dot(s, y);
    if (curvature > 1e-10) {
      double[] image = times(y);
      double factor = 1 + Cholesky.dot(y, image) / curvature;
      for (int i = 0; i < s.length; i++) {
        for (int j = 0; j < s.length; j++) {
          covariance[i][j] +=
              (factor * s[i] * s[j] - image[i] * s[j] - s[i] * image[j]) / curvature;
        }
      }
    }
  }

  private double[] times(double[] vector) {
    double[] product = new double[vector.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = Cholesky.dot(covariance[i], vector);
    }
    return product;
  }

  private static double[] difference(double[] a, double[] b) {
    double[] difference = a.clone();
    for (int i = 0; i < a.length; i++) {
      difference[i] -= b[i];
    }
    return difference;
  }
}
