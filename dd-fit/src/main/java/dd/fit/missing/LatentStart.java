package dd.fit.missing;

import dd.core.data.Counts;
import dd.core.network.Network;
import dd.fit.estimator.Workers;
import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Finds the classes of variables that are never observed. EM cannot break the symmetry of classes
 * that start alike, so it runs from several random tables, and keeps the likeliest result.
 */
final class LatentStart {
  private static final int STARTS = 8;

  /** Every start runs this many rounds, and the best then goes on. */
  private static final int TRIAL_ROUNDS = 30;

  private static final int MOST_ROUNDS = 300;

  /** A start has settled when a round gains less log-likelihood than this. */
  private static final double TOLERANCE = 0.005;

  /**
   * The network's own tables lead unless a random start ends this much likelier, in log-likelihood.
   */
  private static final double CLEARLY_BETTER = 3;

  /** As a start, a row of the network's counts as this many cases. */
  private static final double OWN_STRENGTH = 20;

  /** The start that is the network's own tables. */
  private static final int OWN = -1;

  /** Whether the classes are those of the network's tables. */
  final boolean labelled;

  private final SplitCases patterns;
  private final Set<Integer> known;
  private final double[][] tables;
  private ExpectedCounts expected;

  private LatentStart(
      SplitCases patterns,
      Counts available,
      Set<Integer> known,
      Workers workers,
      long seed,
      int start) {
    this.patterns = patterns;
    this.known = known;
    labelled = start == OWN;
    Network network = patterns.network;
    tables = new double[network.size()][];
    for (int v = 0; v < tables.length; v++) {
      SplittableRandom random =
          new SplittableRandom(
              (seed * STARTS + start) * 1_000_003 + network.variable(v).name().hashCode());
      double[] cells =
          available.table(v).total() > 0
              ? available.table(v).toArray()
              : labelled
                  ? Arrays.stream(network.distribution(v).toArray())
                      .map(p -> OWN_STRENGTH * p)
                      .toArray()
                  : random
                      .doubles(network.shape(v).cells())
                      .map(u -> -3 * Math.log(1 - u))
                      .toArray();
      tables[v] =
          known.contains(v)
              ? network.distribution(v).toArray()
              : smoothed(cells, patterns.sizes[v]);
    }
    expected = ExpectedCounts.of(patterns, tables, workers.threads());
  }

  /** Returns the best start, once it has settled. */
  static LatentStart best(
      SplitCases patterns, Counts available, Set<Integer> known, Workers workers, long seed) {
    LatentStart best =
        new LatentStart(patterns, available, known, workers, seed, 0).climb(TRIAL_ROUNDS, workers);
    for (int start = 1; start < STARTS; start++) {
      workers.progress().report("finding the classes", start, STARTS + 1);
      LatentStart other =
          new LatentStart(patterns, available, known, workers, seed, start)
              .climb(TRIAL_ROUNDS, workers);
      best = other.expected.logLikelihood > best.expected.logLikelihood ? other : best;
    }
    best.climb(MOST_ROUNDS, workers);
    Network network = patterns.network;
    if (IntStream.range(0, network.size())
        .anyMatch(
            v ->
                available.table(v).total() == 0
                    && (!network.hasTable(v) || network.table(v).hasNegativeEntry()))) {
      return best;
    }
    LatentStart own =
        new LatentStart(patterns, available, known, workers, seed, OWN).climb(MOST_ROUNDS, workers);
    return best.expected.logLikelihood > own.expected.logLikelihood + CLEARLY_BETTER ? best : own;
  }

  double[][] expectedCounts() {
    return expected.cells;
  }

  private LatentStart climb(int rounds, Workers workers) {
    double previous = Double.NEGATIVE_INFINITY;
    for (int round = 0;
        round < rounds && Math.abs(expected.logLikelihood - previous) > TOLERANCE;
        round++) {
      previous = expected.logLikelihood;
      Arrays.setAll(
          tables,
          v -> known.contains(v) ? tables[v] : smoothed(expected.cells[v], patterns.sizes[v]));
      expected = ExpectedCounts.of(patterns, tables, workers.threads());
    }
    return this;
  }

  /** Adds one case to each row, spread over its states. */
  private static double[] smoothed(double[] counts, int states) {
    double[] cells = new double[counts.length];
    for (int first = 0; first < cells.length; first += states) {
      double n = Arrays.stream(counts, first, first + states).sum();
      for (int cell = first; cell < first + states; cell++) {
        cells[cell] = (counts[cell] + 1.0 / states) / (n + 1);
      }
    }
    return cells;
  }
}
