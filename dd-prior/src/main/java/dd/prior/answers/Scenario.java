package dd.prior.answers;

import dd.core.InputException;
import dd.core.inference.Question;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.core.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A question as plain inference. A variable that is set loses its parents, and a likelihood becomes
 * a child that is observed. The network's own variables keep their indices.
 */
final class Scenario {
  private Scenario() {}

  /** Returns the beliefs under a question's evidence, given those under none. */
  static Beliefs of(Beliefs plain, Question question) {
    Network known = plain.network;
    Beliefs beliefs =
        question.settings().isEmpty() && question.likelihoods().isEmpty()
            ? plain
            : changed(known, question);
    int[] evidence = beliefs.evidence.clone();
    Arrays.fill(evidence, known.size(), evidence.length, 0);
    for (Map<String, String> states : List.of(question.observed(), question.settings())) {
      states.forEach(
          (name, state) ->
              evidence[known.indexOf(name)] = known.variable(known.indexOf(name)).stateFor(state));
    }
    return beliefs.given(evidence);
  }

  private static Beliefs changed(Network known, Question question) {
    List<Variable> variables = new ArrayList<>(known.variables());
    List<Table> tables =
        new ArrayList<>(IntStream.range(0, known.size()).mapToObj(known::table).toList());
    question
        .settings()
        .forEach(
            (name, state) -> {
              int v = known.indexOf(name);
              Variable variable = known.variable(v);
              double[] row = new double[variable.states().size()];
              row[variable.stateFor(state)] = 1;
              variables.set(
                  v, Variable.of(name, variable.states(), List.of()).withLevels(variable.levels()));
              tables.set(v, Table.of(Shape.of(row.length), row));
            });
    question
        .likelihoods()
        .forEach(
            (name, values) -> {
              List<String> states = known.variable(known.indexOf(name)).states();
              if (values.size() != states.size()) {
                throw new InputException(
                    "the likelihood of "
                        + Text.quote(name)
                        + " has "
                        + Text.count(values.size(), "value")
                        + "; give one for each of "
                        + Text.list(states));
              }
              double most = Collections.max(values);

              variables.add(Variable.of("\0" + name, List.of("seen", "unseen"), List.of(name)));
              tables.add(
                  Table.of(
                      Shape.of(2, states.size()),
                      values.stream()
                          .flatMapToDouble(value -> DoubleStream.of(value / most, 1 - value / most))
                          .toArray()));
            });
    return Beliefs.of(
        Network.of("", variables).withTables(tables),
        IntStream.range(0, variables.size())
            .map(
                v ->
                    v >= known.size() || question.settings().containsKey(known.variable(v).name())
                        ? Beliefs.CERTAIN
                        : v)
            .toArray());
  }
}
