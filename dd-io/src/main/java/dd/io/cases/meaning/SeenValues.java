package dd.io.cases.meaning;

import dd.core.InputException;
import dd.core.Phrase;
import dd.core.Remark;
import dd.core.names.Bins;
import dd.core.names.Names;
import dd.core.support.Text;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The values that the data holds for a variable without declared states, and the states that they
 * make.
 */
final class SeenValues {
  static final int MOST_STATES = 1_000;

  /** From this many values up, a column in which nearly every case has its own is an identifier. */
  private static final int FEWEST_IDENTIFIERS = 12;

  /** The most states of a numeric column with fractions, and without a warning of one with none. */
  private static final int MOST_FRACTIONS = 20;

  private static final int MOST_WHOLE_NUMBERS = 30;
  private static final Set<String> OFTEN_MISSING =
      Set.of("n/a", "#n/a", "na", "nan", "null", "<na>", ".", "-", "\\n");

  private final String name;
  private final ReadOptions rules;
  private final int bins;
  private final Map<String, long[]> values = new HashMap<>();
  final Set<String> declared = new LinkedHashSet<>();
  private final Quantiles numbers = new Quantiles();
  private @Nullable String firstText;
  long cells;

  /** Whether a file of counts gave states, which then need no second look. */
  private boolean settled;

  String file = "the data";
  double sum;

  SeenValues(String name, ReadOptions rules) {
    this.name = name;
    this.rules = rules;
    bins = rules.binsByVariable.getOrDefault(name, rules.bins);
  }

  /** Takes a value that is not missing. */
  void add(String value, double weight) {
    double number = Bins.number(value);
    if (!Double.isNaN(number)) {
      sum += number;
      if (bins > 0) {
        numbers.add(number, weight);
      }
    } else if (bins > 0 && rules.unknownIsMissing && rules.binsByVariable.containsKey(name)) {
      return;
    } else if (rules.binsByVariable.containsKey(name)) {
      throw new InputException(
              "the value "
                  + Text.quote(value)
                  + " of "
                  + Text.quote(name)
                  + " is no number, so it falls in no bin")
          .remedy("if it means missing, use {withMissingTokens}");
    } else if (firstText == null) {
      firstText = value;
    }
    cells++;
    long[] count = values.get(value);
    if (count != null) {
      count[0]++;
    } else if (values.size() <= MOST_STATES) {
      values.put(value, new long[] {1});
    }
    if (values.size() > MOST_STATES && !isBinned()) {
      throw notDiscrete("over " + Text.number(MOST_STATES), "a continuous value or an identifier");
    }
  }

  /** Takes states that a format declares, in their order. */
  void declare(List<String> states) {
    declared.addAll(states);
  }

  /** Takes the states that a file of counts records. */
  void settle(List<String> states) {
    states.stream()
        .filter(state -> !state.equals(Names.NO_VALUE))
        .forEach(state -> values.computeIfAbsent(state, key -> new long[1]));
    settled = true;
  }

  long count(String value) {
    return values.getOrDefault(value, new long[1])[0];
  }

  Set<String> values() {
    return values.keySet();
  }

  boolean isBinned() {
    return rules.binsByVariable.containsKey(name)
        || (bins > 0
            && firstText == null
            && declared.isEmpty()
            && !settled
            && numbers.size() > bins);
  }

  /** Returns the states: bins, or those declared and then the others, sorted. */
  List<String> states(Consumer<Remark> warn) {
    if (values.isEmpty() && declared.isEmpty()) {
      throw new InputException(
              "variable " + Text.quote(name) + " has no values, so its states are unknown")
          .remedy(
              "declare them in the network, or give their number by {withLatent=}", name + "=2");
    }
    if (isBinned()) {
      List<Double> cuts = numbers.cuts(bins);
      if (cuts.size() + 1 < bins) {
        warn.accept(
            Remark.warning(
                "few-bins",
                "has too few different values for "
                    + bins
                    + " bins, and got "
                    + (cuts.size() + 1)));
      }
      return Quantiles.names(cuts);
    }
    List<String> states = merged(warn);
    if (declared.isEmpty()) {
      checkDiscrete(states, warn);
    }
    warnOfLookalikes(states, warn);
    return Stream.concat(declared.stream(), sorted(states).stream()).toList();
  }

  private void checkDiscrete(List<String> states, Consumer<Remark> warn) {
    int size = states.size();
    List<String> numeric = states.stream().map(Names::numberKey).filter(Objects::nonNull).toList();
    boolean mostly = numeric.size() > 0.9 * size;
    if (!settled
        && mostly
        && size > MOST_FRACTIONS
        && numeric.stream().anyMatch(number -> new BigDecimal(number).scale() > 0)) {
      throw notDiscrete(Text.number(size), "a continuous value");
    }
    if (!settled && size >= FEWEST_IDENTIFIERS && size > 0.9 * cells) {
      throw notDiscrete(Text.number(size), "an identifier or a continuous value");
    }
    if (mostly && size > MOST_WHOLE_NUMBERS) {
      warn.accept(
          Remark.warning(
                  "many-numbers", "has " + size + " different numbers, each of which is a state")
              .remedy(Phrase.plain("if it is a measurement, ").then(binning())));
    } else if (bins > 0 && firstText != null && numbers.size() > bins) {
      warn.accept(Remark.warning("not-binned", "was not cut into bins").remedy(binning()));
    }
  }

  private Phrase binning() {
    return bins > 0 && firstText != null
        ? Phrase.of(
            "it holds {}, which is no number; if that means missing, use {withMissingTokens}",
            Text.quote(firstText))
        : Phrase.of("cut it into bins by {withBins} or {withCuts}");
  }

  /** Numbers and intervals sort by value, before any other text. */
  private static List<String> sorted(List<String> states) {
    List<String> texts = states.stream().sorted().toList();
    if (texts.stream().allMatch(state -> Names.numberKey(state) != null)) {
      return texts.stream()
          .sorted(Comparator.comparing(state -> new BigDecimal(Names.numberKey(state))))
          .toList();
    }
    Set<String> sorted = new LinkedHashSet<>();
    Bins.named(texts)
        .ifPresent(found -> Arrays.stream(found.order()).forEach(x -> sorted.add(texts.get(x))));
    sorted.addAll(texts);
    return List.copyOf(sorted);
  }

  /** Joins the spellings of one number or one Unicode text, under the shortest. */
  private List<String> merged(Consumer<Remark> warn) {
    Map<String, String> spellings = new TreeMap<>();
    List<String> joined = new ArrayList<>();
    Names known = new Names(List.copyOf(declared));
    for (String value :
        values.keySet().stream()
            .filter(value -> known.exactly(value) < 0 && known.loosely(value) < 0)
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
          Remark.warning(
              "merged-spellings",
              "spells a number in several ways, such as "
                  + Text.list(joined)
                  + ", which were taken as one state"));
    }
    return new ArrayList<>(spellings.values());
  }

  private void warnOfLookalikes(List<String> states, Consumer<Remark> warn) {
    Map<String, String> byKey = new HashMap<>();
    Set<String> alike = new LinkedHashSet<>();
    for (String state : states) {
      String other = byKey.putIfAbsent(Names.key(state).replaceFirst("\\.$", ""), state);
      alike.addAll(other == null ? List.of() : List.of(other, state));
      if (TotalLabels.isLabel(state)) {
        warn.accept(
            Remark.warning(
                    "total-as-state", "holds " + Text.quote(state) + ", which was taken as a state")
                .remedy("if that line sums the others, remove it"));
      }
      if (OFTEN_MISSING.contains(Names.key(state)) && !rules.keptTokens.contains(state)) {
        warn.accept(
            Remark.warning(
                    "missing-as-state",
                    "holds " + Text.quote(state) + ", which was taken as a state")
                .remedy("if it means missing, pass it to {withMissingTokens}"));
      }
    }
    if (!alike.isEmpty()) {
      warn.accept(
          Remark.warning(
                  "similar-states",
                  "holds " + Text.list(alike) + ", which were taken as different states")
              .remedy(
                  "if they are the same, declare the states in the network, or join them by"
                      + " {withCodeBook}"));
    }
  }

  private InputException notDiscrete(String count, String kind) {
    return new InputException(
            "column "
                + Text.quote(name)
                + " has "
                + count
                + " different values, and looks like "
                + kind)
        .remedy(
            binning()
                .then(Phrase.plain(", take it out of the network, or declare its states there")));
  }
}
