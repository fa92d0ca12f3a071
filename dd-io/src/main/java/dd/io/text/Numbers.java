package dd.io.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;

/** Writes decimal numbers, whatever the locale. */
public final class Numbers {

  private Numbers() {}

  /**
   * Returns the fewest digits that read back as the same number, with no plus sign in an exponent.
   */
  public static String format(double value) {
    if (value == (long) value && Math.abs(value) <= 1e15) {
      return Long.toString((long) value);
    }
    return NumberOutput.toString(value, true).replace('E', 'e');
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
