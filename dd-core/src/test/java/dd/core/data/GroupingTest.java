package dd.core.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dd.core.Fixtures;
import dd.core.network.Network;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The expected design effects are Kish's closed form, 1 + ρ (m − 1). */
class GroupingTest {
  private static final int VISITS = 10;

  private static Network network(int parentStates) {
    return Network.of(
        "", List.of(Fixtures.variable("P", parentStates), Fixtures.variable("X", 2, "P")));
  }

  /** Makes groups of ten lines from a line's states by its group. */
  private static Cases cases(int parentStates, int groups, IntFunction<int[]> line) {
    Cases.Builder cases = Cases.builder(network(parentStates));
    int[] numbers = IntStream.range(0, groups * VISITS).map(i -> i % groups).toArray();
    Arrays.stream(numbers).forEach(group -> cases.add(line.apply(group), 1));
    return cases.build().withGrouping(Grouping.NONE.withGroups(numbers));
  }

  /** Groups have the chance 0.5 ± spread, so that ρ is four times the square of the spread. */
  private static Cases drawn(Random random, int rows, boolean byGroup, double spread) {
    int[] parents = random.ints(200, 0, rows).toArray();
    double[] chances =
        random.ints(200, 0, 2).mapToDouble(up -> 0.5 + (2 * up - 1) * spread).toArray();
    return cases(
        rows,
        200,
        g ->
            new int[] {
              byGroup ? parents[g] : random.nextInt(rows), random.nextDouble() < chances[g] ? 1 : 0
            });
  }

  @Test
  void theEffectIsKishsInDenseAndSparseTablesWhetherOrNotTheParentChanges() {
    Random random = new Random(1);
    for (int rows : new int[] {3, 150}) {
      for (boolean byGroup : new boolean[] {true, false}) {
        for (double spread : new double[] {0, 0.25}) {
          double mean =
              IntStream.range(0, 20)
                  .mapToDouble(i -> drawn(random, rows, byGroup, spread).designEffects()[1])
                  .average()
                  .orElseThrow();
          double expected = 1 + 4 * spread * spread * (VISITS - 1);
          assertEquals(expected, mean, 0.12 * expected, rows + " rows, " + byGroup + ", " + spread);
        }
      }
    }
  }

  @Test
  void aVariableThatIsConstantInEachGroupIsWorthOneCaseAGroup() {
    Counts counts = cases(3, 30, g -> new int[] {g % 3, g % 2}).count();
    assertArrayEquals(new double[] {10, 10, 10}, counts.table(0).toArray(), 1e-9);
    assertArrayEquals(new double[] {5, 5, 5, 5, 5, 5}, counts.table(1).toArray(), 1e-9);
    assertEquals(300, counts.cases());
  }

  @Test
  void aParentThatIsTheGroupExplainsWhatItsLinesShare() {
    assertEquals(1, cases(30, 30, g -> new int[] {g, g % 2}).designEffects()[1]);
  }

  @Test
  void groupsOfOneLineChangeNothing() {
    Random random = new Random(2);
    for (int trial = 0; trial < 20; trial++) {
      Cases cases = Sampler.of(Fixtures.network(random, 5), trial).next(40);
      Grouping alone = Grouping.NONE.withGroups(IntStream.range(0, 40).toArray());
      assertEquals(cases.count(), cases.withGrouping(alone).count());
    }
  }

  @Test
  void aWeightCountsAsSoManyLinesOfItsGroup() {
    Random random = new Random(3);
    Cases lines = drawn(random, 3, false, 0.25);
    int[] groups = lines.grouping().groups().orElseThrow();
    double[] weights = random.ints(lines.size(), 0, 4).asDoubleStream().toArray();
    int[] copies =
        IntStream.range(0, lines.size())
            .flatMap(i -> IntStream.range(0, (int) weights[i]).map(copy -> i))
            .toArray();
    Cases.Builder repeated = Cases.builder(lines.network());
    Arrays.stream(copies).forEach(i -> repeated.add(lines.states(i), 1));
    Grouping same =
        Grouping.NONE.withGroups(Arrays.stream(copies).map(i -> -7 * groups[i]).toArray());
    assertArrayEquals(
        repeated.build().withGrouping(same).count().table(1).toArray(),
        lines.withWeights(weights).count().table(1).toArray(),
        1e-9);
  }

  @Test
  void aSamplesEffectsMultiply() {
    Cases lines = cases(1, 40, g -> new int[] {0, g % 2});
    double[] weights = IntStream.range(0, 400).mapToDouble(i -> i < 200 ? 1 : 3).toArray();
    // Kish's size is 800² / 2,000, and each group is one answer given ten times.
    assertEquals(32, lines.withWeights(weights).asSample().count().table(1).total(), 1e-9);
  }
}
