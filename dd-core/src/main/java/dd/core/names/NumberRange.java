package dd.core.names;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The numbers that a state stands for. */
public record NumberRange(double low, End lowEnd, double high, End highEnd)
    implements Comparable<NumberRange> {
  private static final String NUMBER =
      "([-+]?(?:inf(?:inity)?|∞|(?:\\d+\\.?\\d*|\\.\\d+)(?:e[-+]?\\d+)?))\\s?%?";

  /** bnlearn's BIF has an underscore for each round bracket and comma. */
  private static final Pattern BRACKETS =
      Pattern.compile("([(\\[\\]_])\\s*" + NUMBER + "\\s*[-,;_]\\s*" + NUMBER + "\\s*([)\\]\\[_])");

  private static final Pattern RANGE =
      Pattern.compile(NUMBER + "\\s*(?:-|_|\\.\\.|to|_to_)\\s*(<?)" + NUMBER);
  private static final Pattern BELOW =
      Pattern.compile("(<=|≤|up to|<|below|under|less than)[\\s_]*" + NUMBER);
  private static final Pattern ABOVE =
      Pattern.compile("(>=|≥|>|above|over|more than)[\\s_]*" + NUMBER);
  private static final Pattern AND_UP =
      Pattern.compile(NUMBER + "\\s*(?:\\+|(?:or|and) (?:more|over|above|older|up))");
  private static final int LONGEST_NAME = 100;

  /** Whether a bound itself belongs to the bin. */
  public enum End {
    CLOSED,
    OPEN,
    UNSTATED
  }

  /** Returns the bin that a name spells, which for a plain number holds that number alone. */
  public static Optional<NumberRange> parse(String name) {
    if (name.length() > LONGEST_NAME) {
      return Optional.empty();
    }
    String text =
        ArffQuotes.strip(Names.trim(name))
            .toLowerCase(Locale.ROOT)
            .replace('\u2212', '-')
            .replace('\u2013', '-');
    return Optional.ofNullable(spelled(text)).filter(bin -> bin.low <= bin.high);
  }

  private static @Nullable NumberRange spelled(String text) {
    double value = Names.number(text);
    if (!Double.isNaN(value)) {
      return new NumberRange(value, End.CLOSED, value, End.CLOSED);
    }
    Matcher found = BRACKETS.matcher(text);
    if (found.matches()) {
      return new NumberRange(
          number(found, 2),
          closedIf(found.group(1).equals("[")),
          number(found, 3),
          closedIf(found.group(4).equals("]")));
    }
    if (found.reset().usePattern(RANGE).matches()) {
      return new NumberRange(
          number(found, 1),
          End.UNSTATED,
          number(found, 3),
          found.group(2).isEmpty() ? End.UNSTATED : End.OPEN);
    }
    if (found.reset().usePattern(BELOW).matches()) {
      return new NumberRange(
          Double.NEGATIVE_INFINITY,
          End.OPEN,
          number(found, 2),
          closedIf(List.of("<=", "≤", "up to").contains(found.group(1))));
    }
    if (found.reset().usePattern(ABOVE).matches()) {
      return new NumberRange(
          number(found, 2),
          closedIf(List.of(">=", "≥").contains(found.group(1))),
          Double.POSITIVE_INFINITY,
          End.OPEN);
    }
    return found.reset().usePattern(AND_UP).matches()
        ? between(number(found, 1), Double.POSITIVE_INFINITY)
        : null;
  }

  private static double number(Matcher found, int group) {
    return Decimals.parseLevel(found.group(group));
  }

  private static End closedIf(boolean closed) {
    return closed ? End.CLOSED : End.OPEN;
  }

  /**
   * Returns the bin between two bounds, in either order, that says nothing of the bounds
   * themselves.
   */
  static NumberRange between(double a, double b) {
    return new NumberRange(Math.min(a, b), End.UNSTATED, Math.max(a, b), End.UNSTATED);
  }

  boolean admits(double value) {
    return (value > low || (value == low && lowEnd != End.OPEN))
        && (value < high || (value == high && highEnd != End.OPEN));
  }

  @Override
  public int compareTo(NumberRange other) {
    return low != other.low ? Double.compare(low, other.low) : Double.compare(high, other.high);
  }
}
