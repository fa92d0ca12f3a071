package dd.core.names;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The states of a variable that stand for numbers, in the order of those numbers. Immutable. */
public final class Bins {
  private final NumberRange[] bins;
  private final int[] states;

  private Bins(Map<Integer, NumberRange> byState) {
    states =
        byState.keySet().stream()
            .sorted(Comparator.comparing(state -> Objects.requireNonNull(byState.get(state))))
            .mapToInt(Integer::intValue)
            .toArray();
    bins = Arrays.stream(states).mapToObj(byState::get).toArray(NumberRange[]::new);
  }

  /**
   * Returns the bins of a variable's levels, or else of its states' names; none if they overlap.
   */
  public static Optional<Bins> of(List<String> states, List<Double> levels) {
    if (levels.isEmpty()) {
      return named(states);
    }
    Map<Integer, NumberRange> byState = new TreeMap<>();
    int step = levels.size() - states.size();
    for (int x = 0; x < states.size(); x++) {
      byState.put(x, NumberRange.between(levels.get(x), levels.get(x + step)));
    }
    return Optional.of(new Bins(byState));
  }

  /** Returns the bins that some names spell, if one at least is an interval and none overlap. */
  public static Optional<Bins> named(List<String> names) {
    Map<Integer, NumberRange> byState = genie(names);
    for (int x = 0; x < names.size(); x++) {
      int state = x;
      NumberRange.parse(names.get(x)).ifPresent(bin -> byState.put(state, bin));
    }
    unbound(names, byState);
    Bins found = new Bins(byState);
    boolean apart =
        IntStream.range(1, found.bins.length)
            .allMatch(i -> found.bins[i - 1].high() <= found.bins[i].low());
    return apart && byState.values().stream().anyMatch(bin -> bin.low() < bin.high())
        ? Optional.of(found)
        : Optional.empty();
  }

  /** In pyAgrum's {@code (1;5[, [5;9)}, a round bracket says that the end bin has no bound. */
  private static void unbound(List<String> names, Map<Integer, NumberRange> byState) {
    int last = names.size() - 1;
    if (last > 0 && names.get(0).matches("\\(.+;.+\\[") && names.get(last).matches("\\[.+;.+\\)")) {
      byState.computeIfPresent(
          0,
          (x, bin) ->
              new NumberRange(Double.NEGATIVE_INFINITY, bin.lowEnd(), bin.high(), bin.highEnd()));
      byState.computeIfPresent(
          last,
          (x, bin) ->
              new NumberRange(bin.low(), bin.lowEnd(), Double.POSITIVE_INFINITY, bin.highEnd()));
    }
  }

  /**
   * Reads GeNIe's {@code s1_below_10, s2_10_20, s3_20_up}. An underscore may also be a decimal
   * point, so each name must start with the bound on which the last one ended.
   */
  private static Map<Integer, NumberRange> genie(List<String> names) {
    Map<Integer, NumberRange> byState = new TreeMap<>();
    String low = "below";
    for (int x = 0; x < names.size(); x++) {
      String[] parts = names.get(x).split("_", 2);
      if (parts.length < 2
          || !parts[0].matches("\\p{Alpha}+\\d+")
          || !parts[1].startsWith(low + "_")) {
        return new TreeMap<>();
      }
      String high = parts[1].substring(low.length() + 1);
      double from = x == 0 ? Double.NEGATIVE_INFINITY : Decimals.parse(low.replace('_', '.'));
      double to =
          high.equals("up") ? Double.POSITIVE_INFINITY : Decimals.parse(high.replace('_', '.'));
      if (!(from < to)) {
        return new TreeMap<>();
      }
      byState.put(x, NumberRange.between(from, to));
      low = high;
    }
    return byState;
  }

  /**
   * Returns the number in a trimmed cell, which may end in a percent sign or be infinite, or NaN.
   */
  public static double number(String text) {
    double value =
        Names.number(text.endsWith("%") ? text.substring(0, text.length() - 1).strip() : text);
    return Double.isNaN(value) ? Decimals.parseLevel(text) : value;
  }

  /** Returns the states that are bins, from the lowest numbers to the highest. */
  public int[] order() {
    return states.clone();
  }

  /**
   * Returns the state of a number, or {@link Names#NONE}. A number on a bound between two bins goes
   * to the one that claims it, and otherwise to the higher.
   */
  public int state(double value) {
    int upper = lastFrom(value);
    int best = Names.NONE;
    for (int i = upper; i >= 0 && bins[i].high() >= value; i--) {
      boolean open = Double.isInfinite(value) || bins[i].admits(value);
      if (open && (best < 0 || (claims(bins[i], value) && !claims(bins[best], value)))) {
        best = i;
      }
    }
    return best < 0 ? Names.NONE : states[best];
  }

  /** Returns whether two bins admit a number, and their names do not say which has it. */
  public boolean isContested(double value) {
    int i = lastFrom(value);
    return i > 0
        && bins[i].admits(value)
        && bins[i - 1].admits(value)
        && claims(bins[i], value) == claims(bins[i - 1], value);
  }

  private static boolean claims(NumberRange bin, double value) {
    return (value == bin.low() ? bin.lowEnd() : bin.highEnd()) == NumberRange.End.CLOSED;
  }

  /** Returns the last bin that starts at or below a number, or -1. */
  private int lastFrom(double value) {
    int low = 0;
    for (int high = bins.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (bins[middle].low() <= value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low - 1;
  }
}
