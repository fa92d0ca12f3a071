package dd.core.data;

import static dd.core.Fixtures.variable;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.Fixtures;
import dd.core.InputException;
import dd.core.network.Network;
import dd.core.network.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CountsTest {
  private static final Network PAIR =
      Network.of("", List.of(variable("A", 2), variable("B", 3, "A")));

  @Test
  void eachTableCountsTheCasesThatHaveItsOwnVariables() {
    Counts counts =
        Cases.builder(PAIR)
            .add(new int[] {1, 2}, 1.5)
            .add(new int[] {0, -1}, 2)
            .add(new int[] {-1, 0}, 4)
            .build()
            .count();
    assertArrayEquals(new double[] {2, 1.5}, counts.table(0).toArray());
    assertArrayEquals(new double[] {0, 0, 0, 0, 0, 1.5}, counts.table(1).toArray());
    assertEquals(7.5, counts.cases());
    assertEquals(6, counts.missingCells());
  }

  /** The reference is counting one case at a time. */
  @Test
  void columnsAndMergedHalvesGiveTheSameCounts() {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      Network network = Fixtures.network(random, 6);
      Sampler sampler = Sampler.of(network, seed);
      int size = 400;
      int[][] columns = new int[network.size()][size];
      double[] weights = new double[size];
      Counter[] halves = {Counter.of(network), Counter.of(network)};
      for (int i = 0; i < size; i++) {
        int[] states =
            Arrays.stream(sampler.next())
                .map(state -> random.nextInt(8) == 0 ? -1 : state)
                .toArray();
        weights[i] = seed % 2 == 0 ? 1 : random.nextInt(8) / 4.0;
        halves[i % 2].add(states, weights[i]);
        for (int v = 0; v < states.length; v++) {
          columns[v][i] = states[v];
        }
      }
      Counter whole = Counter.of(network);
      whole.add(columns, weights, size);
      Counts merged = halves[0].counts().merge(halves[1].counts());
      assertEquals(merged.tables(), whole.counts().tables());
      assertEquals(merged.missingCells(), whole.counts().missingCells());
    }
  }

  @Test
  void alignsByNameAndRefusesAnotherStructure() {
    Counts counts = Cases.builder(PAIR).add(new int[] {0, 2}, 5).build().count();
    Network reversed =
        Network.of(
            "",
            List.of(
                Variable.of("B", List.of("s2", "s1", "s0", "new"), List.of("A")),
                Variable.of("A", List.of("s1", "s0"), List.of())));
    assertArrayEquals(
        new double[] {0, 0, 0, 0, 5, 0, 0, 0}, counts.alignedTo(reversed).table(0).toArray());
    Network unlinked = Network.of("", List.of(variable("A", 2), variable("B", 3)));
    assertTrue(
        assertThrows(InputException.class, () -> counts.alignedTo(unlinked))
            .getMessage()
            .contains("'B'"));
    assertTrue(
        assertThrows(InputException.class, () -> counts.merge(Counter.of(unlinked).counts()))
            .getMessage()
            .contains("'B'"));
  }

  @Test
  void refusesAStateIndexThatWouldLandInAnotherRow() {
    assertThrows(InputException.class, () -> Counter.of(PAIR).add(new int[] {0, 3}, 1));
    assertThrows(
        InputException.class,
        () -> Counter.of(PAIR).add(new int[][] {{0}, {3}}, new double[] {1}, 1));
  }

  /** The law of large numbers: each proportion is within five standard errors of its table. */
  @Test
  void sampledProportionsApproachTheTables() {
    Network network = Fixtures.network(new Random(3), 7);
    Counts counts = Sampler.of(network, 1).next(40_000).count();
    for (int v = 0; v < network.size(); v++) {
      for (int row : counts.table(v).observedRows()) {
        double n = counts.table(v).rowCount(row);
        for (int x = 0; x < network.shape(v).states(); x++) {
          double p = network.table(v).probability(row, x);
          assertEquals(
              p, counts.table(v).count(row, x) / n, 5 * Math.sqrt(p * (1 - p) / n) + 1e-12);
        }
      }
    }
  }

  /** The reference is a tally of each column by itself. */
  @Test
  void aColumnCountsItsOwnCellsWhateverElseIsMissing() {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      Network network = Fixtures.network(random, 6);
      int size = 200;
      double[] weights = random.doubles(size).toArray();
      int[][] columns = new int[network.size()][];
      Arrays.setAll(columns, v -> random.ints(size, -1, network.shape(v).states()).toArray());
      Counter together = Counter.of(network);
      together.add(columns, weights, size);
      Counter sample = Counter.ofSample(network);
      for (int i = 0; i < size; i++) {
        int line = i;
        sample.add(Arrays.stream(columns).mapToInt(column -> column[line]).toArray(), weights[i]);
      }
      double kish = Arrays.stream(weights).sum() / Arrays.stream(weights).map(w -> w * w).sum();
      Counts counts = together.counts().times(kish / 2);
      for (int v = 0; v < network.size(); v++) {
        double[] expected = new double[network.shape(v).states()];
        for (int i = 0; i < size; i++) {
          if (columns[v][i] >= 0) {
            expected[columns[v][i]] += kish * weights[i];
          }
        }
        assertArrayEquals(expected, counts.merge(counts).columns().get(v), 1e-9);
        assertArrayEquals(expected, sample.counts().columns().get(v), 1e-9);
      }
    }
  }

  @Test
  void aRefusedBatchLeavesACounterAsItWas() {
    Counter counter =
        Counter.of(Network.builder("").variable("A", "x", "y").variable("B", "x", "y").build());
    Counts before = counter.counts();
    assertThrows(
        InputException.class,
        () -> counter.add(new int[][] {{0, 1}, {0, 2}}, new double[] {1, 1}, 2));
    assertEquals(before, counter.counts());
  }
}
