package dd.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.data.Cases;
import dd.core.data.Counts;
import dd.core.data.Sampler;
import dd.core.data.TableCounts;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.prior.MddPrior;
import dd.prior.Pi;
import dd.prior.TablePrior;
import dd.prior.result.Disagreement;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Situations in which an estimator can be confidently wrong. */
class TrustTest {
  private static Counts counts(Network network, double[]... tables) {
    return Counts.of(
        network,
        IntStream.range(0, tables.length)
            .mapToObj(v -> TableCounts.of(network.shape(v), tables[v]))
            .toList(),
        1e6,
        0);
  }

  /** The expected value is the row's own proportion. */
  @Test
  void anOddRowKeepsItsOwnRateAndIsPointedOut() {
    double[] cells =
        IntStream.range(0, 100).mapToDouble(cell -> cell % 2 == 0 ? 20 : 180).toArray();
    cells[14] = 16;
    cells[15] = 4;
    for (Method method : List.of(Method.AUTO, Method.BLEND)) {
      FittedTable fit = Fitter.of(method).fit(TableCounts.of(Shape.of(2, 50), cells));
      assertEquals(0.8, fit.table().probability(7, 0), 0.06);
      assertTrue(Simulations.covers(fit.interval(7, 0, 0.9), 0.8));
      assertEquals(0.1, fit.table().probability(8, 0), 0.005);
      assertEquals(List.of(7), fit.disagreements().stream().map(Disagreement::row).toList());
    }
  }

  /** Jeffreys' upper bound for none in 50 is 0.037. */
  @Test
  void gatesElsewhereDoNotShrinkTheBoundOfARareEvent() {
    List<Variable> variables =
        new ArrayList<>(
            List.of(
                Simulations.variable("A", 2),
                Simulations.variable("B", 2),
                Simulations.variable("Rare", 2, "A")));
    List<double[]> tables =
        new ArrayList<>(
            List.of(new double[] {50, 50}, new double[] {50, 50}, new double[] {0, 50, 10, 40}));
    for (int gate = 0; gate < 20; gate++) {
      variables.add(Simulations.variable("G" + gate, 2, "A", "B"));
      tables.add(new double[] {25, 0, 0, 25, 0, 25, 0, 25});
    }
    FittedNetwork fit =
        Fitter.auto().fit(counts(Network.of("", variables), tables.toArray(double[][]::new)));
    assertTrue(fit.table("Rare").interval(0, 0, 0.9).upper() > 0.03);
  }

  @Test
  void anExpertsRareEventStaysOfItsOrderAsOtherRowsMove() {
    Network network =
        Network.of("", List.of(Simulations.variable("A", 3), Simulations.variable("X", 2, "A")));
    Network expert =
        network.withTables(
            List.of(
                Table.of(network.shape(0), 0.4, 0.4, 0.2),
                Table.of(network.shape(1), 0.3, 0.7, 0.4, 0.6, 0.001, 0.999)));
    for (double seen : new double[] {20, 50}) {
      double p =
          Fitter.auto()
              .withUpdate(20)
              .fit(
                  counts(
                      expert,
                      new double[] {100, 100, 0},
                      new double[] {seen, 100 - seen, seen + 5, 95 - seen, 0, 0}))
              .table("X")
              .table()
              .probability(2, 0);
      assertTrue(p > 0.0002 && p < 0.005, "" + p);
    }
  }

  /** By simulation. */
  @Test
  void theDataFindsWhatAnExpertIsWorth() {
    Network truth = Simulations.fan(8, 2, Pi.COMPROMISE, 1);
    Cases cases = Sampler.of(truth, 1).next(150);
    ToDoubleFunction<Network> loss =
        expert -> error(truth, Fitter.auto().withAutomaticUpdate().fit(cases.withNetwork(expert)));
    double alone = error(truth, Fitter.auto().fit(cases));
    assertTrue(loss.applyAsDouble(truth) < 0.4 * alone);
    assertTrue(loss.applyAsDouble(Simulations.fan(8, 2, Pi.COMPROMISE, 2)) < 1.2 * alone);
  }

  private static double error(Network truth, FittedNetwork fit) {
    return IntStream.range(0, truth.size())
        .mapToDouble(
            v -> {
              double[] p = truth.table(v).toArray();
              double[] q = fit.network().table(v).toArray();
              return IntStream.range(0, p.length)
                  .mapToDouble(cell -> Math.pow(p[cell] - q[cell], 2))
                  .sum();
            })
        .sum();
  }

  /** The table is large enough for its prior to be judged on samples of its rows. */
  @Test
  void theOrderOfParentsAndStatesDoesNotMatter() {
    Shape shape = Shape.of(3, 7, 8, 9);
    SplittableRandom random = new SplittableRandom(3);
    TableCounts counts =
        Simulations.counts(MddPrior.uniform(shape, 2, Pi.COMPROMISE).draw(random), 2_000, random);
    IntUnaryOperator moved =
        cell ->
            (((cell / 3 % 9) * 7 + 6 - cell / 3 / 72) * 8 + cell / 3 / 9 % 8) * 3 + (cell + 1) % 3;
    double[] cells = new double[shape.cells()];
    IntStream.range(0, cells.length)
        .forEach(cell -> cells[moved.applyAsInt(cell)] = counts.count(cell / 3, cell % 3));
    double[] first = Fitter.auto().fit(counts).table().toArray();
    double[] second =
        Fitter.auto().fit(TableCounts.of(Shape.of(3, 9, 7, 8), cells)).table().toArray();
    IntStream.range(0, cells.length)
        .forEach(cell -> assertEquals(first[cell], second[moved.applyAsInt(cell)], 1e-6));
  }

  /** With so many cases the estimate is the proportion. */
  @Test
  void vastCountsGiveTheirProportions() {
    double m = TableCounts.MAX_COUNT / 100;
    for (Method method : Method.values()) {
      FittedTable fit =
          Fitter.of(method)
              .fit(TableCounts.of(Shape.of(2, 2, 2), m, 3 * m, m, m, 3 * m, m, 2 * m, 0));
      assertEquals(
          0.25,
          fit.table().probability(0, 0),
          method == Method.NOISY_OR ? 0.2 : 1e-4,
          method.toString());
      assertTrue(fit.interval(0, 0, 0.9).upper() < 0.5, method.toString());
    }
  }

  /** The expected values are the proportions, and (m + α/2)/(n + α). */
  @Test
  void aFixedAlphaLeavesRowsIndependent() {
    TableCounts counts = TableCounts.of(Shape.of(2, 2), 9, 1, 0, 2);
    TablePrior alpha = new TablePrior.Partial(4.0, null, null);
    assertEquals(
        2.0 / 6, Fitter.of(Method.BDEU).fit(counts, alpha).table().probability(1, 0), 1e-12);
    assertEquals(0, Fitter.of(Method.MLE).fit(counts, alpha).borrowed(1), 1e-12);
  }

  /** Kish's size of the weights 1 and 9, fifty times each, is 500²/4,100. */
  @Test
  void eachRowOfASurveyHasItsOwnWorth() {
    Cases.Builder builder =
        Cases.builder(
            Network.of(
                "", List.of(Simulations.variable("G", 2), Simulations.variable("X", 2, "G"))));
    IntStream.range(0, 200).forEach(i -> builder.add(new int[] {i / 100, i % 2}, i < 50 ? 9 : 1));
    builder.add(new int[] {-1, 0}, 1e-6);
    for (Fitter fitter : List.of(Fitter.auto(), Fitter.auto().withExpectationMaximisation())) {
      FittedTable table = fitter.fit(builder.build().asSample()).table("X");
      assertEquals(500.0 * 500 / 4_100, table.worth(0), 0.01);
      assertEquals(100, table.worth(1), 0.01);
    }
  }

  @Test
  void aRefutedExpertIsStillHeardInARowWithoutCases() {
    Network network =
        Network.of("", List.of(Simulations.variable("A", 4), Simulations.variable("X", 2, "A")));
    for (double rare : new double[] {0, 0.001}) {
      Network expert =
          network.withTables(
              List.of(
                  Table.of(network.shape(0), 0.25, 0.25, 0.25, 0.25),
                  Table.of(network.shape(1), rare, 1 - rare, 0.8, 0.2, 0.05, 0.95, 0.7, 0.3)));
      FittedNetwork fit =
          Fitter.auto()
              .withAutomaticUpdate()
              .fit(
                  counts(
                      expert,
                      new double[] {0, 200, 200, 200},
                      new double[] {0, 0, 60, 140, 60, 140, 60, 140}));
      assertEquals(rare == 0, fit.table("X").table().probability(0, 0) == 0);
      assertTrue(Simulations.covers(fit.table("X").interval(0, 0, 0.9), rare));
      assertEquals(rare > 0, fit.warnings().toString().contains("went from 0.0010 to"));
    }
  }

  @Test
  void onlyARowThatBreaksANoisyOrDisagrees() {
    Shape shape = Shape.of(2, 2, 2, 2, 2, 2);
    double[] cells = new double[shape.cells()];
    for (int row = 0; row < shape.rows(); row++) {
      cells[2 * row] = Math.rint(500 * 0.98 * Math.pow(0.3, Integer.bitCount(row)));
      cells[2 * row + 1] = 500 - cells[2 * row];
    }
    assertEquals(List.of(), Fitter.auto().fit(TableCounts.of(shape, cells)).disagreements());
    cells[62] = 15;
    cells[63] = 5;
    assertEquals(
        List.of(31),
        Fitter.auto().fit(TableCounts.of(shape, cells)).disagreements().stream()
            .map(Disagreement::row)
            .toList());
  }

  @Test
  void anEvenRootOfManyStatesIsNoWorseThanUnderK2() {
    double[] cells = new double[200];
    new SplittableRandom(1).ints(300, 0, 200).forEach(x -> cells[x]++);
    ToDoubleFunction<Method> loss =
        method ->
            Arrays.stream(
                    Fitter.of(method).fit(TableCounts.of(Shape.of(200), cells)).table().toArray())
                .map(p -> -Math.log(p))
                .sum();
    assertTrue(loss.applyAsDouble(Method.AUTO) < loss.applyAsDouble(Method.K2));
  }

  /** The cases have an odds ratio of 13.5 in both strata, and Woolf's interval is 13.5 e^±0.065. */
  @Test
  void theLogisticOddsRatioIsThatOfTheTable() {
    Network network =
        Network.of(
            "",
            List.of(
                Simulations.variable("A", 2),
                Simulations.variable("B", 2),
                Simulations.variable("X", 2, "A", "B")));
    double[] even = {10_000, 10_000};
    FittedNetwork fit =
        Fitter.of(Method.LOGISTIC)
            .fit(
                counts(
                    network,
                    even,
                    even,
                    new double[] {4_500, 500, 3_000, 2_000, 2_000, 3_000, 500, 4_500}));
    assertEquals(
        "  A=s1 against s0: 13.5 (12.7 to 14.4)", fit.table("X").describe(network, 2).get(1));
  }
}
