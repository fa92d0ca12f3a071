package dd.fit.missing;

import dd.core.data.Counts;
import dd.core.network.Network;
import dd.fit.estimator.Workers;
import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Finds the classes of variables that are never observed. Their rows start alike, and EM could
 * never part them, so it runs from several random tables, and keeps the likeliest result.
 */
final class LatentStart {
  private static final int STARTS = 8;

  /** Every start runs this many rounds, and the best then goes on. */
  private static final int TRIAL_ROUNDS = 30;

  private static final int MOST_ROUNDS = 300;

  /** A start has settled when a round gains less log-likelihood than this. */
  private static final double TOLERANCE = 0.005;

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
    Network network = patterns.network;
    tables = new double[network.size()][];
    for (int v = 0; v < tables.length; v++) {
      SplittableRandom random =
          new SplittableRandom(
              (seed * STARTS + start) * 1_000_003 + network.variable(v).name().hashCode());
      double[] cells =
          available.table(v).total() > 0
              ? available.table(v).toArray()
              : random.doubles(network.shape(v).cells()).map(u -> -3 * Math.log(1 - u)).toArray();
      tables[v] =
          known.contains(v)
              ? network.distribution(v).toArray()
              : smoothed(cells, patterns.sizes[v]);
    }
    expected = ExpectedCounts.of(patterns, tables, workers.threads());
  }

  /** Returns the expected counts of the best start. */
  static double[][] expectedCounts(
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
    return best.climb(MOST_ROUNDS, workers).expected.cells;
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
