package dd.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.data.Counts;
import dd.core.data.Sampler;
import dd.core.data.TableCounts;
import dd.core.inference.Answer;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.fit.analysis.Queries;
import dd.prior.result.Cell;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the default must do on every kind of table, from nearly empty to full. */
class AutoPropertiesTest {
  private static final Fitter AUTO = Fitter.auto().withThreads(1);

  static IntStream seeds() {
    return IntStream.range(0, 6 * RandomTables.KINDS);
  }

  private static Counts sample(int seed) {
    Network truth = RandomTables.draw(seed);
    double density = new double[] {0.5, 5, 50}[seed / RandomTables.KINDS % 3];
    return Sampler.of(truth, seed)
        .next(40 + (int) (density * truth.shape(truth.size() - 1).rows()))
        .count();
  }

  /** The reference is Clopper and Pearson's 99% interval. */
  @ParameterizedTest
  @MethodSource("seeds")
  void theOverallRateAgreesWithTheData(int seed) {
    FittedNetwork fit = AUTO.fit(sample(seed));
    TableCounts counts = fit.table("X").counts();
    double m =
        IntStream.range(0, counts.shape().rows()).mapToDouble(row -> counts.count(row, 1)).sum();
    double n = counts.total();
    double rate = Queries.answer(fit.network(), "X", Map.of()).probability("s1");
    assertTrue(
        m == 0 || rate > new BetaDistribution(m, n - m + 1).inverseCumulativeProbability(0.005));
    assertTrue(
        m == n || rate < new BetaDistribution(m + 1, n - m).inverseCumulativeProbability(0.995));
  }

  /** Ten events in 10,000 cases, over 15,625 rows. The expected value is their share. */
  @Test
  void aRareEventInASparseTableKeepsItsRate() {
    Shape shape = Shape.of(2, 5, 5, 5, 5, 5, 5);
    SplittableRandom random = new SplittableRandom(1);
    double[] cells = new double[shape.cells()];
    IntStream.range(0, 10_000)
        .forEach(i -> cells[shape.cell(random.nextInt(shape.rows()), i < 10 ? 1 : 0)]++);
    Table table = AUTO.fit(TableCounts.of(shape, cells)).table();
    assertEquals(
        0.001,
        IntStream.range(0, shape.rows())
            .mapToDouble(row -> table.probability(row, 1))
            .average()
            .orElseThrow(),
        0.0004);
  }

  /**
   * Each case gets a further parent by the toss of a coin. Little is under twice the root MSE,
   * averaged over the two fits. A gate comes nearest to that, when its one true row is parted from
   * its cases.
   */
  @ParameterizedTest
  @MethodSource("seeds")
  void anIrrelevantParentChangesLittle(int seed) {
    Counts counts = sample(seed);
    TableCounts few = counts.table(counts.network().size() - 1);
    Shape shape = few.shape();
    SplittableRandom random = new SplittableRandom(seed);
    double[] cells = new double[2 * shape.cells()];
    for (int cell = 0; cell < shape.cells(); cell++) {
      for (int i = 0; i < few.count(cell / 2, cell % 2); i++) {
        cells[cell + random.nextInt(2) * shape.cells()]++;
      }
    }
    int[] parents =
        IntStream.rangeClosed(0, shape.parents())
            .map(w -> w == 0 ? 2 : shape.parentStates(w - 1))
            .toArray();
    FittedTable before = AUTO.fit(few);
    FittedTable after = AUTO.fit(TableCounts.of(Shape.of(2, parents), cells));
    double change = 0;
    double error = 0;
    for (int row = 0; row < 2 * shape.rows(); row++) {
      change +=
          Math.pow(
              after.table().probability(row, 1) - before.table().probability(row % shape.rows(), 1),
              2);
      error += (before.mse(row % shape.rows()) + after.mse(row)) / 4;
    }
    assertTrue(change < 4 * error + 1e-4 * shape.rows(), change + " against " + error);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void tenTimesTheCasesMoveARowTowardItsProportions(int seed) {
    Counts all = sample(seed);
    TableCounts counts = all.table(all.network().size() - 1);
    Table before = AUTO.fit(counts).table();
    int[] observed = counts.observedRows();
    for (int row :
        new SplittableRandom(seed).ints(3, 0, observed.length).map(i -> observed[i]).toArray()) {
      Table after =
          AUTO.fit(counts.withRowCounts(f -> counts.rowCount(f) * (f == row ? 10 : 1))).table();
      double p = counts.count(row, 1) / counts.rowCount(row);
      assertTrue(
          Math.abs(after.probability(row, 1) - p)
              < Math.abs(before.probability(row, 1) - p) + 1e-3);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aQueryForACellEqualsTheCell(int seed) {
    Method method =
        List.of(Method.AUTO, Method.AUTO, Method.OL, Method.BLEND, Method.K2).get(seed % 5);
    FittedNetwork fit = Fitter.of(method).fit(sample(seed));
    int v = fit.network().size() - 1;
    for (int row : new SplittableRandom(seed).ints(4, 0, fit.network().shape(v).rows()).toArray()) {
      Map<String, String> given = new HashMap<>();
      fit.network().given(v, row).forEach(state -> given.put("P" + given.size(), state));
      Answer answer = Queries.answer(fit, "X", given, 0.8);
      for (String state : List.of("s0", "s1")) {
        Cell cell = fit.cell("X", state, given, 0.8);
        if (cell.estimate() > 0 && cell.estimate() < 1) {
          assertEquals(cell.estimate(), answer.probability(state), 1e-12);
          assertEquals(cell.interval().lower(), answer.interval(state).orElseThrow().lower(), 1e-6);
          assertEquals(cell.interval().upper(), answer.interval(state).orElseThrow().upper(), 1e-6);
        }
      }
    }
  }
}
