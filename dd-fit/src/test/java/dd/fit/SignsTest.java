package dd.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.InputException;
import dd.core.data.Cases;
import dd.core.data.Sampler;
import dd.core.inference.Interval;
import dd.core.inference.Question;
import dd.core.inference.Reply;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Signs;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.fit.analysis.Queries;
import dd.prior.MddPrior;
import dd.prior.Pi;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Signs, on simulated ordinal tables. The reference is the table that the cases came from. */
class SignsTest {
  private static final Signs SIGNS =
      Signs.NONE.raising("A", "X").raising("B", "X").lowering("C", "X");

  private static Variable numbered(String name, int states, String... parents) {
    return Variable.of(
        name, IntStream.range(0, states).mapToObj(Integer::toString).toList(), List.of(parents));
  }

  /** A cumulative logit, with a random step at each state of each parent. */
  private static Network truth(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int states = 2 + seed % 3;
    Network network =
        Network.of(
            "",
            List.of(
                numbered("A", 4),
                numbered("B", 3),
                numbered("C", 2),
                numbered("X", states, "A", "B", "C")));
    double[][] steps =
        Stream.generate(() -> random.doubles(4).toArray()).limit(3).toArray(double[][]::new);
    Shape shape = network.shape(3);
    double[] cells = new double[shape.cells()];
    for (int cell = 0; cell < cells.length; cell++) {
      int row = cell / states;
      double score =
          IntStream.range(0, 3)
                  .mapToDouble(
                      w ->
                          (w == 2 ? -1 : 1)
                              * Arrays.stream(steps[w], 0, shape.parentState(row, w)).sum())
                  .sum()
              - 1;
      IntToDoubleFunction tail =
          x -> x == 0 ? 1 : x == states ? 0 : 1 / (1 + Math.exp(1.2 * (x - states / 2.0) - score));
      cells[cell] = tail.applyAsDouble(cell % states) - tail.applyAsDouble(cell % states + 1);
    }
    return network.withTables(
        Stream.concat(
                IntStream.range(0, 3)
                    .mapToObj(
                        v ->
                            Table.of(
                                network.shape(v),
                                MddPrior.flat(network.shape(v), Pi.INDEPENDENT).mu())),
                Stream.of(Table.of(shape, cells)))
            .toList());
  }

  private static double breach(Table table) {
    Shape shape = table.shape();
    double worst = 0;
    for (int row = 0; row < shape.rows(); row++) {
      for (int w = 0; w < 3; w++) {
        int[] next = {
          shape.parentState(row, 0), shape.parentState(row, 1), shape.parentState(row, 2)
        };
        double rise = 0;
        next[w]++;
        for (int x = shape.states() - 1; x > 0 && next[w] < shape.parentStates(w); x--) {
          rise += table.probability(shape.row(next), x) - table.probability(row, x);
          worst = Math.max(worst, w == 2 ? rise : -rise);
        }
      }
    }
    return worst;
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void everyMethodObeysAndMakesNoZero(Method method) {
    for (int seed = 0; seed < 6; seed++) {
      Fitter fitter =
          seed % 2 == 0 ? Fitter.of(method) : Fitter.of(method).withExpectationMaximisation();
      FittedTable table =
          fitter
              .withSigns(SIGNS)
              .fit(Simulations.incomplete(truth(seed), 60, 0.1, seed))
              .table("X");
      assertTrue(breach(table.table()) < 1e-8);
      int states = table.table().shape().states();
      for (int cell = 0; cell < table.table().shape().cells(); cell++) {
        double p = table.table().toArray()[cell];
        assertTrue(p > 0 || (p == 0 && table.beforeSigns().toArray()[cell] == 0));
        assertTrue(Simulations.covers(table.interval(cell / states, cell % states, 0.9), p));
      }
    }
  }

  /** The truth is an OR gate of many rare causes, so nearly all its rows are empty. */
  @Test
  void emptyRowsDoNotOutvoteARowWithCases() {
    for (int causes = 4; causes <= 7; causes++) {
      List<String> parents = IntStream.range(0, causes).mapToObj(w -> "P" + w).toList();
      Network network =
          Network.of(
              "",
              Stream.concat(
                      parents.stream().map(name -> numbered(name, 2)),
                      Stream.of(numbered("X", 2, parents.toArray(String[]::new))))
                  .toList());
      Cases.Builder cases = Cases.builder(network).add(new int[causes + 1], 900);
      Signs signs = Signs.NONE;
      for (int w = 0; w < causes; w++) {
        int[] alone = new int[causes + 1];
        alone[w] = 1;
        alone[causes] = 1;
        cases.add(alone, 8);
        signs = signs.raising(parents.get(w), "X");
      }
      Table table = Fitter.auto().withSigns(signs).fit(cases.build()).table("X").table();
      for (int row = 1; row < table.shape().rows(); row++) {
        assertTrue(
            table.probability(row, 1) > 0.95,
            causes + " causes, row " + row + ": " + table.probability(row, 1));
      }
    }
  }

  @Test
  void signsThatHoldLowerTheLossAndKeepTheCoverage() {
    double[] losses = new double[2];
    double covered = 0;
    int warned = 0;
    for (int seed = 0; seed < 90; seed++) {
      Network truth = truth(seed);
      FittedNetwork fit = Fitter.auto().withSigns(SIGNS).fit(Sampler.of(truth, seed).next(100));
      FittedTable table = fit.table("X");
      double[] known = truth.table(3).toArray();
      int states = truth.shape(3).states();
      for (int cell = 0; cell < known.length; cell++) {
        losses[0] += known[cell] * Math.log(known[cell] / table.table().toArray()[cell]);
        losses[1] += known[cell] * Math.log(known[cell] / table.beforeSigns().toArray()[cell]);
        covered +=
            Simulations.covers(table.interval(cell / states, cell % states, 0.9), known[cell])
                ? 1.0 / known.length / 90
                : 0;
      }
      warned += fit.warnings().size();
    }

    assertTrue(losses[0] < 0.75 * losses[1]);
    assertTrue(covered > 0.85);
    assertTrue(warned <= 2);
  }

  @Test
  void aTableThatObeysByAWideMarginDoesNotMove() {
    Cases cases = Sampler.of(truth(3), 1).next(400_000);
    assertEquals(
        Fitter.auto().fit(cases).table("X").table(),
        Fitter.auto().withSigns(SIGNS).fit(cases).table("X").table());
  }

  @Test
  void aSignThatTheDataContradictsIsObeyedWithAWarning() {
    FittedNetwork fit =
        Fitter.auto()
            .withSigns(Signs.NONE.lowering("A", "X"))
            .fit(Sampler.of(truth(0), 1).next(1_000));
    assertTrue(
        fit.warnings()
            .get(0)
            .matches("the data clearly contradicts that 'A' lowers 'X'.*given A=\\d, B=.*"),
        fit.warnings().toString());
    assertTrue(
        fit.table("X").table().probability(23, 1)
            <= fit.table("X").table().probability(5, 1) + 1e-9);
  }

  /**
   * By simulation. A has no effect, and an interval of 90% should lie above zero one time in
   * twenty.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.7})
  void aSignDoesNotMakeAnEffect(double missing) {
    Network network =
        Network.of("", List.of(numbered("A", 4), numbered("B", 9), numbered("X", 2, "A", "B")));
    Fitter fitter =
        Fitter.of(Method.K2).withSigns(Signs.NONE.raising("A", "X")).withExpectationMaximisation();
    int found = 0;
    for (int seed = 0; seed < 30; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Cases.Builder cases = Cases.builder(network);
      for (int i = 0; i < 1_000; i++) {
        int b = random.nextInt(9);
        cases.add(
            new int[] {
              random.nextDouble() < missing ? -1 : random.nextInt(4),
              b,
              random.nextInt(12) < b + 2 ? 1 : 0
            },
            1);
      }
      Reply.Contrast contrast =
          fitter
              .fit(cases.build())
              .ask(Question.of("X").setting("A", "3").versus("A", "0"), 0.9)
              .outcome("1")
              .contrast()
              .orElseThrow();
      found +=
          contrast.difference().interval().orElseThrow().lower() > 0
                  || contrast.ratio().interval().orElseThrow().lower() > 1
              ? 1
              : 0;
    }
    assertTrue(found <= 4, found + " of 30");
  }

  /** An empty row between two crowded ones must lie between them. */
  @Test
  void neighboursHemInTheIntervalOfAnEmptyRow() {
    Network network = Network.of("", List.of(numbered("A", 3), numbered("X", 2, "A")));
    Cases cases =
        Cases.builder(network)
            .add(new int[] {0, 0}, 700)
            .add(new int[] {0, 1}, 300)
            .add(new int[] {2, 0}, 600)
            .add(new int[] {2, 1}, 400)
            .build();
    FittedNetwork fit = Fitter.of(Method.K2).withSigns(Signs.NONE.raising("A", "X")).fit(cases);
    Interval interval = Queries.answer(fit, "X", Map.of("A", "1"), 0.9).intervals().get(1);
    assertEquals(0.28, interval.lower(), 0.01);
    assertEquals(0.43, interval.upper(), 0.01);
  }

  @Test
  void signsThatCannotHoldAreRefused() {
    Cases cases = Sampler.of(Simulations.fan(1, 2, Pi.COMPROMISE, 1), 1).next(20);
    Signs sign = Signs.NONE.raising("A", "X0");
    Map.<String, Supplier<Signs>>of(
            "has no arc",
            () -> Signs.NONE.raising("X0", "A"),
            "both to raise and to lower",
            () -> sign.lowering("A", "X0"),
            "which states",
            () -> sign,
            "incomplete",
            () -> sign.withOrder("A", List.of("s1")))
        .forEach(
            (part, signs) ->
                assertTrue(
                    assertThrows(
                            InputException.class,
                            () -> Fitter.auto().withSigns(signs.get()).fit(cases))
                        .getMessage()
                        .contains(part),
                    part));
  }
}
