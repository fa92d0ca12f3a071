package dd.io.cases.source.xlsx;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number of a workbook as its format shows it, in no locale: without grouping, currency or
 * colour.
 */
final class Shown {
  /** A spreadsheet shows this many digits, which hides the error of a sum such as 0.1 + 0.2. */
  private static final MathContext DIGITS = new MathContext(15);

  private static final Pattern DATE_PART =
      Pattern.compile("\"[^\"]*\"|\\\\.|am/pm|y+|m+|d+|h+|s+|.");

  /** The days that a date can be: up to the year 9999. */
  private static final int LAST_DAY = 2_958_465;

  private final String code;
  private final String bare;
  private final boolean date;
  private final int decimals;

  /**
   * Takes a format's number and code. The dates that follow the reader's locale are shown as ISO's.
   */
  Shown(int id, @Nullable String spelled) {
    boolean local = id == 14 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
    String given =
        local ? "yyyy-mm-dd" : id == 22 ? "yyyy-mm-dd hh:mm" : spelled == null ? "" : spelled;
    code =
        given
            .toLowerCase(Locale.ROOT)
            .replaceAll("\\[[^\\]]*]|_.|\\*.|general", "")
            .split(";", -1)[0];
    bare = code.replaceAll("\"[^\"]*\"|\\\\.", "");
    date = bare.matches(".*[ymdhs].*") && !given.matches("(?i).*\\[[hms]+].*");
    boolean fixed = bare.matches("[^e?/@]*0[^e?/@]*") && !bare.matches(".*,%?\\s*");
    decimals = fixed ? bare.replaceFirst("^[^.]*\\.?", "").replaceAll("[^0#]", "").length() : -1;
  }

  String of(BigDecimal value, Supplier<LocalDateTime> asDate) {
    if (Math.abs(value.scale()) > 400) {
      return Double.toString(value.doubleValue());
    }
    if (date && value.signum() >= 0 && value.doubleValue() <= LAST_DAY) {
      return date(asDate.get().plusNanos(500_000_000));
    }
    boolean percent = bare.indexOf('%') >= 0;
    BigDecimal number = value.round(DIGITS).scaleByPowerOfTen(percent ? 2 : 0);
    String text =
        (decimals < 0
                ? number.stripTrailingZeros()
                : number.setScale(decimals, RoundingMode.HALF_UP))
            .toPlainString();
    // A code such as 007 keeps its zeros.
    int padding =
        decimals == 0 && number.signum() >= 0 && bare.replace("0", "").isEmpty()
            ? bare.length() - text.length()
            : 0;
    return "0".repeat(Math.max(0, padding)) + text + (percent ? "%" : "");
  }

  /** Returns a number with all its digits, if the format would round some away. */
  Optional<String> unrounded(BigDecimal value) {
    if (date || decimals < 0 || Math.abs(value.scale()) > 400) {
      return Optional.empty();
    }
    boolean percent = bare.indexOf('%') >= 0;
    BigDecimal number = value.round(DIGITS).scaleByPowerOfTen(percent ? 2 : 0).stripTrailingZeros();
    return number.scale() > decimals
        ? Optional.of(number.toPlainString() + (percent ? "%" : ""))
        : Optional.empty();
  }

  private String date(LocalDateTime time) {
    // A date that was saved with a time of midnight is meant as a day.
    String shown =
        bare.contains("d") && time.toLocalTime().toSecondOfDay() == 0
            ? code.replaceFirst("[\\\\ t]*h.*", "")
            : code;
    StringBuilder out = new StringBuilder();
    char previous = ' ';
    for (Matcher part = DATE_PART.matcher(shown); part.find(); ) {
      String token = part.group();
      boolean minutes = previous == 'h' || shown.startsWith(":s", part.end());
      String pattern = pattern(token, minutes);
      out.append(
          pattern.isEmpty()
              ? token.replaceAll("^[\"\\\\]|\"$", "")
              : DateTimeFormatter.ofPattern(pattern, Locale.US).format(time));
      previous = pattern.isEmpty() ? previous : token.charAt(0);
    }
    return out.toString();
  }

  private String pattern(String token, boolean minutes) {
    int length = Math.min(4, token.length());
    return switch (token.charAt(0)) {
      case 'y' -> length > 2 ? "uuuu" : "uu";
      case 'm' -> (minutes && length < 3 ? "m" : "M").repeat(length);
      case 'd' -> (length > 2 ? "E" : "d").repeat(length);
      case 'h' -> (bare.contains("am/pm") ? "h" : "H").repeat(Math.min(2, length));
      case 's' -> "s".repeat(Math.min(2, length));
      default -> token.equals("am/pm") ? "a" : "";
    };
  }
}
