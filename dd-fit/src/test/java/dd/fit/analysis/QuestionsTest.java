package dd.fit.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.InputException;
import dd.core.Progress;
import dd.core.data.Cases;
import dd.core.inference.Interval;
import dd.core.inference.Prediction;
import dd.core.inference.Question;
import dd.core.inference.Reply;
import dd.core.inference.Scorer;
import dd.core.network.Network;
import dd.core.network.NetworkBuilder;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.fit.Fitter;
import dd.fit.Method;
import dd.fit.Simulations;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * What-if questions and scores. The reference is {@link Enumeration}, unless a test names another.
 */
class QuestionsTest {
  @Test
  void everyKindOfQuestionEqualsEnumeration() {
    for (int seed = 0; seed < 60; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Network network = Enumeration.network(random);
      int[] roles = random.ints(0, 6).distinct().limit(5).toArray();
      double[] likelihood = random.doubles(network.shape(roles[4]).states()).toArray();
      Question question =
          Question.of("V" + roles[0], "V" + roles[1])
              .given("V" + roles[2], "s1")
              .setting("V" + roles[3], "s0")
              .withLikelihood("V" + roles[4], likelihood)
              .versus("V" + roles[3], "s1");
      Reply reply = Queries.answer(network, question);
      int last = network.shape(roles[1]).states();
      for (int i = 0; i < reply.outcomes().size(); i++) {
        double[] expected = new double[2];
        for (int side = 0; side < 2; side++) {
          int[] given =
              Enumeration.with(
                  Enumeration.with(new int[] {-1, -1, -1, -1, -1, -1}, roles[2], 1),
                  roles[3],
                  side);
          ToDoubleFunction<int[]> sum =
              states ->
                  Enumeration.sum(
                      network, states, Set.of(roles[3]), all -> likelihood[all[roles[4]]]);
          expected[side] =
              sum.applyAsDouble(
                      Enumeration.with(
                          Enumeration.with(given, roles[0], i / last), roles[1], i % last))
                  / sum.applyAsDouble(given);
        }
        Reply.Outcome outcome = reply.outcomes().get(i);
        assertEquals(List.of("s" + i / last, "s" + i % last), outcome.states());
        assertEquals(expected[0], outcome.probability().value(), 1e-12);
        assertEquals(
            expected[0] - expected[1],
            outcome.contrast().orElseThrow().difference().value(),
            1e-12);
        assertEquals(
            1, expected[0] / expected[1] / outcome.contrast().orElseThrow().ratio().value(), 1e-9);
      }
    }
  }

  @Test
  void scoresEqualEnumeration() {
    for (int seed = 0; seed < 30; seed++) {
      Network network = Enumeration.network(new SplittableRandom(seed));
      Cases cases = Simulations.incomplete(network, 10, seed % 2 * 0.3, seed);
      for (int i = 0; i < cases.size(); i++) {
        int[] states = cases.states(i);
        Scorer.Score score = Scorer.of(network).score(states);
        assertEquals(
            Math.log(Enumeration.probability(network, states)), score.logProbability(), 1e-10);
        assertEquals(
            IntStream.range(0, 6)
                .filter(v -> states[v] >= 0)
                .mapToDouble(v -> Enumeration.conditional(network, states, v)[states[v]])
                .min()
                .orElse(-1),
            score.surprise().map(Scorer.Surprise::probability).orElse(-1.0),
            1e-10);
      }
    }
  }

  /** No number of cases rules out that X copies A, which is a difference of exactly 1. */
  @Test
  void aDifferenceReachesOneIfBothSidesMayBeCertain() {
    Network network =
        Network.of("", List.of(Simulations.variable("A", 2), Simulations.variable("X", 2, "A")));
    Cases cases =
        Cases.builder(network).add(new int[] {0, 0}, 30).add(new int[] {1, 1}, 12).build();
    Reply reply =
        Queries.of(Fitter.auto().fit(cases))
            .ask(Question.of("X").given("A", "s1").versus("A", "s0"), 0.9);
    Interval interval =
        reply.outcome("s1").contrast().orElseThrow().difference().interval().orElseThrow();
    assertEquals(1, interval.upper(), 1e-3);
    assertTrue(interval.lower() > 0.7 && interval.lower() < 0.95);
  }

  private static Queries pair(double... counts) {
    Network network =
        Network.of("", List.of(Simulations.variable("A", 2), Simulations.variable("X", 2, "A")));
    Cases.Builder cases = Cases.builder(network);
    IntStream.range(0, 4).forEach(cell -> cases.add(new int[] {cell / 2, cell % 2}, counts[cell]));
    return Queries.of(Fitter.of(Method.K2).fit(cases.build()));
  }

  /**
   * Closed forms: Wald's interval of a difference and Katz's of a ratio, which hold with many
   * cases.
   */
  @Test
  void twoCrowdedRowsHaveTheTextbookIntervals() {
    Reply.Contrast contrast =
        pair(3e4, 7e4, 1e4, 9e4)
            .ask(Question.of("X").setting("A", "s0").versus("A", "s1"), 0.9)
            .outcome("s0")
            .contrast()
            .orElseThrow();
    assertEquals(
        0.2 + 1.645 * Math.sqrt((0.21 + 0.09) / 1e5),
        contrast.difference().interval().orElseThrow().upper(),
        2e-5);
    assertEquals(
        3 * Math.exp(-1.645 * Math.sqrt(0.7 / 3e4 + 0.9 / 1e4)),
        contrast.ratio().interval().orElseThrow().lower(),
        1e-3);
  }

  @Test
  void settingAnEffectChangesItsCauseByExactlyNothing() {
    Interval interval =
        pair(3, 7, 1, 9)
            .ask(Question.of("A").setting("X", "s0").versus("X", "s1"), 0.9)
            .outcome("s0")
            .contrast()
            .orElseThrow()
            .difference()
            .interval()
            .orElseThrow();
    assertEquals(0, interval.upper() - interval.lower(), 1e-12);
  }

  @Test
  void aPredictionHasTheBoundsOfItsQuery() {
    Network network = Enumeration.network(new SplittableRandom(1));
    Cases cases = Simulations.incomplete(network, 60, 0.3, 1);
    Queries queries = Queries.of(Fitter.auto().fit(cases));
    Prediction prediction = queries.predict(cases, "V2", 0.8, 2, Progress.NONE);
    for (int i = 0; i < 10; i++) {
      int[] states = cases.states(i);
      Map<String, String> given =
          IntStream.range(0, 6)
              .filter(v -> v != 2 && states[v] >= 0)
              .boxed()
              .collect(Collectors.toMap(v -> "V" + v, v -> "s" + states[v]));
      assertEquals(queries.ask("V2", given, 0.8).intervals(), prediction.intervals().get(i));
    }
  }

  @Test
  void unanswerableQuestionsAreRefused() {
    Network certain =
        Network.builder("")
            .variable("A", "a", "b")
            .build()
            .withTables(List.of(Table.of(Shape.of(2), 1, 0)));
    NetworkBuilder builder = Network.builder("");
    IntStream.range(0, 14).forEach(v -> builder.variable("V" + v, "a", "b"));
    Network wide =
        builder.build().withTables(Collections.nCopies(14, Table.of(Shape.of(2), 0.5, 0.5)));
    Question a = Question.of("A");
    Map.<String, Runnable>of(
            "impossible", () -> Queries.answer(certain, a.withLikelihood("A", 0, 1)),
            "one for each", () -> Queries.answer(certain, a.withLikelihood("A", 1, 1, 1)),
            "all zeros", () -> a.withLikelihood("A", 0, 0),
            "both set and observed", () -> a.given("A", "a").setting("A", "a"),
            "nothing to compare", () -> a.versus("A", "b"),
            "limit",
                () ->
                    Queries.answer(
                        wide,
                        Question.of(
                            wide.variables().stream().map(Variable::name).toArray(String[]::new))))
        .forEach(
            (part, action) ->
                assertTrue(
                    assertThrows(InputException.class, action::run).getMessage().contains(part),
                    part));
  }
}
