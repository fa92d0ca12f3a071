package dd.io.cases.time;

import dd.core.InputException;
import dd.core.support.Text;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The time from one line of a series to the next. */
record Step(long size, Unit unit) {
  private static final Pattern SPELLING =
      Pattern.compile("([1-9]\\d{0,17})(?: (month|day|second)s?)?");

  /** What times are counted in, from the one that is tried first. */
  enum Unit {
    NUMBER,
    MONTH,
    DAY,
    SECOND
  }

  /** Reads what {@link #toString} wrote. */
  static Step parse(String text) {
    Matcher parts = SPELLING.matcher(text);
    if (!parts.matches()) {
      throw new InputException("the network has the step " + Text.quote(text))
          .remedy("write it like 1, 3 months, 7 days or 3600 seconds");
    }
    return new Step(
        Long.parseLong(parts.group(1)),
        parts.group(2) == null
            ? Unit.NUMBER
            : Unit.valueOf(parts.group(2).toUpperCase(Locale.ROOT)));
  }

  @Override
  public String toString() {
    return unit == Unit.NUMBER
        ? Long.toString(size)
        : size + " " + unit.name().toLowerCase(Locale.ROOT) + (size == 1 ? "" : "s");
  }
}
