package dd.core.names;

import java.util.Locale;

/** Reads decimal numbers, whatever the locale. */
public final class Decimals {
  private static final double[] POWERS = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private Decimals() {}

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

  /** Returns a number that may be infinite, in any tool's spelling, or NaN. */
  public static double parseLevel(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "inf", "+inf", "infinity", "+infinity", "∞", "+∞" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity", "-∞" -> Double.NEGATIVE_INFINITY;
      default -> parse(text);
    };
  }
}
