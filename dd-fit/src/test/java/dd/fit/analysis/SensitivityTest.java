package dd.fit.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.InputException;
import dd.core.Progress;
import dd.core.data.Cases;
import dd.core.data.Sampler;
import dd.core.inference.Interval;
import dd.core.inference.Question;
import dd.core.inference.Reply;
import dd.core.inference.Sensitivity;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.fit.Fitter;
import dd.fit.Method;
import dd.fit.Simulations;
import dd.prior.result.Answers;
import dd.prior.result.FittedNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Sensitivity and sets of states. The reference is {@link Enumeration}, unless a test names
 * another.
 */
class SensitivityTest {
  private static final double Z = 1.6448536;

  /**
   * A target, then a variable that is seen, one that is set, and one that is not in its second
   * state.
   */
  private record Trial(Network network, int[] roles) {
    static Trial of(int seed) {
      SplittableRandom random = new SplittableRandom(seed);
      return new Trial(
          Enumeration.network(random), random.ints(0, 6).distinct().limit(4).toArray());
    }

    Question question() {
      return Question.of("V" + roles[0])
          .given("V" + roles[1], "s1")
          .setting("V" + roles[2], "s0")
          .among("V" + roles[3], isOpen() ? new String[] {"s0", "s2"} : new String[] {"s0"});
    }

    boolean isOpen() {
      return network.shape(roles[3]).states() > 2;
    }

    /** Returns P(X = x, V = state | evidence). A state of -1 is any. */
    double probability(Network tables, int x, int v, int state) {
      int[] given = {-1, -1, -1, -1, -1, -1};
      given[roles[1]] = 1;
      given[roles[2]] = 0;
      ToDoubleFunction<int[]> allowed = all -> all[roles[3]] == 1 ? 0 : 1;
      ToDoubleFunction<int[]> event =
          all ->
              (x < 0 || all[roles[0]] == x) && (state < 0 || all[v] == state)
                  ? allowed.applyAsDouble(all)
                  : 0;
      return Enumeration.sum(tables, given, Set.of(roles[2]), event)
          / Enumeration.sum(tables, given, Set.of(roles[2]), allowed);
    }
  }

  @Test
  void setsOfStatesAndInformationEqualEnumeration() {
    for (int seed = 0; seed < 60; seed++) {
      Trial trial = Trial.of(seed);
      Network network = trial.network;
      Sensitivity found = Answers.of(network).sensitivity(trial.question(), 1, Progress.NONE);
      assertEquals(trial.isOpen() ? 3 : 2, found.findings().size());
      assertEquals(List.of(), found.rows());
      double last = found.entropy() + 1e-12;
      for (Sensitivity.Finding finding : found.findings()) {
        int v = network.indexOf(finding.variable());
        double bits = 0;
        for (int x = 0; x < found.reply().outcomes().size(); x++) {
          double before = trial.probability(network, x, v, -1);
          assertEquals(before, found.reply().outcomes().get(x).probability().value(), 1e-12);
          DoubleSummaryStatistics after = new DoubleSummaryStatistics();
          for (int f = 0; f < network.shape(v).states(); f++) {
            double chance = trial.probability(network, -1, v, f);
            double joint = trial.probability(network, x, v, f);
            bits += joint > 0 ? joint * Math.log(joint / chance / before) / Math.log(2) : 0;
            if (chance > 0) {
              after.accept(joint / chance);
            }
          }
          assertEquals(after.getMin(), finding.ranges().get(x).lower(), 1e-12);
          assertEquals(after.getMax(), finding.ranges().get(x).upper(), 1e-12);
        }
        assertEquals(bits, finding.information().value(), 1e-12);
        assertTrue(finding.information().value() <= last);
        last = finding.information().value();
      }
    }
  }

  @Test
  void aSetOfStatesCanBeComparedWithOneState() {
    Trial trial =
        IntStream.range(0, 20).mapToObj(Trial::of).filter(Trial::isOpen).findFirst().orElseThrow();
    Question bare = Question.of("V" + trial.roles[0]);
    String other = "V" + trial.roles[3];
    assertEquals(
        Optional.of(bare.given(other, "s1")),
        bare.among(other, "s0", "s2").versus(other, "s1").alternative());
  }

  /**
   * The gradient is by central differences, and the covariance is that of K2's Dirichlet posterior.
   */
  @Test
  void sharesAgreeWithANumericalGradient() {
    for (int seed = 0; seed < 12; seed++) {
      Trial trial = Trial.of(seed);
      FittedNetwork fit = Fitter.of(Method.K2).fit(Sampler.of(trial.network, seed).next(80));
      Map<List<Object>, Double> parts = new HashMap<>();
      for (int v = 0; v < 6; v++) {
        for (int row = 0; row < fit.network().shape(v).rows(); row++) {
          parts.put(List.of("V" + v, fit.network().given(v, row)), part(trial, fit, v, row));
        }
      }
      double total = parts.values().stream().mapToDouble(Double::doubleValue).sum();
      List<Sensitivity.Row> rows = fit.sensitivity(trial.question(), 0.9).rows();
      assertEquals(1, rows.stream().mapToDouble(Sensitivity.Row::share).sum(), 1e-12);
      for (Sensitivity.Row row : rows) {
        assertEquals(
            parts.get(List.of(row.variable(), List.copyOf(row.given().values()))) / total,
            row.share(),
            1e-6);
      }
    }
  }

  private static double part(Trial trial, FittedNetwork fit, int v, int row) {
    double[] theta = fit.network().table(v).row(row);
    double precision = fit.counts().table(v).rowCount(row) + theta.length + 1;
    double part = 0;
    for (int x = 0; x < fit.network().shape(trial.roles[0]).states(); x++) {
      for (int state = 0; state < theta.length; state++) {
        double slope =
            (trial.probability(moved(fit.network(), v, row, state, 1e-5), x, v, -1)
                    - trial.probability(moved(fit.network(), v, row, state, -1e-5), x, v, -1))
                / 2e-5;
        part += theta[state] * slope * slope / precision;
      }
    }
    return part;
  }

  /** Moves a row a step toward one of its states. */
  private static Network moved(Network network, int v, int row, int state, double step) {
    double[] cells = network.table(v).toArray();
    Shape shape = network.shape(v);
    for (int x = 0; x < shape.states(); x++) {
      cells[shape.cell(row, x)] += step * ((x == state ? 1 : 0) - cells[shape.cell(row, x)]);
    }
    return network.withTables(
        IntStream.range(0, network.size())
            .mapToObj(w -> w == v ? Table.of(shape, cells) : network.table(w))
            .toList());
  }

  /**
   * With many cases, the estimate's variance is that of log₂ {P(x, f) / P(x) P(f)}, over their
   * number.
   */
  @Test
  void manyCasesGiveTheTextbookBounds() {
    Network network =
        Network.of("", List.of(Simulations.variable("A", 3), Simulations.variable("X", 3, "A")));
    Network truth =
        network.withTables(
            List.of(
                Table.of(network.shape(0), 0.2, 0.3, 0.5),
                Table.of(network.shape(1), 0.7, 0.2, 0.1, 0.1, 0.6, 0.3, 0.3, 0.3, 0.4)));
    FittedNetwork fit =
        Fitter.of(Method.K2).fit(Sampler.of(truth, 1).next(1_000).count().times(1e4));
    Reply.Estimate found = fit.sensitivity(Question.of("X"), 0.9).findings().get(0).information();
    double variance = 0;
    for (int cell = 0; cell < 9; cell++) {
      double joint = Enumeration.probability(fit.network(), new int[] {cell / 3, cell % 3});
      double apart =
          Enumeration.probability(fit.network(), new int[] {cell / 3, -1})
              * Enumeration.probability(fit.network(), new int[] {-1, cell % 3});
      variance += joint * Math.pow(Math.log(joint / apart) / Math.log(2) - found.value(), 2) / 1e7;
    }
    Interval bounds = found.interval().orElseThrow();
    assertEquals(1, (bounds.upper() - bounds.lower()) / (2 * Z * Math.sqrt(variance)), 0.005);
  }

  /**
   * At independence, each of the residuals' components has the variance 1/(2n), as the chi-square
   * test says. The one along which the bound is taken is widened by 1.7.
   */
  @ParameterizedTest
  @CsvSource({"2, 2", "3, 3", "4, 5"})
  void independenceHasTheNoiseOfTheChiSquareTest(int rows, int states) {
    Network network =
        Network.of(
            "", List.of(Simulations.variable("A", rows), Simulations.variable("X", states, "A")));
    Cases.Builder cases = Cases.builder(network);
    IntStream.range(0, rows * states)
        .forEach(
            cell -> cases.add(new int[] {cell / states, cell % states}, 1e5 * (1 + cell / states)));
    FittedNetwork fit = Fitter.of(Method.K2).fit(cases.build());
    Interval bounds =
        fit.sensitivity(Question.of("X"), 0.9)
            .findings()
            .get(0)
            .information()
            .interval()
            .orElseThrow();
    assertEquals(0, bounds.lower());
    assertEquals(
        Math.pow(1.7 * Z, 2) + (rows - 1) * (states - 1) - 1,
        2 * fit.counts().cases() * bounds.upper() * Math.log(2),
        1e-3);
  }

  /**
   * Each pair of 30 coins has a child that tells whether both are heads: too many to take at once.
   */
  @Test
  void aNetworkThatIsDenseOnlyAsAWholeIsAnswered() {
    List<Variable> variables = new ArrayList<>();
    List<Table> tables = new ArrayList<>();
    for (int a = 0; a < 30; a++) {
      variables.add(Simulations.variable("C" + a, 2));
      tables.add(Table.of(Shape.of(2), 0.5, 0.5));
      for (int b = 0; b < a; b++) {
        variables.add(Simulations.variable(a + "&" + b, 2, "C" + a, "C" + b));
        tables.add(Table.of(Shape.of(2, 2, 2), 1, 0, 0, 1, 0, 1, 0, 1));
      }
    }
    List<Sensitivity.Finding> findings =
        Answers.of(Network.of("", variables).withTables(tables))
            .sensitivity(Question.of("C0"), 1, Progress.NONE)
            .findings();
    // The entropy of a chance of a quarter, less half a bit.
    assertEquals(
        1.5 - 0.75 * Math.log(3) / Math.log(2), findings.get(28).information().value(), 1e-12);
    assertEquals(0, findings.get(29).information().value());
  }

  /** By simulation, in a chain X → A → B whose links have no effect, or a weak one. */
  @ParameterizedTest
  @CsvSource({"2, 0, AUTO", "4, 0, K2", "2, 0.2, AUTO", "4, 0.2, AUTO", "4, 0.2, K2"})
  void boundsHoldNearZero(int states, double effect, Method method) {
    Network chain =
        Network.of(
            "",
            List.of(
                Simulations.variable("X", states),
                Simulations.variable("A", states, "X"),
                Simulations.variable("B", states, "A")));
    Network truth =
        chain.withTables(
            IntStream.range(0, 3)
                .mapToObj(
                    v ->
                        Table.of(
                            chain.shape(v),
                            IntStream.range(0, chain.shape(v).cells())
                                .mapToDouble(
                                    cell ->
                                        (1 - effect) / states
                                            + (cell / states == cell % states ? effect : 0))
                                .toArray()))
                .toList());
    List<Sensitivity.Finding> known =
        Answers.of(truth).sensitivity(Question.of("X"), 1, Progress.NONE).findings();
    int[] covered = new int[2];
    for (int seed = 0; seed < 60; seed++) {
      for (Sensitivity.Finding finding :
          Fitter.of(method)
              .fit(Sampler.of(truth, seed).next(100))
              .sensitivity(Question.of("X"), 0.9)
              .findings()) {
        int i = finding.variable().equals("A") ? 0 : 1;
        Interval bounds = finding.information().interval().orElseThrow();
        double bits = known.get(i).information().value();
        covered[i] +=
            bounds.lower() <= bits && bits <= bounds.upper() && bounds.upper() < 0.5 ? 1 : 0;
      }
    }
    assertTrue(Math.min(covered[0], covered[1]) >= 50, Arrays.toString(covered));
  }

  @Test
  void questionsWithoutOneOpenTargetAreRefused() {
    Answers answers = Answers.of(Trial.of(1).network);
    Question open = Question.of("V0");
    for (Question question :
        List.of(
            open.given("V0", "s0"),
            open.setting("V0", "s0"),
            open.among("V0", "s0"),
            open.among("V1", "s0", "unheard of"),
            open.given("V1", "s0").versus("V1", "s1"),
            Question.of("V0", "V1"))) {
      assertThrows(
          InputException.class,
          () -> answers.sensitivity(question, 1, Progress.NONE),
          question.toString());
    }
    assertThrows(InputException.class, () -> open.among("V1"));
  }
}
