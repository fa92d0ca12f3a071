package dd.core.inference;

import dd.core.InputException;
import dd.core.support.Require;
import dd.core.support.Text;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What to ask a network, by name. Start from {@link #of}, and derive copies. Immutable.
 *
 * @since 1.2
 */
public final class Question {
  /**
   * The most steps that a question can look {@link #ahead(int)}.
   *
   * @since 1.3
   */
  public static final int MAX_AHEAD = 1_000;

  private static final String ONE_AND_SEVERAL = "given one state and a set of states";

  private final int ahead;
  private final List<String> targets;
  private final Map<String, String> observed;
  private final Map<String, String> settings;
  private final Map<String, List<Double>> likelihoods;
  private final Map<String, Set<String>> sets;
  private final Map<String, String> alternatives;

  private Question(
      List<String> targets,
      Map<String, String> observed,
      Map<String, String> settings,
      Map<String, List<Double>> likelihoods,
      Map<String, Set<String>> sets,
      Map<String, String> alternatives,
      int ahead) {
    this.ahead = ahead;
    this.targets = targets;
    this.observed = observed;
    this.settings = settings;
    this.likelihoods = likelihoods;
    this.sets = sets;
    this.alternatives = alternatives;
  }

  /**
   * Asks for the joint distribution of some variables.
   *
   * @throws InputException if there is none, or one is repeated
   */
  public static Question of(String... targets) {
    if (targets.length == 0 || Set.copyOf(List.of(targets)).size() < targets.length) {
      throw new InputException(
          "name each target once, and at least one; those given are "
              + Text.list(List.of(targets)));
    }
    return new Question(List.of(targets), Map.of(), Map.of(), Map.of(), Map.of(), Map.of(), 0);
  }

  /**
   * Adds that a variable was seen in a state.
   *
   * @throws InputException if the question already has another state or a likelihood for it, or
   *     sets it
   */
  public Question given(String variable, String state) {
    refuseSecond(variable, settings, "set and observed");
    refuseSecond(variable, likelihoods, "observed and given a likelihood");
    refuseSecond(variable, sets, ONE_AND_SEVERAL);
    return new Question(
        targets, plus(observed, variable, state), settings, likelihoods, sets, alternatives, ahead);
  }

  /**
   * Adds that a variable was seen to be in one of some states.
   *
   * @throws InputException if there is none, or the question already has a state or other states
   *     for it, or sets it
   * @since 1.3
   */
  public Question among(String variable, String... states) {
    refuseSecond(variable, settings, "set and observed");
    refuseSecond(variable, observed, ONE_AND_SEVERAL);
    if (states.length == 0) {
      throw new InputException(
          "variable " + Text.quote(variable) + " is among no states; name at least one");
    }
    Set<String> set = Collections.unmodifiableSet(new LinkedHashSet<>(List.of(states)));
    return new Question(
        targets, observed, settings, likelihoods, plus(sets, variable, set), alternatives, ahead);
  }

  /**
   * Sets a variable to a state, and cuts the arcs into it: Pearl's do.
   *
   * @throws InputException if the question already has evidence on it
   */
  public Question setting(String variable, String state) {
    refuseSecond(variable, observed, "set and observed");
    refuseSecond(variable, likelihoods, "set and observed");
    refuseSecond(variable, sets, "set and observed");
    return new Question(
        targets, observed, plus(settings, variable, state), likelihoods, sets, alternatives, ahead);
  }

  /**
   * Adds soft evidence: how likely an observation is under each state of a variable. Only the
   * ratios matter.
   *
   * @throws InputException if one is negative or all are zero, or the variable is set or observed
   */
  public Question withLikelihood(String variable, double... likelihood) {
    refuseSecond(variable, settings, "set and observed");
    refuseSecond(variable, observed, "observed and given a likelihood");
    List<Double> values =
        Arrays.stream(likelihood)
            .map(value -> Require.nonNegative("a likelihood of " + Text.quote(variable), value))
            .boxed()
            .toList();
    if (values.stream().allMatch(value -> value == 0)) {
      throw new InputException(
          "the likelihood of "
              + Text.quote(variable)
              + " is all zeros, so no state could explain the observation; make one above 0");
    }
    return new Question(
        targets,
        observed,
        settings,
        plus(likelihoods, variable, values),
        sets,
        alternatives,
        ahead);
  }

  /**
   * Compares the answer with that to the same question, with this state in place of the one that
   * the variable is given or set to, or of those that it is among.
   *
   * @throws InputException if it is neither given nor set
   */
  public Question versus(String variable, String state) {
    if (!observed.containsKey(variable)
        && !settings.containsKey(variable)
        && !sets.containsKey(variable)) {
      throw new InputException(
          "there is nothing to compare "
              + Text.quote(variable)
              + " = "
              + Text.quote(state)
              + " with; first give that variable a state, or set it to one");
    }
    return new Question(
        targets, observed, settings, likelihoods, sets, plus(alternatives, variable, state), ahead);
  }

  /**
   * Asks for the targets so many steps after the evidence, in a network with lags such as X_lag1.
   *
   * @throws InputException unless the steps are from 0 to {@link #MAX_AHEAD}
   * @since 1.3
   */
  public Question ahead(int steps) {
    Require.within("the number of steps", steps, 0, MAX_AHEAD);
    return new Question(targets, observed, settings, likelihoods, sets, alternatives, steps);
  }

  /**
   * Returns how many steps after the evidence the targets are.
   *
   * @since 1.3
   */
  public int ahead() {
    return ahead;
  }

  private static void refuseSecond(String variable, Map<String, ?> earlier, String both) {
    if (earlier.containsKey(variable)) {
      throw new InputException(
          "variable " + Text.quote(variable) + " is both " + both + "; keep one");
    }
  }

  private static <T> Map<String, T> plus(Map<String, T> map, String variable, T value) {
    Map<String, T> copy = new LinkedHashMap<>(map);
    T earlier = copy.put(variable, Objects.requireNonNull(value));
    if (earlier != null && !earlier.equals(value)) {
      throw new InputException(
          "variable " + Text.quote(variable) + " is given two different values; keep one");
    }
    return Collections.unmodifiableMap(copy);
  }

  /** Returns the variables asked about. */
  public List<String> targets() {
    return targets;
  }

  /** Returns the states that were seen, by variable. */
  public Map<String, String> observed() {
    return observed;
  }

  /** Returns the states that are set, by variable. */
  public Map<String, String> settings() {
    return settings;
  }

  /** Returns the soft evidence, by variable. */
  public Map<String, List<Double>> likelihoods() {
    return likelihoods;
  }

  /**
   * Returns the states that a variable was seen to be among, by variable.
   *
   * @since 1.3
   */
  public Map<String, Set<String>> sets() {
    return sets;
  }

  /** Returns the question that this one is compared with, if any. */
  public Optional<Question> alternative() {
    if (alternatives.isEmpty()) {
      return Optional.empty();
    }
    Map<String, String> seen = new LinkedHashMap<>(observed);
    Map<String, String> set = new LinkedHashMap<>(settings);
    alternatives.forEach(
        (variable, state) -> (set.containsKey(variable) ? set : seen).put(variable, state));
    Map<String, Set<String>> rest = new LinkedHashMap<>(sets);
    rest.keySet().removeAll(alternatives.keySet());
    return Optional.of(
        new Question(
            targets,
            Collections.unmodifiableMap(seen),
            Collections.unmodifiableMap(set),
            likelihoods,
            Collections.unmodifiableMap(rest),
            Map.of(),
            ahead));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Question that
        && ahead == that.ahead
        && targets.equals(that.targets)
        && observed.equals(that.observed)
        && settings.equals(that.settings)
        && likelihoods.equals(that.likelihoods)
        && sets.equals(that.sets)
        && alternatives.equals(that.alternatives);
  }

  @Override
  public int hashCode() {
    return Objects.hash(targets, observed, settings);
  }

  /**
   * Returns the question as a formula, such as {@code P(X | A=a, do(B=b))}, without what it is
   * compared with.
   */
  @Override
  public String toString() {
    StringJoiner conditions = new StringJoiner(", ", " | ", "").setEmptyValue("");
    observed.forEach((variable, state) -> conditions.add(variable + "=" + state));
    sets.forEach(
        (variable, states) -> conditions.add(variable + " in {" + String.join(", ", states) + "}"));
    settings.forEach((variable, state) -> conditions.add("do(" + variable + "=" + state + ")"));
    likelihoods.forEach(
        (variable, values) ->
            conditions.add(
                variable
                    + "~"
                    + values.stream().map(Text::number).collect(Collectors.joining(":"))));
    return "P("
        + String.join(", ", targets)
        + (ahead == 0 ? "" : " in " + Text.count(ahead, "step"))
        + conditions
        + ")";
  }
}
