package dd.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.InputException;
import dd.core.Progress;
import dd.core.data.Cases;
import dd.core.data.Grouping;
import dd.core.data.Sampler;
import dd.core.inference.Interval;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.fit.analysis.Validation;
import dd.fit.folds.Folds;
import dd.fit.structure.Learner;
import dd.prior.result.Assessment;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Groups and series in folds, scores, EM and the search for arcs. Expectations are by design. */
class GroupedCasesTest {
  private static final Network PAIR =
      Network.builder("")
          .variable("X_lag1", "0", "1")
          .variable("X", "0", "1")
          .arc("X_lag1", "X")
          .build();

  private static Network roots(int variables, int states) {
    List<String> names = IntStream.range(0, states).mapToObj(x -> "s" + x).toList();
    return Network.of(
        "",
        IntStream.range(0, variables)
            .mapToObj(v -> Variable.of("V" + v, names, List.of()))
            .toList());
  }

  /** Gives ten lines to each group. */
  private static Cases grouped(Network network, int groups, IntFunction<int[]> line) {
    Cases.Builder cases = Cases.builder(network);
    int[] numbers = IntStream.range(0, 10 * groups).map(i -> i % groups).toArray();
    Arrays.stream(numbers).forEach(group -> cases.add(line.apply(group), 1));
    return cases.build().withGrouping(Grouping.NONE.withGroups(numbers));
  }

  private static int[] foldOfEach(Cases cases, int folds, long seed) {
    double[][] held = Folds.deal(cases, folds, seed);
    return IntStream.range(0, cases.size())
        .map(
            i ->
                IntStream.range(0, folds)
                    .filter(fold -> held[fold][i] == cases.weight(i))
                    .findFirst()
                    .orElseThrow())
        .toArray();
  }

  @Test
  void aFoldKeepsEachGroupOrSeriesWhole() {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      int[] numbers = random.ints(200, 0, 2 + seed).toArray();
      Cases cases =
          grouped(PAIR, 20, g -> new int[2])
              .withWeights(random.ints(200, 1, 5).asDoubleStream().toArray());
      Grouping grouping =
          seed % 2 == 0
              ? Grouping.NONE.withGroups(numbers)
              : Grouping.NONE.withTimes(numbers, IntStream.range(0, 200).toArray());
      int[] folds = foldOfEach(cases.withGrouping(grouping), 5, seed);
      assertEquals(
          2 + seed, IntStream.range(0, 200).map(i -> 5 * numbers[i] + folds[i]).distinct().count());
      assertEquals(Math.min(5, 2 + seed), Arrays.stream(folds).distinct().count());
    }
  }

  @Test
  void aLoneSeriesIsCutIntoBlocksOfTime() {
    int[] times = IntStream.range(0, 100).map(i -> 37 * i % 100).toArray();
    Cases cases =
        grouped(PAIR, 10, g -> new int[2])
            .withGrouping(Grouping.NONE.withTimes(new int[100], times));
    assertArrayEquals(Arrays.stream(times).map(t -> t / 25).toArray(), foldOfEach(cases, 4, 1));
  }

  @Test
  void aParentThatNamesThePatientPredictsNothingOfANewOne() {
    int[] ill = new Random(1).ints(40, 0, 2).toArray();
    Network network =
        Network.of(
            "",
            List.of(roots(1, 40).variable(0), Variable.of("X", List.of("0", "1"), List.of("V0"))));
    Cases cases = grouped(network, 40, g -> new int[] {g, ill[g]});
    ToDoubleFunction<Cases> auc =
        some ->
            Validation.crossValidate(Fitter.of(Method.K2), some, List.of("X"), 5, 1, Progress.NONE)
                .target("X")
                .states()
                .get(1)
                .auc()
                .value();
    assertEquals(1, auc.applyAsDouble(cases.withGrouping(Grouping.NONE)), 1e-9);
    assertEquals(0.5, auc.applyAsDouble(cases), 1e-9);
  }

  @Test
  void tenCopiesOfACaseHaveTheStandardErrorsOfOne() {
    Network network =
        PAIR.withTables(
            List.of(Table.of(Shape.of(2), 0.5, 0.5), Table.of(Shape.of(2, 2), 0.8, 0.2, 0.3, 0.7)));
    Cases once = Sampler.of(network, 1).next(200);
    Assessment.Target expected = Validation.asIs(once, List.of("X")).target("X");
    Assessment.Target found =
        Validation.asIs(grouped(network, 200, once::states), List.of("X")).target("X");
    assertEquals(expected.logLoss().standardError(), found.logLoss().standardError(), 1e-9);
    assertEquals(
        expected.states().get(1).auc().standardError(),
        found.states().get(1).auc().standardError(),
        1e-4);
  }

  @Test
  void emGivesTenCopiesOfACaseTheWorthOfOne() {
    Random random = new Random(2);
    Cases.Builder builder = Cases.builder(PAIR);
    IntStream.range(0, 200)
        .forEach(i -> builder.add(new int[] {random.nextInt(3) - 1, random.nextInt(2)}, 1));
    Cases once = builder.build();
    Fitter fitter = Fitter.of(Method.K2).withExpectationMaximisation();
    Interval expected = fitter.fit(once).table("X").interval(0, 0, 0.9);
    Interval found = fitter.fit(grouped(PAIR, 200, once::states)).table("X").interval(0, 0, 0.9);
    assertEquals(expected.lower(), found.lower(), 1e-3);
    assertEquals(expected.upper(), found.upper(), 1e-3);
  }

  @Test
  void emCountsNoMoveIntoASeriesFirstLine() {
    Network network = Network.of("", List.of(PAIR.variable(0).withStep("1"), PAIR.variable(1)));
    Cases cases =
        Cases.builder(network)
            .add(new int[] {-1, 0}, 50)
            .add(new int[] {0, 1}, 50)
            .add(new int[] {1, 1}, 50)
            .build()
            .withGrouping(Grouping.NONE.withTimes(new int[3], new int[] {1, 2, 3}));
    assertArrayEquals(
        new double[] {0, 50, 0, 50},
        Fitter.of(Method.K2).withExpectationMaximisation().fit(cases).table("X").counts().toArray(),
        1e-9);
  }

  private static List<String> arcs(Cases cases) {
    return Learner.of().learn(cases).network().variables().stream()
        .flatMap(child -> child.parents().stream().map(parent -> parent + ">" + child.name()))
        .toList();
  }

  @Test
  void whatAGroupSharesMakesNoArcAndHidesNone() {
    Random random = new Random(3);
    int[][] traits =
        Stream.generate(() -> random.ints(8, 0, 2).toArray()).limit(80).toArray(int[][]::new);
    Cases cases =
        grouped(
            roots(8, 2),
            80,
            g -> {
              int[] line =
                  Arrays.stream(traits[g]).map(x -> random.nextInt(10) == 0 ? 1 - x : x).toArray();
              line[1] = random.nextInt(5) == 0 ? 1 - line[0] : line[0];
              return line;
            });
    assertTrue(arcs(cases.withGrouping(Grouping.NONE)).size() > 5);
    assertTrue(
        List.of(List.of("V0>V1"), List.of("V1>V0")).contains(arcs(cases)),
        () -> arcs(cases).toString());
  }

  @Test
  void noArcIsLearnedIntoThePast() {
    Network network =
        Network.builder("")
            .variable("A", "0", "1")
            .variable("B", "0", "1")
            .variable("A_lag1", "0", "1")
            .build();
    Random random = new Random(4);
    Cases.Builder builder = Cases.builder(network);
    // The lag is the common effect of the others, so the data alone would make it their child.
    random
        .ints(2_000, 0, 4)
        .forEach(both -> builder.add(new int[] {both / 2, both % 2, both == 3 ? 1 : 0}, 1));
    Cases cases = builder.build();
    assertTrue(arcs(cases).containsAll(List.of("A_lag1>A", "A_lag1>B")));
    assertEquals(
        List.of(), Learner.of().withTarget("B").learn(cases).network().variable(2).parents());
    assertThrows(InputException.class, () -> Learner.of().withRequired("B", "A_lag1").learn(cases));
  }
}
