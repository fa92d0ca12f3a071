package dd.io.csv;

import dd.core.InputException;
import dd.core.network.Network;
import dd.core.support.Text;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Collects the states of variables that do not declare them. They are sorted, so that they do not
 * depend on the order of the cases or of the files.
 */
public final class StateSurvey {
  private static final int MOST_STATES = 1_000;

  /** From this many values up, a column in which nearly every case has its own is an identifier. */
  private static final int FEWEST_IDENTIFIERS = 12;

  /** The most states of a numeric column with fractions, and without a warning of one with none. */
  private static final int MOST_FRACTIONS = 20;

  private static final int MOST_WHOLE_NUMBERS = 30;
  private static final Set<String> OFTEN_MISSING =
      Set.of("n/a", "#n/a", "na", "nan", "null", "<na>", ".", "-", "\\n");

  private final Network network;
  private final Map<Integer, Column> columns = new TreeMap<>();

  private static final class Column {
    final Set<String> values = new HashSet<>();
    String file = "the data";
    long cells;

    /** A value that was read as Windows-1252, which no declared state can confirm. */
    @Nullable String guessed;

    /** Whether a file of counts gave states, which then need no second look. */
    boolean settled;
  }

  /** Starts a survey of a network's variables that have no states. */
  public StateSurvey(Network network) {
    this.network = network;
    for (int v = 0; v < network.size(); v++) {
      if (network.variable(v).states().isEmpty()) {
        columns.put(v, new Column());
      }
    }
  }

  boolean isOpen(int v) {
    return columns.containsKey(v);
  }

  void see(int v, String file, String text, boolean guessedEncoding) {
    Column column = Objects.requireNonNull(columns.get(v));
    column.file = file;
    column.cells++;
    if (guessedEncoding && column.guessed == null && text.chars().anyMatch(c -> c > 127)) {
      column.guessed = text;
    }
    if (column.values.add(Formulas.unguard(Names.trim(text)))
        && column.values.size() > MOST_STATES) {
      throw notDiscrete(
          v, "over " + Text.number(MOST_STATES), "a continuous value or an identifier");
    }
  }

  /** Takes the states that a file of counts records. */
  public void see(Network counted) {

    columns.forEach(
        (v, column) -> {
          String name = network.variable(v).name();
          if (counted.contains(name)) {
            column.values.addAll(counted.variable(counted.indexOf(name)).states());
            column.settled = true;
          }
        });
  }

  /**
   * Returns the network with the states that were seen.
   *
   * @throws InputException if a column has no values, or looks continuous or like an identifier
   */
  public Network complete(Consumer<String> warnings) {
    Map<String, List<String>> states = new HashMap<>();
    columns.forEach(
        (v, column) -> {
          Consumer<String> warn =
              message ->
                  warnings.accept(
                      column.file
                          + ": column "
                          + Text.quote(network.variable(v).name())
                          + " "
                          + message);
          try {
            states.put(network.variable(v).name(), states(v, column, warn));
          } catch (InputException e) {
            throw e.at(column.file);
          }
        });
    return network.withStates(states);
  }

  private List<String> states(int v, Column column, Consumer<String> warn) {
    if (column.values.isEmpty()) {
      throw new InputException(
          "variable "
              + Text.quote(network.variable(v).name())
              + " has no values, so its states are unknown; declare them in the network");
    }
    List<String> states = merged(column.values, warn);
    int size = states.size();
    List<String> numbers = states.stream().map(Names::numberKey).filter(Objects::nonNull).toList();
    boolean numeric = numbers.size() > 0.9 * size;
    if (!column.settled
        && numeric
        && size > MOST_FRACTIONS
        && numbers.stream().anyMatch(number -> new BigDecimal(number).scale() > 0)) {
      throw notDiscrete(v, Text.number(size), "a continuous value");
    }
    if (!column.settled && size >= FEWEST_IDENTIFIERS && size > 0.9 * column.cells) {
      throw notDiscrete(v, Text.number(size), "an identifier or a continuous value");
    }
    if (numeric && size > MOST_WHOLE_NUMBERS) {
      warn.accept(
          "has "
              + size
              + " different numbers, each of which is a state; if it is a continuous measurement,"
              + " bin it");
    }
    if (column.guessed != null) {
      warn.accept(
          "is not UTF-8 and was read as Windows-1252; if "
              + Text.quote(column.guessed)
              + " looks wrong, save the file as UTF-8");
    }
    warnOfLookalikes(states, warn);
    states.sort(
        numbers.size() == size
            ? Comparator.comparing(state -> new BigDecimal(Names.numberKey(state)))
            : Comparator.naturalOrder());
    return states;
  }

  /** Joins the spellings of one number or one Unicode text, under the shortest. */
  private static List<String> merged(Set<String> values, Consumer<String> warn) {
    Map<String, String> spellings = new TreeMap<>();
    List<String> joined = new ArrayList<>();
    for (String value :
        values.stream()
            .map(Names::composed)
            .distinct()
            .sorted(
                Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
            .toList()) {
      String number = Names.numberKey(value);
      String first = spellings.putIfAbsent(number == null ? "text " + value : number, value);
      if (first != null && joined.isEmpty()) {
        joined.addAll(List.of(first, value));
      }
    }
    if (!joined.isEmpty()) {
      warn.accept(
          "spells a number in several ways, such as "
              + Text.list(joined)
              + ", which were taken as one state");
    }
    return new ArrayList<>(spellings.values());
  }

  private static void warnOfLookalikes(List<String> states, Consumer<String> warn) {
    Map<String, String> byKey = new HashMap<>();
    Set<String> alike = new LinkedHashSet<>();
    for (String state : states) {
      String other = byKey.putIfAbsent(Names.key(state).replaceFirst("\\.$", ""), state);
      alike.addAll(other == null ? List.of() : List.of(other, state));
      if (Names.key(state).matches("(grand )?total:?")) {
        warn.accept(
            "holds "
                + Text.quote(state)
                + ", which was taken as a state; if that line sums the others, remove it");
      }
      if (OFTEN_MISSING.contains(Names.key(state))) {
        warn.accept(
            "holds "
                + Text.quote(state)
                + ", which was taken as a state; if it means missing, pass it to --na");
      }
    }
    if (!alike.isEmpty()) {
      warn.accept(
          "holds "
              + Text.list(alike)
              + ", which were taken as different states; if they are the same, declare the states"
              + " in the network");
    }
  }

  private InputException notDiscrete(int v, String count, String kind) {
    return new InputException(
        "column "
            + Text.quote(network.variable(v).name())
            + " has "
            + count
            + " different values, and looks like "
            + kind
            + "; bin it, take it out of the network, or declare its states there");
  }
}
