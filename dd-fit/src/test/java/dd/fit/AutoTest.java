package dd.fit;

import static dd.fit.Simulations.variable;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.data.Counts;
import dd.core.data.Sampler;
import dd.core.data.TableCounts;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.fit.analysis.Truth;
import dd.prior.MddPrior;
import dd.prior.Pi;
import dd.prior.TablePrior;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The default method, on simulated truths. */
class AutoTest {
  private static double ratioToBdeu(Network truth, int size) {
    Counts counts = Sampler.of(truth, 1).next(size).count();
    Truth known = Truth.of(truth);
    return known.distance(Fitter.auto().fit(counts).network()).divergence()
        / known.distance(Fitter.of(Method.BDEU).fit(counts).network()).divergence();
  }

  @Test
  void beatsBdeuWhereRowsAreAlike() {
    assertTrue(ratioToBdeu(Simulations.fan(10, 2, Pi.COMPROMISE, 1), 60) < 0.5);
  }

  /** Each row is even over one or two of four states. */
  @Test
  void beatsBdeuWhereRowsHaveStructuralZeros() {
    Network fan =
        Network.of(
            "",
            Stream.concat(
                    Stream.of(variable("A", 6)),
                    IntStream.range(0, 60).mapToObj(i -> variable("X" + i, 4, "A")))
                .toList());
    SplittableRandom random = new SplittableRandom(1);
    List<Table> tables =
        new ArrayList<>(List.of(MddPrior.uniform(fan.shape(0), 1e4, Pi.INDEPENDENT).draw(random)));
    while (tables.size() < fan.size()) {
      double[] cells = new double[24];
      IntStream.range(0, 12).forEach(half -> cells[half / 2 * 4 + random.nextInt(4)] += 0.5);
      tables.add(Table.of(fan.shape(1), cells));
    }
    assertTrue(ratioToBdeu(fan.withTables(tables), 150) < 0.6);
  }

  @Test
  void findsTheParentThatMatters() {
    Shape shape = Shape.of(3, 5, 5, 5);
    SplittableRandom random = new SplittableRandom(1);
    Table truth = MddPrior.flat(shape, Pi.of(0, new double[] {0, 1, 0}, 0)).draw(random);
    Pi pi =
        ((TablePrior.Stated) Fitter.auto().fit(Simulations.counts(truth, 1_000, random)).prior())
            .pi()
            .orElseThrow();
    assertTrue(pi.parent(1) > 5 * (pi.parent(0) + pi.parent(2) + pi.own()));
  }

  @Test
  void approachesTheSampleProportions() {
    Shape shape = Shape.of(3, 2, 3);
    double[] cells =
        Arrays.stream(MddPrior.flat(shape, Pi.COMPROMISE).draw(new SplittableRandom(1)).toArray())
            .map(p -> Math.rint(p * 1e6))
            .toArray();
    cells[4] = 0;
    TableCounts counts = TableCounts.of(shape, cells);
    assertArrayEquals(
        Fitter.of(Method.MLE).fit(counts).table().toArray(),
        Fitter.auto().fit(counts).table().toArray(),
        3e-5);
  }

  /** Closed form: a state that is held impossible keeps the shape 0.01/|X| against n cases. */
  @Test
  void aStateUnseenInOneCrowdedRowIsNotRuledOut() {
    double[] cells = new double[32];
    Arrays.setAll(cells, cell -> cell % 2 == 0 ? 900 : 100);
    cells[30] = 0;
    cells[31] = 20_000;
    double unseen =
        Fitter.auto()
            .fit(TableCounts.of(Shape.of(2, 2, 2, 2, 2), cells))
            .table()
            .probability(15, 0);
    assertTrue(unseen > 0.9 * 0.005 / 20_000 && unseen < 1e-3, String.valueOf(unseen));
  }

  @Test
  void sharesEvidenceAcrossALargeSparseTable() {
    Shape shape = Shape.of(2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3);
    SplittableRandom random = new SplittableRandom(1);
    Table truth = MddPrior.flat(shape, Pi.symmetric(0.05, 0.9, 0.05)).draw(random);
    FittedTable fit = Fitter.auto().fit(Simulations.counts(truth, 3_000, random));
    double error =
        IntStream.range(0, shape.rows())
            .mapToDouble(
                row -> Math.pow(fit.table().probability(row, 0) - truth.probability(row, 0), 2))
            .average()
            .orElseThrow();
    // A row on its own, with two cases under the flat prior, would have 1/24.
    assertTrue(error < 0.4 / 24, "mean squared error " + error);
  }

  @Test
  void ninetyPerCentIntervalsCoverTablesDrawnFromPriors() {
    for (MddPrior prior :
        List.of(
            MddPrior.flat(Shape.of(2, 2, 2, 2), Pi.COMPROMISE),
            MddPrior.uniform(Shape.of(3, 3, 4), 6, Pi.symmetric(0.1, 0.3, 0.6)))) {
      SplittableRandom random = new SplittableRandom(1);
      Shape shape = prior.shape();
      double covered = 0;
      for (int draw = 0; draw < 200; draw++) {
        Table truth = prior.draw(random);
        FittedTable fit =
            Fitter.auto().withThreads(1).fit(Simulations.counts(truth, 5 * shape.rows(), random));
        covered +=
            IntStream.range(0, shape.rows())
                .filter(
                    row -> Simulations.covers(fit.interval(row, 0, 0.9), truth.probability(row, 0)))
                .count();
      }
      assertEquals(0.9, covered / 200 / shape.rows(), 0.05);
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
        Fitter.auto()
            .fit(Simulations.counts(Network.of("", variables), tables.toArray(double[][]::new)));
    assertTrue(fit.table("Rare").interval(0, 0, 0.9).upper() > 0.03);
  }

  /** The reference is the same table, with its parents and states in another order. */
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
}
