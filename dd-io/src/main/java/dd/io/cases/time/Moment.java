package dd.io.cases.time;

import dd.core.InputException;
import dd.core.support.Text;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A cell of the column of times.
 *
 * @param value a whole number, or a date's seconds since 1970
 * @param date null for a whole number
 */
record Moment(long value, @Nullable LocalDateTime date) {
  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d{1,18}");
  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{4})[-/](\\d\\d?)(?:[-/](\\d\\d?)"
              + "(?:[ T](\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:\\.0+)?)? ?(?:UTC|(Z|[-+][\\d:]+))?)?)?");

  /** Refuses a date that starts with its day or month, since which of them is in doubt. */
  static Moment parse(String text) {
    if (WHOLE.matcher(text).matches()) {
      return new Moment(Long.parseLong(text), null);
    }
    Matcher parts = DATE.matcher(text);
    if (!parts.matches()) {
      throw new InputException(
              "the time "
                  + Text.quote(text)
                  + " is no whole number, and no date that starts with its year")
          .remedy("write it like 3, 2024-03, 2024-03-31 or 2024-03-31 14:30");
    }
    int[] fields =
        IntStream.rangeClosed(1, 6)
            .map(i -> parts.group(i) != null ? Integer.parseInt(parts.group(i)) : i == 3 ? 1 : 0)
            .toArray();
    try {
      LocalDateTime date =
          LocalDateTime.of(fields[0], fields[1], fields[2], fields[3], fields[4], fields[5]);
      return new Moment(
          date.toEpochSecond(ZoneOffset.of(Objects.requireNonNullElse(parts.group(7), "Z"))), date);
    } catch (DateTimeException e) {
      throw new InputException(
          "the time " + Text.quote(text) + " is in no calendar; correct it", e);
    }
  }

  /** Returns the time to a later moment in some unit, or -1 if that is no whole number of them. */
  long until(Moment later, Step.Unit unit) {
    if (date == null || later.date == null) {
      return unit == Step.Unit.NUMBER ? later.value - value : -1;
    }
    boolean sameClock = date.toLocalTime().equals(later.date.toLocalTime());
    // Days and months go by the clock on the wall, which summer time does not move.
    return switch (unit) {
      case NUMBER -> -1;
      case SECOND -> later.value - value;
      case DAY -> sameClock ? ChronoUnit.DAYS.between(date, later.date) : -1;
      case MONTH ->
          sameClock && (fallsOn(date, later.date) || fallsOn(later.date, date))
              ? ChronoUnit.MONTHS.between(YearMonth.from(date), YearMonth.from(later.date))
              : -1;
    };
  }

  /** Returns whether a date has another's day of the month, or the last that its month allows. */
  private static boolean fallsOn(LocalDateTime date, LocalDateTime other) {
    return date.getDayOfMonth()
        == Math.min(other.getDayOfMonth(), YearMonth.from(date).lengthOfMonth());
  }
}
