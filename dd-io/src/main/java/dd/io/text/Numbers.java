package dd.io.text;

import java.math.BigDecimal;
import java.util.Locale;

/** Decimal numbers as files spell them, whatever the locale. */
public final class Numbers {
  private static final double[] POWERS = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private static final double LOG_TWO = 0.30103;
  private static final long[] FIVES = new long[28];

  static {
    FIVES[0] = 1;
    for (int i = 1; i < FIVES.length; i++) {
      FIVES[i] = 5 * FIVES[i - 1];
    }
  }

  private Numbers() {}

  /** Returns the number, or NaN for anything but plain decimal or exponent notation. */
  public static double parse(String text) {
    long digits = 0;
    int count = 0;
    int point = -1;
    boolean simple = true;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = digits * 10 + c - '0';
        count++;
      } else if (c == '.' && point < 0) {
        point = count;
      } else if (c == '-' || c == '+' || c == 'e' || c == 'E') {
        simple = false;
      } else {
        return Double.NaN;
      }
    }
    if (count == 0) {
      return Double.NaN;
    }
    if (simple && count < POWERS.length) {
      // Both operands are exact, so the quotient is correctly rounded.
      return digits / POWERS[point < 0 ? 0 : count - point];
    }
    try {
      double value = Double.parseDouble(text);
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** Returns digits that read back as the same number, with no plus sign in an exponent. */
  public static String format(double value) {
    if (value == (long) value && Math.abs(value) <= 1e15) {
      return Long.toString((long) value);
    }
    return value > 1e-10 && value < 1 ? fraction(value) : Double.toString(value).replace('E', 'e');
  }

  /**
   * Writes 15 decimals or fewer if they will do, and otherwise 17 or 18 significant digits. On Java
   * 17, Double.toString would take longer to write a large network than ddnet takes to fit it.
   */
  private static String fraction(double value) {
    int decimals = 15;
    long digits = Math.round(value * POWERS[decimals]);
    if (digits / POWERS[decimals] != value) {
      // The value is m · 2^e, so its digits are m · 5^decimals, shifted. That product fits 128
      // bits.
      int exponent = Math.getExponent(value);
      decimals = 16 + (int) Math.ceil(-exponent * LOG_TWO);
      long mantissa = (long) Math.scalb(value, 52 - exponent);
      long high = Math.multiplyHigh(mantissa, FIVES[decimals]);
      int shift = 51 - exponent - decimals;
      digits = (((high << (64 - shift)) | ((mantissa * FIVES[decimals]) >>> shift)) + 1) >> 1;
    }
    for (; digits % 10 == 0; digits /= 10) {
      decimals--;
    }
    String text = Long.toString(digits);
    int zeros = decimals - text.length();
    return zeros < 5
        ? "0." + "0".repeat(zeros) + text
        : text.charAt(0) + "." + (text.length() > 1 ? text.substring(1) : "0") + "e-" + (zeros + 1);
  }

  /** Writes a probability, always with a decimal point, as some other readers need. */
  public static String probability(double value) {
    return value == (long) value ? (long) value + ".0" : format(value);
  }

  /** Joins probabilities. */
  public static String join(double[] values, String separator) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < values.length; i++) {
      text.append(i == 0 ? "" : separator).append(probability(values[i]));
    }
    return text.toString();
  }

  /** Returns a number that may be infinite, in any tool's spelling, or NaN. */
  public static double parseLevel(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "inf", "+inf", "infinity", "+infinity", "∞", "+∞" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity", "-∞" -> Double.NEGATIVE_INFINITY;
      default -> parse(text);
    };
  }

  /** Writes a number that may be infinite, without an exponent unless it is tiny or vast. */
  public static String level(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "inf" : "-inf";
    }
    return Math.abs(value) >= 1 && Math.abs(value) < 1e15
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : format(value);
  }
}
