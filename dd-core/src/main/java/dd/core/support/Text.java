package dd.core.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.stream.Collectors;

/** Words and numbers for messages, the same in every locale. */
public final class Text {
  private static final int LONGEST_NAME = 80;
  private static final int LONGEST_LIST = 20;

  private Text() {}

  /** Quotes a user's text, shortened if it is very long. */
  public static String quote(String text) {
    int size = text.codePointCount(0, text.length());
    if (size <= LONGEST_NAME) {
      return "'" + printable(text) + "'";
    }
    // Long names often differ only at their ends.
    return "'"
        + printable(
            text.substring(0, text.offsetByCodePoints(0, LONGEST_NAME - 20))
                + "..."
                + text.substring(text.offsetByCodePoints(0, size - 20)))
        + "'";
  }

  /** Spells out control characters, which would otherwise break a line or steer a terminal. */
  public static String printable(String text) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c)) {
        out.append("\\x").append(HexFormat.of().toHexDigits((byte) c));
      } else {
        out.append(c);
      }
    }
    return out.toString();
  }

  /** Lists the first few names, and says how many more there are. */
  public static String list(Collection<String> names) {
    String shown = String.join(", ", names.stream().limit(LONGEST_LIST).map(Text::quote).toList());
    int more = names.size() - LONGEST_LIST;
    return more > 0 ? shown + " and " + number(more) + " more" : names.isEmpty() ? "none" : shown;
  }

  /** Writes a count with its noun, such as {@code 1 case} or {@code 2,201 cases}. */
  public static String count(double count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Writes a whole number with grouped thousands, and a fraction or a vast one to four digits. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    if (Math.abs(value) >= 1e15 || (value != Math.rint(value) && Math.abs(value) < 1000)) {
      BigDecimal rounded = new BigDecimal(value).round(new MathContext(4));
      BigDecimal bare = rounded.stripTrailingZeros();
      return Math.abs(value) >= 1 && Math.abs(value) < 1e15
          ? bare.toPlainString()
          : bare.toString().replace('E', 'e');
    }
    StringBuilder digits = new StringBuilder(Long.toString(Math.round(Math.abs(value))));
    for (int at = digits.length() - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return (value < 0 ? "-" : "") + digits;
  }

  /** Writes a number with a fixed count of decimals. */
  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString()
        : Double.toString(value);
  }

  /**
   * Writes a probability to three decimals, and with two significant digits of a rare event or of
   * its complement.
   */
  public static String probability(double p) {
    double rarer = Math.min(p, 1 - p);
    if (!(rarer > 0 && rarer < 0.00995)) {
      return fixed(p, 3);
    }
    if (rarer >= 1e-6) {
      return fixed(p, 1 - (int) Math.floor(Math.log10(rarer * 1.005)));
    }
    return p > 0.5
        ? ">0.999999"
        : new BigDecimal(p).round(new MathContext(2)).toString().replace('E', 'e');
  }

  /** Writes a number to so many significant digits, without an exponent. */
  public static String significant(double value, int digits) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(digits)).toPlainString()
        : Double.toString(value);
  }

  /** Lists the first few numbers of an array. */
  public static String numbers(double[] values) {
    return Arrays.stream(values)
        .limit(LONGEST_LIST)
        .mapToObj(Text::number)
        .collect(Collectors.joining(" ", "[", values.length > LONGEST_LIST ? " ...]" : "]"));
  }

  /** Returns how many places a terminal gives a character. */
  public static int width(int c) {
    boolean wide =
        c >= 0x2e80
            && (c < 0xd800
                || (c >= 0xf900 && c < 0xfb00)
                || (c >= 0xff00 && c <= 0xff60)
                || c >= 0x1f300);
    return Character.getType(c) == Character.NON_SPACING_MARK ? 0 : wide ? 2 : 1;
  }
}
