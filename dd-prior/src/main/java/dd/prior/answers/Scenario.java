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
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A question as plain inference. A variable that is set loses its parents, and a likelihood or a
 * set of states becomes a child that is observed. The network's own variables keep their indices.
 */
final class Scenario {
  private Scenario() {}

  /** Returns the beliefs under a question's evidence, given those under none. */
  static Beliefs of(Beliefs plain, Question question) {
    Network known = plain.network;
    Map<String, String> observed = new HashMap<>(question.observed());
    Map<String, double[]> likelihoods = likelihoods(known, question);
    question
        .sets()
        .forEach(
            (name, states) -> {
              Variable variable = known.variable(known.indexOf(name));
              int[] allowed = states.stream().mapToInt(variable::stateFor).distinct().toArray();
              if (allowed.length == 1) {
                observed.put(name, variable.states().get(allowed[0]));
                return;
              }
              double[] soft = likelihoods.get(name);
              double[] both = new double[variable.states().size()];
              Arrays.stream(allowed).forEach(x -> both[x] = soft == null ? 1 : soft[x]);
              likelihoods.put(name, both);
            });
    Beliefs beliefs =
        question.settings().isEmpty() && likelihoods.isEmpty()
            ? plain
            : changed(known, question, likelihoods);
    int[] evidence = beliefs.evidence.clone();
    Arrays.fill(evidence, known.size(), evidence.length, 0);
    for (Map<String, String> states : List.of(observed, question.settings())) {
      states.forEach(
          (name, state) ->
              evidence[known.indexOf(name)] = known.variable(known.indexOf(name)).stateFor(state));
    }
    return beliefs.given(evidence);
  }

  /** Returns the soft evidence, scaled so that each variable's largest value is 1. */
  private static Map<String, double[]> likelihoods(Network known, Question question) {
    Map<String, double[]> scaled = new LinkedHashMap<>();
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
              scaled.put(name, values.stream().mapToDouble(value -> value / most).toArray());
            });
    return scaled;
  }

  private static Beliefs changed(
      Network known, Question question, Map<String, double[]> likelihoods) {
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
    likelihoods.forEach(
        (name, values) -> {
          variables.add(Variable.of("\0" + name, List.of("seen", "unseen"), List.of(name)));
          tables.add(
              Table.of(
                  Shape.of(2, values.length),
                  Arrays.stream(values)
                      .flatMap(value -> DoubleStream.of(value, 1 - value))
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
