package dd.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.data.Cases;
import dd.core.data.TableCounts;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.prior.Model;
import dd.prior.RowPrior;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.PowellOptimizer;
import org.apache.commons.math3.special.Beta;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ModelsTest {
  private static final Shape SEVEN = Shape.of(2, 2, 2, 2, 2, 2, 2, 2);
  private static final Shape THREE = Shape.of(2, 2, 2, 2);
  private static final TableCounts COUNTS =
      TableCounts.of(THREE, 9, 1, 7, 2, 3, 3, 0, 0, 4, 6, 1, 8, 2, 9, 0, 5);

  private static double[] maximum(int size, ToDoubleFunction<double[]> function) {
    return new PowellOptimizer(1e-14, 1e-14)
        .optimize(
            new MaxEval(1_000_000),
            new ObjectiveFunction(x -> -function.applyAsDouble(x)),
            GoalType.MINIMIZE,
            new InitialGuess(new double[size]))
        .getPoint();
  }

  private static double expit(double x) {
    return 1 / (1 + Math.exp(-x));
  }

  private static double logLikelihood(IntToDoubleFunction second) {
    return IntStream.range(0, 8)
        .mapToDouble(
            row ->
                COUNTS.count(row, 1) * Math.log(second.applyAsDouble(row))
                    + COUNTS.count(row, 0) * Math.log1p(-second.applyAsDouble(row)))
        .sum();
  }

  /** A tree: its prior times its likelihood, and its estimate for each row that it covers. */
  private record Tree(double weight, Map<Integer, Double> rows) {}

  private static List<Tree> trees(List<Integer> rows, List<Integer> free) {
    double a = 1 + rows.stream().mapToDouble(row -> COUNTS.count(row, 0)).sum();
    double b = 1 + rows.stream().mapToDouble(row -> COUNTS.count(row, 1)).sum();
    List<Tree> trees = new ArrayList<>();
    trees.add(
        new Tree(
            (free.isEmpty() ? 1 : 0.4) * Math.exp(Beta.logBeta(a, b)),
            rows.stream().collect(Collectors.toMap(row -> row, row -> a / (a + b)))));
    for (int w : free) {
      List<Integer> rest = free.stream().filter(other -> other != w).toList();
      Map<Integer, List<Integer>> halves =
          rows.stream().collect(Collectors.groupingBy(row -> THREE.parentState(row, w)));
      for (Tree left : trees(halves.get(0), rest)) {
        for (Tree right : trees(halves.get(1), rest)) {
          Map<Integer, Double> both = new HashMap<>(left.rows);
          both.putAll(right.rows);
          trees.add(new Tree(0.6 / free.size() * left.weight * right.weight, both));
        }
      }
    }
    return trees;
  }

  /** The reference lists all 244 trees, with uniform leaves. */
  @Test
  void theTreeIsTheAverageOverAllTrees() {
    List<Tree> trees = trees(IntStream.range(0, 8).boxed().toList(), List.of(0, 1, 2));
    assertEquals(244, trees.size());
    FittedTable fit =
        Fitter.auto()
            .fit(
                COUNTS,
                new Model.Tree(0.6, new RowPrior(List.of(new RowPrior.Component(1, 2, 0)))));
    double total = trees.stream().mapToDouble(Tree::weight).sum();
    IntStream.range(0, 8)
        .forEach(
            row ->
                assertEquals(
                    trees.stream().mapToDouble(tree -> tree.weight * tree.rows.get(row)).sum()
                        / total,
                    fit.table().probability(row, 0),
                    1e-8));
  }

  private static double noisyOr(double[] logits, int row) {
    double none = expit(-logits[3]);
    for (int w = 0; w < 3; w++) {
      none *= THREE.parentState(row, w) == 1 ? expit(-logits[w]) : 1;
    }
    return 1 - none;
  }

  /**
   * The reference is Powell's search on the likelihood, with 0.3 cases for and against each cause.
   */
  @Test
  void theNoisyOrIsTheModeOfItsPosterior() {
    double[] best =
        maximum(
            4,
            logits ->
                logLikelihood(row -> noisyOr(logits, row))
                    + 0.3 * Arrays.stream(logits).map(x -> Math.log(expit(x) * expit(-x))).sum());
    FittedTable fit = Fitter.auto().fit(COUNTS, new Model.NoisyOr(List.of(0, 1), List.of(0, 0, 0)));
    IntStream.range(0, 8)
        .forEach(row -> assertEquals(noisyOr(best, row), fit.table().probability(row, 1), 3e-3));
  }

  private static double logistic(double[] effects, int row) {
    return expit(
        Math.sqrt(2) * effects[3]
            + IntStream.range(0, 3)
                .mapToDouble(w -> effects[w] * (2 * THREE.parentState(row, w) - 1))
                .sum());
  }

  /**
   * The reference is Powell's search on a ridge regression; all effects but the intercept and the
   * slopes are shut off.
   */
  @Test
  void theLogisticIsTheModeOfItsPosterior() {
    double[] best =
        maximum(
            4,
            effects ->
                logLikelihood(row -> logistic(effects, row))
                    - Arrays.stream(effects).map(x -> x * x / 4).sum());
    FittedTable fit =
        Fitter.auto()
            .fit(COUNTS, new Model.Logistic(List.of(2.0, 1e-8, 2.0, 1e-8, 1e-8, 1e-8, 1e-8)));
    IntStream.range(0, 8)
        .forEach(row -> assertEquals(logistic(best, row), fit.table().probability(row, 1), 1e-4));
  }

  private static Table ofKind(Method kind, SplittableRandom random) {
    double[] u = random.doubles(8).toArray();
    double[] cells = new double[SEVEN.cells()];
    for (int row = 0; row < SEVEN.rows(); row++) {
      int[] on = new int[7];
      for (int w = 0; w < on.length; w++) {
        on[w] = SEVEN.parentState(row, w);
      }
      cells[2 * row] =
          switch (kind) {
            case LOGISTIC ->
                expit(IntStream.range(0, 7).mapToDouble(w -> (6 * u[w] - 3) * (on[w] - 0.5)).sum());
            case NOISY_OR ->
                IntStream.range(0, 7)
                    .mapToDouble(w -> 1 - 0.6 * u[w] * on[w])
                    .reduce(0.95, (a, b) -> a * b);
            default -> 0.03 + 0.94 * u[on[0] == 0 ? (on[1] == 0 ? on[2] : 2 + on[3]) : 4 + on[4]];
          };
      cells[2 * row + 1] = 1 - cells[2 * row];
    }
    return Table.of(SEVEN, cells);
  }

  /** By simulation, with seven binary parents and 600 cases. */
  @ParameterizedTest
  @EnumSource(names = {"LOGISTIC", "NOISY_OR", "TREE"})
  void eachModelAndTheBlendBeatAutoOnTablesOfItsKind(Method kind) {
    SplittableRandom random = new SplittableRandom(1);
    Map<Method, Double> losses = new EnumMap<>(Method.class);
    for (int trial = 0; trial < 8; trial++) {
      Table truth = ofKind(kind, random);
      TableCounts counts = Simulations.counts(truth, 600, random);
      for (Method method : List.of(Method.AUTO, kind, Method.BLEND)) {
        double[] p = truth.toArray();
        double[] q = Fitter.of(method).fit(counts).table().toArray();
        losses.merge(
            method,
            IntStream.range(0, p.length)
                .mapToDouble(cell -> p[cell] * Math.log(p[cell] / q[cell]))
                .sum(),
            Double::sum);
      }
    }
    assertTrue(losses.get(kind) < 0.85 * losses.get(Method.AUTO), losses.toString());
    assertTrue(losses.get(Method.BLEND) < 0.9 * losses.get(Method.AUTO), losses.toString());
  }

  @ParameterizedTest
  @EnumSource(names = {"LOGISTIC", "NOISY_OR", "TREE", "BLEND"})
  void anyShapeGivesPositiveDistributionsInsideTheirIntervals(Method method) {
    SplittableRandom random = new SplittableRandom(2);
    for (int trial = 0; trial < 25; trial++) {
      Shape shape = Shape.of(random.nextInt(1, 6), random.ints(random.nextInt(4), 1, 5).toArray());
      double scale = new double[] {0, 0.3, 1, 1, 1e9}[trial % 5];
      FittedTable fit =
          Fitter.of(method)
              .fit(
                  TableCounts.of(
                      shape,
                      random
                          .ints(shape.cells(), -4, 6)
                          .mapToDouble(m -> scale * Math.max(0, m))
                          .toArray()));
      for (int row = 0; row < shape.rows(); row++) {
        assertEquals(1, Arrays.stream(fit.table().row(row)).sum(), 1e-9);
        for (int x = 0; x < shape.states(); x++) {
          double p = fit.table().probability(row, x);
          assertTrue(
              p > 0 && Simulations.covers(fit.interval(row, x, 0.9), Math.min(1, p)),
              shape + " " + trial);
        }
      }
    }
  }

  @Test
  void aTableTooLargeForAModelDropsItWithANote() {
    Network network =
        Network.of("", List.of(Simulations.variable("A", 2), Simulations.variable("X", 300, "A")));
    Cases.Builder cases = Cases.builder(network);
    IntStream.range(0, 50).forEach(i -> cases.add(new int[] {i % 2, i}, 1));
    assertTrue(
        Fitter.of(Method.BLEND)
            .fit(cases.build())
            .notes()
            .contains("Too large for the logistic model, and fitted without it: 'X'."));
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
                Simulations.counts(
                    network,
                    even,
                    even,
                    new double[] {4_500, 500, 3_000, 2_000, 2_000, 3_000, 500, 4_500}));
    assertEquals(
        "  A=s1 against s0: 13.5 (12.7 to 14.4)", fit.table("X").describe(network, 2).get(1));
  }
}
