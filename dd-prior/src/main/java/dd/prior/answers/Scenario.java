package dd.prior.answers;

import dd.core.InputException;
import dd.core.inference.Inference;
import dd.core.inference.Question;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.core.support.Parallel;
import dd.core.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A question as plain inference. A variable that is set loses its parents, and a likelihood becomes
 * a child that is observed. The network's own variables keep their indices. Immutable.
 */
public final class Scenario {
  /** Each outcome of a joint table takes an inference of its own. */
  private static final int MOST_OUTCOMES = 10_000;

  final Network network;
  final Inference inference;
  final int[] evidence;

  /** The variables whose tables are the question's, and so have no error. */
  final BitSet certain = new BitSet();

  private final Question question;
  private final int[] targets;

  /** Takes a network, and its inference for a question that leaves it as it is. */
  public Scenario(Network known, Inference plain, Question question) {
    this.question = question;
    targets = question.targets().stream().mapToInt(known::indexOf).toArray();
    double outcomes =
        Arrays.stream(targets).mapToDouble(t -> known.shape(t).states()).reduce(1, (a, b) -> a * b);
    if (targets.length > 1 && outcomes > MOST_OUTCOMES) {
      throw InputException.tooLarge(
          "the joint table of "
              + Text.list(question.targets())
              + " would have "
              + Text.count(outcomes, "cell")
              + ", and the limit is "
              + Text.number(MOST_OUTCOMES)
              + "; ask about fewer variables");
    }
    boolean same = question.settings().isEmpty() && question.likelihoods().isEmpty();
    network = same ? known : changed(known);
    inference = same ? plain : Inference.of(network);
    Map<String, String> states = new HashMap<>(question.observed());
    states.putAll(question.settings());
    evidence = inference.evidence(states);
    Arrays.fill(evidence, known.size(), evidence.length, 0);
  }

  private Network changed(Network known) {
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
              certain.set(v);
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
              certain.set(variables.size());
              variables.add(Variable.of("\0" + name, List.of("seen", "unseen"), List.of(name)));
              tables.add(
                  Table.of(
                      Shape.of(2, states.size()),
                      values.stream()
                          .flatMapToDouble(value -> DoubleStream.of(value / most, 1 - value / most))
                          .toArray()));
            });
    return Network.of("", variables).withTables(tables);
  }

  /**
   * Returns the probability of each outcome, the last target fastest.
   *
   * @throws InputException if the evidence is impossible
   */
  public double[] probabilities() {
    return joint(evidence, 0)
        .orElseThrow(
            () ->
                new InputException(
                    "the evidence in "
                        + Text.printable(question.toString())
                        + " is impossible: the network gives it probability 0; remove or correct"
                        + " part of it"));
  }

  /** The chain rule, from one target on. */
  private Optional<double[]> joint(int[] given, int first) {
    Parallel.checkInterrupt();
    Optional<double[]> own = inference.posterior(targets[first], given);
    if (first == targets.length - 1 || own.isEmpty()) {
      return own;
    }
    int rest =
        Arrays.stream(targets, first + 1, targets.length)
            .map(t -> network.shape(t).states())
            .reduce(1, (a, b) -> a * b);
    double[] joint = new double[own.get().length * rest];
    for (int x = 0; x < own.get().length; x++) {
      int[] more = given.clone();
      more[targets[first]] = x;
      double[] later =
          own.get()[x] == 0 ? new double[0] : joint(more, first + 1).orElse(new double[0]);
      for (int i = 0; i < later.length; i++) {
        joint[x * rest + i] = own.get()[x] * later[i];
      }
    }
    return Optional.of(joint);
  }

  /** Returns the evidence, with the targets in the states of an outcome. */
  int[] event(int outcome) {
    int[] event = evidence.clone();
    for (int i = targets.length - 1, rest = outcome;
        i >= 0;
        rest /= network.shape(targets[i--]).states()) {
      event[targets[i]] = rest % network.shape(targets[i]).states();
    }
    return event;
  }

  /** Returns the targets' states in an outcome. */
  public List<String> states(int outcome) {
    int[] event = event(outcome);
    return Arrays.stream(targets)
        .mapToObj(t -> network.variable(t).states().get(event[t]))
        .toList();
  }
}
