package dd.fit.folds;

import dd.core.InputException;
import dd.core.data.Cases;
import dd.core.data.Grouping;
import dd.core.support.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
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

  /** Returns whether some cases must be dealt as wholes, which their counts cannot be. */
  public static boolean keepsWhole(Cases cases) {
    return cases.isSample() || !cases.grouping().equals(Grouping.NONE);
  }

  /**
   * Deals cases. A group, a series and a respondent of a sample stay whole, and a lone series is
   * cut into blocks of time. Any other case is dealt as so many as it weighs. With fewer groups
   * than folds, some folds are empty.
   */
  public static double[][] deal(Cases cases, int folds, long seed) {
    double[] weights = weights(cases);
    Optional<int[]> units = cases.grouping().units();
    Optional<int[]> wholes = units.or(cases.grouping()::times);
    if (wholes.isPresent()) {
      int[] numbers = wholes.get();
      double[] sizes = new double[Arrays.stream(numbers).max().orElse(-1) + 1];
      IntStream.range(0, numbers.length).forEach(i -> sizes[numbers[i]] += weights[i]);
      if (Arrays.stream(sizes).filter(size -> size > 0).count() < 2) {
        throw new InputException(
            "cross-validation needs at least 2 "
                + (units.isPresent() ? "groups or series" : "times")
                + ", some to fit and some to hold out");
      }
      int[] places = units.isPresent() ? evenly(sizes, folds, seed) : inBlocks(sizes, folds);
      double[][] held = new double[folds][weights.length];
      IntStream.range(0, numbers.length).forEach(i -> held[places[numbers[i]]][i] = weights[i]);
      return held;
    }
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

  /** Takes the groups in random order, and gives each to the fold that has least so far. */
  private static int[] evenly(double[] sizes, int folds, long seed) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, sizes.length).boxed().toList());
    Collections.shuffle(order, new Random(new SplittableRandom(seed).nextLong()));
    int[] places = new int[sizes.length];
    double[] loads = new double[folds];
    for (int group : order) {
      for (int fold = 1; fold < folds; fold++) {
        places[group] = loads[fold] < loads[places[group]] ? fold : places[group];
      }
      loads[places[group]] += sizes[group];
    }
    return places;
  }

  /** Cuts times that are in order into runs of about equal weight. */
  private static int[] inBlocks(double[] sizes, int folds) {
    double total = Arrays.stream(sizes).sum();
    int[] places = new int[sizes.length];
    double before = 0;
    for (int time = 0; time < sizes.length; before += sizes[time++]) {
      places[time] = Math.min(folds - 1, (int) (folds * (before + sizes[time] / 2) / total));
    }
    return places;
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
