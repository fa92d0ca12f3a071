package dd.fit.analysis;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.InputException;
import dd.core.data.Counts;
import dd.core.data.TableCounts;
import dd.core.inference.Interval;
import dd.core.inference.Question;
import dd.core.inference.Reply;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.fit.Fitter;
import dd.fit.Method;
import dd.prior.result.Answers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ForecastTest {
  /** S is constant, U is drawn anew at each step, and X's lags list its states in two orders. */
  private static Network dynamic(Random random) {
    List<String> three = List.of("a", "b", "c");
    List<String> two = List.of("a", "b");
    Network network =
        Network.of(
            "",
            List.of(
                Variable.of("S", two, List.of()).withStep(Variable.CONSTANT),
                Variable.of("U", two, List.of()),
                Variable.of("X_lag2", List.of("c", "a", "b"), List.of()),
                Variable.of("X_lag1", three, List.of("X_lag2")),
                Variable.of("Y_lag1", two, List.of("X_lag1")),
                Variable.of("X", three, List.of("X_lag1", "X_lag2", "S")),
                Variable.of("Y", two, List.of("X", "Y_lag1", "U"))));
    return network.withTables(
        IntStream.range(0, network.size()).mapToObj(v -> table(random, network.shape(v))).toList());
  }

  private static Table table(Random random, Shape shape) {
    return Table.of(
        shape,
        IntStream.range(0, shape.rows())
            .mapToObj(row -> random.doubles(shape.states(), 0.05, 1).toArray())
            .flatMapToDouble(row -> Arrays.stream(row).map(p -> p / Arrays.stream(row).sum()))
            .toArray());
  }

  /** Unrolls the network under names such as X@2, with the states of X_lag2 as a copy of X. */
  private static Network byHand(Network network, int steps) {
    List<Variable> variables = new ArrayList<>(network.variables());
    List<Table> tables =
        new ArrayList<>(IntStream.range(0, network.size()).mapToObj(network::table).toList());
    BiFunction<String, Integer, String> at =
        (name, t) -> t == 0 ? name : t < 0 ? name + "_lag" + -t : name + "@" + t;
    for (int t = 1; t <= steps; t++) {
      variables.add(Variable.of("old@" + t, List.of("c", "a", "b"), List.of(at.apply("X", t - 2))));
      tables.add(Table.of(Shape.of(3, 3), 0, 1, 0, 0, 0, 1, 1, 0, 0));
      variables.add(Variable.of("U@" + t, List.of("a", "b"), List.of()));
      variables.add(
          Variable.of(
              "X@" + t, List.of("a", "b", "c"), List.of(at.apply("X", t - 1), "old@" + t, "S")));
      variables.add(
          Variable.of(
              "Y@" + t, List.of("a", "b"), List.of("X@" + t, at.apply("Y", t - 1), "U@" + t)));
      Stream.of("U", "X", "Y").forEach(name -> tables.add(network.table(network.indexOf(name))));
    }
    return Network.of("", variables).withTables(tables);
  }

  private static Question evidence(Question question) {
    return question
        .given("Y", "b")
        .given("U", "a")
        .setting("X_lag1", "c")
        .withLikelihood("S", 0.3, 0.9);
  }

  private static double[] values(Reply reply) {
    return reply.outcomes().stream()
        .mapToDouble(outcome -> outcome.probability().value())
        .toArray();
  }

  @Test
  void equalsTheNetworkUnrolledByHand() {
    for (int seed = 0; seed < 20; seed++) {
      Network network = dynamic(new Random(seed));
      int steps = 1 + seed % 5;
      assertArrayEquals(
          values(
              Answers.of(byHand(network, steps))
                  .ask(evidence(Question.of("X@" + steps, "Y@" + steps)))),
          values(Answers.of(network).ask(evidence(Question.of("X", "Y").ahead(steps)))),
          1e-12);
    }
  }

  /**
   * A chain that leaves its first state with chance a and its second with b tends to a/(a + b). The
   * expected width is the delta method's for that formula. Separate tables would give a third of
   * it.
   */
  @Test
  void theStepsShareOneTablesError() {
    Network chain =
        Network.builder("")
            .variable("X_lag1", "0", "1")
            .variable("X", "0", "1")
            .arc("X_lag1", "X")
            .build();
    Counts counts =
        Counts.of(
            chain,
            List.of(
                TableCounts.of(Shape.of(2), 1e5, 1e5),
                TableCounts.of(Shape.of(2, 2), 9e4, 1e4, 1e4, 9e4)),
            2e5,
            0);
    Reply.Estimate found =
        Fitter.of(Method.K2)
            .fit(counts)
            .ask(Question.of("X").given("X", "0").ahead(Question.MAX_AHEAD), 0.9)
            .outcomes()
            .get(1)
            .probability();
    Interval interval = found.interval().orElseThrow();
    assertEquals(0.5, found.value(), 1e-9);
    assertEquals(
        2 * 1.645 * 2.5 * Math.sqrt(2 * 0.09 / 1e5), interval.upper() - interval.lower(), 1e-4);
  }

  @Test
  void refusesWhatCannotBeRunForwards() {
    Map.of("A", "no lags", "X_lag2", "needs 'X_lag1'", "Rain_lag1", "needs 'Rain'")
        .forEach((parent, reason) -> assertRefused(parent, "X", reason));
    assertRefused("X", "X_lag1", "into the past");
    assertThrows(InputException.class, () -> Question.of("X").ahead(Question.MAX_AHEAD + 1));
  }

  @Test
  void refusesAConstantWhoseParentIsDrawnAnew() {
    Network network =
        Network.of(
            "",
            List.of(
                Variable.of("X_lag1", List.of("a"), List.of()),
                Variable.of("X", List.of("a"), List.of("X_lag1")),
                Variable.of("S", List.of("a"), List.of("X")).withStep(Variable.CONSTANT)));
    Answers answers =
        Answers.of(
            network.withTables(
                IntStream.range(0, 3).mapToObj(v -> Table.of(network.shape(v), 1)).toList()));
    String message =
        assertThrows(InputException.class, () -> answers.ask(Question.of("X").ahead(1)))
            .getMessage();
    assertTrue(message.contains("'S', which is constant"), message);
  }

  private static void assertRefused(String parent, String child, String reason) {
    Network bare =
        Network.builder("").variable(parent, "a").variable(child, "a").arc(parent, child).build();
    Answers answers =
        Answers.of(bare.withTables(List.of(Table.of(Shape.of(1), 1), Table.of(Shape.of(1, 1), 1))));
    String message =
        assertThrows(InputException.class, () -> answers.ask(Question.of("X").ahead(1)))
            .getMessage();
    assertTrue(message.contains(reason), message);
  }
}
