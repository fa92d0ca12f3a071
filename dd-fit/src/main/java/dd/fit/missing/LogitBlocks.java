package dd.fit.missing;

import dd.core.inference.Prediction;
import dd.core.support.DisjointSets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Numbers the logits of the information matrix, in blocks of tables that share gaps. A cell with
 * less than one expected case has no logit.
 */
final class LogitBlocks {
  /** The most logits of a block, whose information is inverted as a whole. */
  private static final int MOST_LOGITS = 400;

  private static final double FEWEST_CASES = 1;

  /**
   * By variable: its block, and each cell's logit there, or −1. A row's likeliest state is its
   * reference.
   */
  final int[] blocks;

  final int[][] logits;

  /** By block, its number of logits. */
  final int[] sizes;

  LogitBlocks(SplitCases patterns, double[][] expected, IntPredicate isKnown) {
    int size = expected.length;
    int[][] active =
        IntStream.range(0, size)
            .mapToObj(v -> isKnown.test(v) ? new int[0] : active(expected[v], patterns.sizes[v]))
            .toArray(int[][]::new);
    blocks = new int[size];
    DisjointSets joined = new DisjointSets(size);
    int[] loads = Arrays.stream(active).mapToInt(cells -> cells.length).toArray();
    double[] weights =
        patterns.gaps.stream().mapToDouble(gap -> -Arrays.stream(gap.weights).sum()).toArray();
    // The commonest gaps join their tables first.
    IntStream.range(0, weights.length)
        .boxed()
        .sorted(Comparator.comparingDouble(g -> weights[g]))
        .map(patterns.gaps::get)
        .forEach(
            gap -> {
              for (int v : gap.tables) {
                int a = joined.root(gap.hidden[0]);
                int b = joined.root(v);
                if (a != b && loads[a] + loads[b] <= MOST_LOGITS) {
                  joined.join(a, b);
                  loads[a] += loads[b];
                }
              }
            });
    sizes = new int[size];
    logits = new int[size][];
    for (int v = 0; v < size; v++) {
      blocks[v] = joined.root(v);
      logits[v] = new int[expected[v].length];
      Arrays.fill(logits[v], -1);
      for (int cell : active[v]) {
        logits[v][cell] = sizes[blocks[v]]++;
      }
    }
  }

  private static int[] active(double[] cells, int states) {
    return IntStream.range(0, cells.length)
        .filter(
            cell ->
                cells[cell] >= FEWEST_CASES
                    && cell % states
                        != Prediction.mostProbable(
                            Arrays.copyOfRange(
                                cells, cell - cell % states, cell - cell % states + states)))
        .boxed()
        .sorted(Comparator.comparingDouble(cell -> -cells[cell]))
        .limit(MOST_LOGITS / 2)
        .mapToInt(Integer::intValue)
        .sorted()
        .toArray();
  }
}
