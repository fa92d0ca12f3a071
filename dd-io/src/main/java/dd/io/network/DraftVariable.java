package dd.io.network;

import dd.core.names.Decimals;
import dd.core.network.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A variable as a file declares it, before anything is checked. */
public final class DraftVariable {
  final String name;
  final int line;
  final List<String> states = new ArrayList<>();
  String label = "";
  String step = "";
  List<Double> levels = List.of();
  List<String> stateLabels = List.of();
  List<String> learned = List.of();
  Variable.@Nullable Position position;
  Originals originals = Originals.parse("");

  DraftVariable(String name, int line) {
    this.name = name;
    this.line = line;
  }

  /** Appends states. */
  public void addStates(List<String> more) {
    states.addAll(more);
  }

  /**
   * Sets the numbers that the states stand for: one each, or one more for the bounds of intervals.
   * States without names are named after them. Levels that cannot be used are left out.
   */
  public void levels(List<String> spelled, boolean intervals) {
    if (states.stream().allMatch(String::isEmpty) && !spelled.isEmpty()) {
      states.clear();
      for (int x = intervals ? 1 : 0; x < spelled.size(); x++) {
        states.add(intervals ? spelled.get(x - 1) + " - " + spelled.get(x) : spelled.get(x));
      }
    }
    boolean fits = spelled.size() == states.size() + (intervals ? 1 : 0);
    levels = fits ? spelled.stream().map(Decimals::parseLevel).toList() : List.of();
  }

  /** Sets the labels of the states, if there is one for each. */
  public void stateLabels(List<String> labels) {
    stateLabels = labels.size() == states.size() ? labels : List.of();
  }

  /** Sets the parents that were chosen from data. */
  public void learned(List<String> parents) {
    learned = parents;
  }

  /** Marks the learned parents, which the file calls by the given names. */
  Variable marked(Variable variable, List<String> written) {
    return variable.withParents(
        variable.parents(),
        IntStream.range(0, written.size())
            .filter(w -> learned.contains(written.get(w)) || originals.isLearned(written.get(w)))
            .mapToObj(variable.parents()::get)
            .toList());
  }

  /** Sets what the variable does from step to step of a series. */
  public void step(String text) {
    step = text;
  }

  /** Sets the label for display. */
  public void label(String text) {
    label = text;
  }

  /** Sets the position from the first two numbers of a text, if it has them. */
  public void position(String text) {
    String[] words =
        text.replace('(', ' ').replace(')', ' ').replace(',', ' ').strip().split("\\s+", -1);
    if (words.length >= 2 && !Double.isNaN(Decimals.parse(words[0]) + Decimals.parse(words[1]))) {
      position = new Variable.Position(Decimals.parse(words[0]), Decimals.parse(words[1]));
    }
  }

  /** Takes a named property. Those that ddnet has no use for are ignored. */
  public void property(String key, String value) {
    switch (key) {
      case "position" -> position(value);
      case "label", "description" -> label(value);
      case Originals.KEY -> originals = Originals.parse(value);
      default -> {}
    }
  }

  /** Takes a property of the form {@code key = value}. */
  public void property(String text) {
    splitProperty(text, this::property);
  }

  static void splitProperty(String text, BiConsumer<String, String> taker) {
    String property = unquoted(text);
    int equals = property.indexOf('=');
    if (equals > 0) {
      taker.accept(property.substring(0, equals).strip(), unquoted(property.substring(equals + 1)));
    }
  }

  private static String unquoted(String text) {
    String bare = text.strip();
    return bare.length() > 1 && bare.startsWith("\"") && bare.endsWith("\"")
        ? bare.substring(1, bare.length() - 1)
        : bare;
  }
}
