package dd.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.data.Cases;
import dd.core.data.Grouping;
import dd.core.inference.Interval;
import dd.core.inference.Question;
import dd.core.inference.Reply;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Signs;
import dd.core.network.Table;
import dd.core.network.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Crosses the options of a fit, singly and in pairs, with a dense and a sparse table. Under each,
 * the fitted overall rate must agree with the plain estimate from the cases: their weighted share,
 * within its standard error.
 */
class CrossedOptionsTest {
  private static final int SIZE = 1200;
  private static final int SAMPLES = 3;

  /** How often a case with the event is sampled, against one without. */
  private static final double OVERSAMPLING = 5;

  private enum Option {
    WEIGHTS,
    EXPERT,
    GAPS,
    SIGNS,
    GROUPS,
    LAGS
  }

  static Stream<Arguments> crossings() {
    List<Set<Option>> sets = new ArrayList<>(List.of(Set.of()));
    for (Option first : Option.values()) {
      Stream.of(Option.values())
          .skip(first.ordinal())
          .forEach(second -> sets.add(EnumSet.of(first, second)));
    }
    return sets.stream()
        .flatMap(
            set ->
                Stream.of(
                    Arguments.of(set, new int[] {3, 4}),
                    Arguments.of(set, new int[] {3, 4, 4, 3})));
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("crossings")
  void theFittedRateIsThePlainEstimate(Set<Option> options, int[] sizes) {
    Risks risks = Risks.of(given -> Risks.expit(-3 + 0.5 * given[0] + 0.2 * given[1]), sizes);
    SplittableRandom random = new SplittableRandom(options.toString().hashCode() + sizes.length);
    double gaps = 0;
    for (int sample = 0; sample < SAMPLES; sample++) {
      Cases cases = draw(risks, options, random);
      int x = sizes.length;
      double total = IntStream.range(0, SIZE).mapToDouble(cases::weight).sum();
      double plain =
          IntStream.range(0, SIZE).mapToDouble(i -> cases.weight(i) * cases.states(i)[x]).sum()
              / total;
      double error =
          Math.sqrt(
                  IntStream.range(0, SIZE)
                      .mapToDouble(i -> Math.pow(cases.weight(i) * (cases.states(i)[x] - plain), 2))
                      .sum())
              / total
              * Math.sqrt(visits(options));
      boolean lagged = options.contains(Option.LAGS);
      Reply.Estimate answer =
          fitter(options)
              .fit(lagged ? inSeries(cases) : cases)
              .ask(Question.of("X").ahead(lagged ? 3 : 0), 0.9)
              .outcomes()
              .get(1)
              .probability();
      Interval interval = answer.interval().orElseThrow();
      assertTrue(Simulations.covers(interval, plain), plain + " is outside " + interval);
      assertTrue(
          interval.upper() - interval.lower() > 2.5 * error,
          interval + " is too narrow for " + error);
      gaps += (answer.value() - plain) / error / SAMPLES;
    }
    assertEquals(0, gaps, 1);
  }

  /**
   * Takes the cases in turn as ten series, and makes X's lag its last parent. The rate is then a
   * forecast.
   */
  private static Cases inSeries(Cases cases) {
    Network plain = cases.network();
    int x = plain.size() - 1;
    Variable child = plain.variable(x);
    List<Variable> variables = new ArrayList<>(plain.variables());
    variables.set(
        x,
        child.withParents(
            Stream.concat(child.parents().stream(), Stream.of("X_lag1")).toList(), List.of()));
    variables.add(Variable.of("X_lag1", child.states(), List.of()).withStep("1"));
    Network network = Network.of("", variables);
    List<Table> tables = new ArrayList<>(IntStream.range(0, x).mapToObj(plain::table).toList());
    tables.add(
        Table.of(
            network.shape(x),
            IntStream.range(0, network.shape(x).rows())
                .mapToObj(row -> plain.table(x).row(row / 2))
                .flatMapToDouble(Arrays::stream)
                .toArray()));
    tables.add(Table.of(Shape.of(2), 0.5, 0.5));
    Cases.Builder builder = Cases.builder(network.withTables(tables));
    int length = SIZE / 10;
    for (int i = 0; i < SIZE; i++) {
      int[] line = Arrays.copyOf(cases.states(i), x + 2);
      line[x + 1] = i % length == 0 ? -1 : cases.states(i - 1)[x];
      builder.add(line, cases.weight(i));
    }
    Grouping timed =
        cases
            .grouping()
            .withTimes(
                IntStream.range(0, SIZE).map(i -> i / length).toArray(),
                IntStream.range(0, SIZE).toArray());
    return (cases.isSample() ? builder.build().asSample() : builder.build()).withGrouping(timed);
  }

  private static int visits(Set<Option> options) {
    return options.contains(Option.GROUPS) ? 3 : 1;
  }

  private static Fitter fitter(Set<Option> options) {
    Fitter fitter = Fitter.auto();
    fitter = options.contains(Option.EXPERT) ? fitter.withAutomaticUpdate() : fitter;
    fitter = options.contains(Option.GAPS) ? fitter.withExpectationMaximisation() : fitter;
    Signs rising =
        Signs.NONE
            .raising("P0", "X")
            .withOrder("P0", List.of("s0", "s1", "s2"))
            .withOrder("X", List.of("s0", "s1"));
    return options.contains(Option.SIGNS) ? fitter.withSigns(rising) : fitter;
  }

  /**
   * The expert's risks are three times too high, a parent is missing mostly where the event is
   * absent, and a group repeats its line.
   */
  private static Cases draw(Risks risks, Set<Option> options, RandomGenerator random) {
    Cases.Builder cases = Cases.builder(risks.network(row -> 3 * risks.truth()[row]));
    boolean weighted = options.contains(Option.WEIGHTS);
    int visits = visits(options);
    for (int size = 0; size < SIZE; ) {
      int[] line = risks.draw(random.nextInt(risks.truth().length), random);
      boolean event = line[line.length - 1] == 1;
      if (weighted && !event && random.nextDouble(OVERSAMPLING) > 1) {
        continue;
      }
      line[1] =
          options.contains(Option.GAPS) && random.nextDouble() < (event ? 0.1 : 0.5) ? -1 : line[1];
      for (int visit = 0; visit < visits; visit++, size++) {
        cases.add(line, weighted && event ? 1 / OVERSAMPLING : 1);
      }
    }
    Cases all = weighted ? cases.build().asSample() : cases.build();
    return visits == 1
        ? all
        : all.withGrouping(
            Grouping.NONE.withGroups(IntStream.range(0, SIZE).map(i -> i / visits).toArray()));
  }
}
