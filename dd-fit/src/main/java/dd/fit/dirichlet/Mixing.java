package dd.fit.dirichlet;

import java.util.List;

/** Fits the weights of a mixture whose components are fixed. */
public final class Mixing {
  private static final int ROUNDS = 40;

  private Mixing() {}

  /**
   * Returns the weights by EM.
   *
   * @param logs for each observation, its log-likelihood under each component
   * @param copies how much each observation counts
   * @param start the default weights, which count as so many observations as {@code anchor} says
   */
  public static double[] weights(
      List<double[]> logs, double[] copies, double[] start, double anchor) {
    double[][] likelihoods = logs.stream().map(Mixing::scaled).toArray(double[][]::new);
    double total = anchor;
    for (double copy : copies) {
      total += copy;
    }
    double[] weights = start.clone();
    for (int round = 0; round < ROUNDS; round++) {
      double[] shares = new double[weights.length];
      for (int i = 0; i < likelihoods.length; i++) {
        add(shares, likelihoods[i], weights, copies[i]);
      }
      for (int j = 0; j < weights.length; j++) {
        weights[j] = (weights[j] * shares[j] + anchor * start[j]) / total;
      }
    }
    return weights;
  }

  private static void add(double[] shares, double[] likelihoods, double[] weights, double copies) {
    double sum = 0;
    for (int j = 0; j < weights.length; j++) {
      sum += weights[j] * likelihoods[j];
    }
    for (int j = 0; j < weights.length; j++) {
      shares[j] += copies / sum * likelihoods[j];
    }
  }

  /** Returns one observation's posterior over the components. */
  public static double[] posterior(double[] logs, double[] weights) {
    double[] posterior = scaled(logs);
    for (int j = 0; j < posterior.length; j++) {
      posterior[j] *= weights[j];
    }
    return normalise(posterior);
  }

  /** Scales some values to a sum of one, in place, and returns them. */
  public static double[] normalise(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    for (int j = 0; j < values.length; j++) {
      values[j] /= sum;
    }
    return values;
  }

  private static double largest(double[] logs) {
    double largest = Double.NEGATIVE_INFINITY;
    for (double log : logs) {
      largest = Math.max(largest, log);
    }
    return largest;
  }

  private static double[] scaled(double[] logs) {
    double largest = largest(logs);
    double[] scaled = new double[logs.length];
    for (int j = 0; j < logs.length; j++) {
      scaled[j] = Math.exp(logs[j] - largest);
    }
    return scaled;
  }

  /** Returns the logarithm of the sum of some exponentials. */
  public static double logSum(double[] logs) {
    double largest = largest(logs);
    double sum = 0;
    for (double log : logs) {
      sum += Math.exp(log - largest);
    }
    return largest + Math.log(sum);
  }

  /** Returns the exponentials of some logarithms, scaled to sum to one. */
  public static double[] shares(double[] logs) {
    return normalise(scaled(logs));
  }
}
