package dd.core.network;

import dd.core.InputException;
import dd.core.names.Bins;
import dd.core.names.Names;
import dd.core.support.Require;
import dd.core.support.Text;
import java.io.Serializable;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A discrete variable: its name, states and parents, and how a diagram shows it. Immutable. */
public final class Variable implements Serializable {
  /**
   * The {@link #step} of a variable that keeps its state through a series.
   *
   * @since 1.3
   */
  public static final String CONSTANT = "constant";

  private static final long serialVersionUID = 1;

  private final String name;
  private final List<String> states;
  private final List<String> parents;
  private final String label;
  private final @Nullable Position position;
  private final List<Double> levels;
  private final List<String> stateLabels;
  private final List<String> learned;
  private final String step;

  /** A place in a diagram, in the units of the file that gave it. */
  public record Position(double x, double y) implements Serializable {
    /** Checks that both coordinates are finite. */
    public Position {
      if (!Double.isFinite(x) || !Double.isFinite(y)) {
        throw new InputException("a position must be finite, but is (" + x + ", " + y + ")");
      }
    }
  }

  private Variable(
      String name,
      List<String> states,
      List<String> parents,
      String label,
      @Nullable Position position,
      List<Double> levels,
      List<String> stateLabels,
      List<String> learned,
      String step) {
    this.step = step;
    this.learned = learned;
    this.stateLabels = stateLabels;
    this.levels = levels;
    this.name = name;
    this.states = states;
    this.parents = parents;
    this.label = label;
    this.position = position;
  }

  /**
   * Returns a variable.
   *
   * @param states the states in order, or none if they are to come from the data
   * @param parents the names of the parents in order
   * @throws InputException if a name is empty or repeated
   */
  public static Variable of(String name, List<String> states, List<String> parents) {
    if (name.isEmpty()) {
      throw new InputException("a variable has no name; give it one");
    }
    return new Variable(
        name,
        distinct(name, "state", states),
        distinct(name, "parent", parents),
        "",
        null,
        List.of(),
        List.of(),
        List.of(),
        "");
  }

  private static List<String> distinct(String variable, String kind, List<String> names) {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (name.isEmpty()) {
        throw new InputException(
            "variable " + Text.quote(variable) + " has a " + kind + " with no name; give it one");
      }
      if (!seen.add(name)) {
        throw new InputException(
            "variable "
                + Text.quote(variable)
                + " lists the "
                + kind
                + " "
                + Text.quote(name)
                + " twice; keep one");
      }
    }
    return List.copyOf(names);
  }

  /** Returns a copy with other states. */
  public Variable withStates(List<String> states) {
    return new Variable(
        name,
        distinct(name, "state", states),
        parents,
        label,
        position,
        states.size() == this.states.size() ? levels : List.of(),
        states.size() == this.states.size() ? stateLabels : List.of(),
        learned,
        step);
  }

  /**
   * Returns a copy with other parents.
   *
   * @param learned those of them that were chosen from data; any other name is ignored
   * @since 1.3
   */
  public Variable withParents(List<String> parents, Collection<String> learned) {
    return new Variable(
        name,
        states,
        distinct(name, "parent", parents),
        label,
        position,
        levels,
        stateLabels,
        parents.stream().filter(learned::contains).toList(),
        step);
  }

  /**
   * Returns the parents that were chosen from data, and so need not be causes.
   *
   * @since 1.3
   */
  public List<String> learnedParents() {
    return learned;
  }

  /**
   * Returns a copy with a {@link #step}.
   *
   * @since 1.3
   */
  public Variable withStep(String step) {
    return new Variable(name, states, parents, label, position, levels, stateLabels, learned, step);
  }

  /**
   * Returns what lines in time showed: of a lag, the length of one step, such as {@code 7 days}; of
   * another variable, perhaps {@link #CONSTANT}; or else the empty text.
   *
   * @since 1.3
   */
  public String step() {
    return step;
  }

  /** Returns a copy with a label for display. A label that repeats the name counts as none. */
  public Variable withLabel(String label) {
    return new Variable(
        name,
        states,
        parents,
        label.equals(name) ? "" : label,
        position,
        levels,
        stateLabels,
        learned,
        step);
  }

  /** Returns a copy with a place in a diagram. */
  public Variable withPosition(Position position) {
    Objects.requireNonNull(position, "position");
    return new Variable(name, states, parents, label, position, levels, stateLabels, learned, step);
  }

  /**
   * Returns a copy whose states stand for numbers, so that a number in the data finds its state.
   *
   * @param levels a value for each of the K states, or the K + 1 bounds of their intervals, rising
   *     or falling and perhaps infinite; a number on a bound belongs to the higher interval
   * @throws InputException for any other count, a repeated level, or bounds out of order
   * @since 1.1
   */
  public Variable withLevels(List<Double> levels) {
    boolean bounds = levels.size() == states.size() + 1 && !states.isEmpty();
    boolean sound =
        (bounds || levels.isEmpty() || levels.size() == states.size())
            && levels.stream().filter(level -> !level.isNaN()).distinct().count() == levels.size();
    for (int i = 2; bounds && i < levels.size(); i++) {
      sound &= (levels.get(i) > levels.get(i - 1)) == (levels.get(1) > levels.get(0));
    }
    if (!sound) {
      throw new InputException(
          "variable "
              + Text.quote(name)
              + " has "
              + Text.count(states.size(), "state")
              + ", so its levels must be as many different numbers, or one more in order");
    }
    return new Variable(
        name, states, parents, label, position, List.copyOf(levels), stateLabels, learned, step);
  }

  /**
   * Returns the numbers that the states stand for, as {@link #withLevels} takes them, or none.
   *
   * @since 1.1
   */
  public List<Double> levels() {
    return levels;
  }

  /**
   * Returns a copy whose states have labels for display, by which the data may also name them.
   *
   * @throws InputException unless there is one for each state, or none
   * @since 1.2
   */
  public Variable withStateLabels(List<String> labels) {
    Require.length("the labels of the states", labels.size(), labels.isEmpty() ? 0 : states.size());
    return new Variable(
        name,
        states,
        parents,
        label,
        position,
        levels,
        labels.equals(states) ? List.of() : List.copyOf(labels),
        learned,
        step);
  }

  /**
   * Returns a label for each state, or none.
   *
   * @since 1.2
   */
  public List<String> stateLabels() {
    return stateLabels;
  }

  /** Returns the name, which is unique in a network. */
  public String name() {
    return name;
  }

  /** Returns the states in order, or none if they are still to come from the data. */
  public List<String> states() {
    return states;
  }

  /** Returns the names of the parents in order. */
  public List<String> parents() {
    return parents;
  }

  /** Returns the label for display, which is empty if there is none. */
  public String label() {
    return label;
  }

  /** Returns the place in a diagram. */
  public Optional<Position> position() {
    return Optional.ofNullable(position);
  }

  /**
   * Returns the index of a state.
   *
   * @throws InputException if there is no such state
   */
  public int stateIndex(String state) {
    int index = states.indexOf(state);
    if (index < 0) {
      throw new InputException(
          "variable "
              + Text.quote(name)
              + " has no state "
              + Text.quote(state)
              + "; its states are "
              + Text.list(states));
    }
    return index;
  }

  /**
   * Returns the index of the state that some text means: the state of that name; else the bin of a
   * number; else the one state that differs only in letter case or in how a number is spelled.
   *
   * @throws InputException if there is none
   * @since 1.2
   */
  public int stateFor(String text) {
    int index = states.indexOf(text);
    double number = index < 0 ? Bins.number(Names.trim(text)) : Double.NaN;
    if (!Double.isNaN(number)) {
      index = Bins.of(states, levels).map(bins -> bins.state(number)).orElse(Names.NONE);
    }
    index = index < 0 ? new Names(states).loosely(text) : index;
    return index < 0 ? stateIndex(text) : index;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Variable that
        && name.equals(that.name)
        && states.equals(that.states)
        && parents.equals(that.parents)
        && learned.equals(that.learned)
        && step.equals(that.step)
        && label.equals(that.label)
        && levels.equals(that.levels)
        && stateLabels.equals(that.stateLabels)
        && Objects.equals(position, that.position);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, states, parents);
  }

  @Override
  public String toString() {
    return name + states + (parents.isEmpty() ? "" : " given " + parents);
  }
}
