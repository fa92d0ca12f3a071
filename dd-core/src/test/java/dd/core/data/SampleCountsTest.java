package dd.core.data;

import static dd.core.Fixtures.variable;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dd.core.network.Network;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SampleCountsTest {
  private static final Network NETWORK =
      Network.of("", List.of(variable("A", 4), variable("B", 50), variable("X", 2, "A", "B")));

  private interface Design {
    double weight(int[] line);
  }

  private static TableCounts count(int lines, Design design) {
    SplittableRandom random = new SplittableRandom(lines);
    Counter counter = Counter.ofSample(NETWORK);
    for (int i = 0; i < lines; i++) {
      int[] line = {random.nextInt(4), random.nextInt(50), i % 2};
      counter.add(line, design.weight(line));
    }
    return counter.counts().table(2);
  }

  /** Half of the lines have each state, so the weighted rate is 1/(1 + 19). */
  @Test
  void theRowsTogetherShowTheWeightedRateAtEveryDensity() {
    for (int lines : new int[] {50, 200, 1_000, 5_000, 40_000}) {
      TableCounts table = count(lines, line -> line[2] == 1 ? 1 : 19);
      double events = IntStream.range(0, 200).mapToDouble(row -> table.count(row, 1)).sum();
      assertEquals(0.05, events / table.total(), 0.002, lines + " lines");
    }
  }

  /** Such weights say nothing of X given its parents, so the expected counts are the unweighted. */
  @Test
  void weightsThatGoByTheParentsCostNothing() {
    for (int lines : new int[] {300, 1_000, 5_000}) {
      double[] plain = count(lines, line -> 1).toArray();
      for (Design design :
          List.<Design>of(
              line -> line[0] == 0 ? 1 : 100,
              line -> 1 + line[1],
              line -> line[0] == 0 && line[1] < 25 ? 1 : 30)) {
        assertArrayEquals(plain, count(lines, design).toArray(), 0.05);
      }
    }
  }

  /**
   * A case-control study. The reference is the linearised variance of a ratio, Σ w² (x − p)² /
   * (Σw)².
   */
  @Test
  void aRowWhoseRarerStateIsHeavyIsWorthWhatItsVarianceSays() {
    Counter counter = Counter.ofSample(Network.of("", List.of(variable("X", 2))));
    IntStream.range(0, 27_150)
        .forEach(i -> counter.add(new int[] {i < 150 ? 0 : 1}, i < 150 ? 20 : 1));
    double variance = (150 * 400 * 0.81 + 27_000 * 0.01) / (30_000.0 * 30_000);
    assertEquals(0.09 / variance, counter.counts().table(0).total(), 0.01 * 0.09 / variance);
  }

  @Test
  void theUnitOfTheWeightsDoesNotMatter() {
    assertArrayEquals(
        count(400, line -> 1e-3 * (1 + line[0] + 5 * line[2])).toArray(),
        count(400, line -> 1e6 * (1 + line[0] + 5 * line[2])).toArray(),
        1e-6);
  }
}
