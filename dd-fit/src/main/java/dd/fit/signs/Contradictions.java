package dd.fit.signs;

import dd.core.Remark;
import dd.core.data.TableCounts;
import dd.core.network.Network;
import dd.core.network.Signs;
import dd.core.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;

/**
 * Looks for clear evidence against one sign: in one pair of rows, or in a trend over all of them.
 */
final class Contradictions {
  /** The chance of a warning about a sign that only just holds, for each of the two tests. */
  private static final double FALSE_ALARM = 0.005;

  private static final int NAMED_PAIRS = 3;

  private final TableCounts counts;
  private final int[] order;
  private final List<Pair> pairs = new ArrayList<>();
  private double trend;
  private double trendVariance;

  /**
   * Two rows, of which the sign says that the second has the larger tail from some rank up, and the
   * z by which it has not.
   */
  private record Pair(int low, int high, int rank, double z) {}

  Contradictions(TableCounts counts, int[] order, List<int[]> chains) {
    this.counts = counts;
    this.order = order;
    for (int[] chain : chains) {
      int[] seen = Arrays.stream(chain).filter(row -> counts.rowCount(row) > 0).toArray();
      for (int i = 1; i < seen.length; i++) {
        for (int rank = 1; rank < order.length; rank++) {
          addPair(seen[i - 1], seen[i], rank);
        }
      }
      addTrend(chain);
    }
  }

  private double tail(int row, int rank) {
    return Arrays.stream(order, rank, order.length).mapToDouble(x -> counts.count(row, x)).sum();
  }

  /** The test of two proportions, with Yates's correction. */
  private void addPair(int low, int high, int rank) {
    double inverse = 1 / counts.rowCount(low) + 1 / counts.rowCount(high);
    double pooled =
        (tail(low, rank) + tail(high, rank)) / (counts.rowCount(low) + counts.rowCount(high));
    double fall = tail(low, rank) / counts.rowCount(low) - tail(high, rank) / counts.rowCount(high);
    pairs.add(
        new Pair(
            low,
            high,
            rank,
            fall <= 0
                ? Double.NEGATIVE_INFINITY
                : (fall - inverse / 2) / Math.sqrt(pooled * (1 - pooled) * inverse)));
  }

  /** Mantel's test, with each chain as a stratum and ranks as scores. */
  private void addTrend(int[] chain) {
    double n = sum(chain, (i, rank) -> 1);
    if (n > 1) {
      double meanRow = sum(chain, (i, rank) -> i) / n;
      double meanRank = sum(chain, (i, rank) -> rank) / n;
      trend += sum(chain, (i, rank) -> (i - meanRow) * (rank - meanRank));
      trendVariance +=
          sum(chain, (i, rank) -> (i - meanRow) * (i - meanRow))
              * sum(chain, (i, rank) -> (rank - meanRank) * (rank - meanRank))
              / (n - 1);
    }
  }

  private double sum(int[] chain, DoubleBinaryOperator score) {
    double sum = 0;
    for (int i = 0; i < chain.length; i++) {
      for (int rank = 0; rank < order.length; rank++) {
        sum += counts.count(chain[i], order[rank]) * score.applyAsDouble(i, rank);
      }
    }
    return sum;
  }

  /**
   * Returns whether a normal score is beyond chance among so many tests. The bound on the tail is
   * Mills's.
   */
  private static boolean isClear(double z, int tests) {
    return z > 1 && tests * Math.exp(-z * z / 2) / (z * Math.sqrt(2 * Math.PI)) < FALSE_ALARM;
  }

  /** Returns the warning, which names the clearest pairs of rows, if the evidence is clear. */
  Optional<Remark> warning(Network network, int v, Signs.Sign sign) {
    boolean overall = isClear(-trend / Math.sqrt(trendVariance), 1);
    Set<Integer> named = new HashSet<>();
    List<String> worst =
        pairs.stream()
            .filter(pair -> overall ? Double.isFinite(pair.z) : isClear(pair.z, pairs.size()))
            .sorted(Comparator.comparingDouble(pair -> -pair.z))
            .filter(pair -> named.add(pair.low))
            .limit(NAMED_PAIRS)
            .map(
                pair ->
                    Text.quote(network.variable(v).states().get(order[pair.rank]))
                        + (pair.rank < order.length - 1 ? " or higher" : "")
                        + " is seen in "
                        + share(network, v, pair.low, pair.rank)
                        + ", but in "
                        + share(network, v, pair.high, pair.rank))
            .toList();
    return worst.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Remark.warning(
                    "contradicted-sign",
                    "the data clearly contradicts that "
                        + sign
                        + ": "
                        + String.join("; ", worst)
                        + ".")
                .about(sign.child())
                .remedy("The fit obeys the sign; check it, and the orders"));
  }

  private String share(Network network, int v, int row, int rank) {
    return Text.number(tail(row, rank))
        + " of "
        + Text.count(counts.rowCount(row), "case")
        + " given "
        + Text.printable(network.describeRow(v, row, ", "));
  }
}
