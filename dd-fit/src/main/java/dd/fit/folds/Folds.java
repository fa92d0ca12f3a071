package dd.fit.folds;

import dd.core.data.Cases;
import dd.core.support.Require;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Deals cases at random into folds. A case of weight 670 is dealt as 670 cases, so that a file of
 * counts is treated like the cases that it stands for.
 */
public final class Folds {
  /** From this many cases up, a normal draw stands in for the binomial one. */
  private static final int MANY = 1_000;

  private Folds() {}

  /** Checks a caller's number of folds. */
  public static int check(int folds) {
    return (int) Require.within("the number of folds", folds, 2, 100);
  }

  /** Returns the part of each weight that each fold holds out, as {@code [fold][index]}. */
  public static double[][] deal(double[] weights, int folds, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] held = new double[folds][weights.length];
    for (int i = 0; i < weights.length; i++) {
      double left = weights[i];
      int fold = 0;
      for (; left >= MANY && fold < folds - 1; fold++) {
        double p = 1.0 / (folds - fold);
        held[fold][i] = Math.rint(left * p + random.nextGaussian() * Math.sqrt(left * p * (1 - p)));
        held[fold][i] = Math.max(0, Math.min(left, held[fold][i]));
        left -= held[fold][i];
      }
      if (fold == folds - 1) {
        held[fold][i] = left;
        continue;
      }
      for (; left > 0; left--) {
        held[random.nextInt(fold, folds)][i] += Math.min(1, left);
      }
    }
    return held;
  }

  /**
   * Deals cases. Those of a sample stay whole, and any other is dealt as so many cases as it
   * weighs.
   */
  public static double[][] deal(Cases cases, int folds, long seed) {
    double[] weights = weights(cases);
    if (!cases.isSample()) {
      return deal(weights, folds, seed);
    }
    SplittableRandom random = new SplittableRandom(seed);
    double[][] held = new double[folds][weights.length];
    for (int i = 0; i < weights.length; i++) {
      held[random.nextInt(folds)][i] = weights[i];
    }
    return held;
  }

  /** Returns the weights of some cases. */
  public static double[] weights(Cases cases) {
    return IntStream.range(0, cases.size()).mapToDouble(cases::weight).toArray();
  }

  /** Returns what is left for training when part of each weight is held out. */
  public static double[] rest(double[] weights, double[] held) {
    double[] rest = new double[weights.length];
    for (int i = 0; i < rest.length; i++) {
      // Rounding must not leave a trace of a case that is held out whole.
      rest[i] = weights[i] - held[i] < 1e-12 * weights[i] ? 0 : weights[i] - held[i];
    }
    return rest;
  }
}
