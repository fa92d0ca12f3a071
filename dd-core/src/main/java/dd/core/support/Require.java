package dd.core.support;

import dd.core.InputException;

/** Checks of arguments. Each rejects NaN and names the parameter. */
public final class Require {
  /** How far from one a given distribution may sum, which lets 0.333333 stand for a third. */
  private static final double SUM_TOLERANCE = 1e-5;

  private Require() {}

  /** Returns the value if it is finite and above zero. */
  public static double positive(String name, double value) {
    if (!(value > 0 && value < Double.POSITIVE_INFINITY)) {
      throw new InputException(name + " must be a number above 0, but is " + Text.number(value));
    }
    return value;
  }

  /** Returns the value if it is finite and not negative. */
  public static double nonNegative(String name, double value) {
    if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
      throw new InputException(name + " must be a number from 0 up, but is " + Text.number(value));
    }
    return value;
  }

  /** Returns the value if it lies in the closed range. */
  public static double within(String name, double value, double low, double high) {
    if (!(value >= low && value <= high)) {
      throw new InputException(
          name
              + " must be from "
              + Text.number(low)
              + " to "
              + Text.number(high)
              + ", but is "
              + Text.number(value));
    }
    return value;
  }

  /** Checks that there are as many values as expected. */
  public static void length(String name, int actual, int expected) {
    if (actual != expected) {
      throw new InputException(
          name + " needs " + Text.count(expected, "value") + ", but has " + Text.number(actual));
    }
  }

  /**
   * Returns a copy that sums to one. Values that already do, up to rounding, keep their bits, so
   * that a distribution survives being written and read.
   */
  public static double[] distribution(String name, double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += nonNegative(name, value);
    }
    if (Math.abs(sum - 1) > SUM_TOLERANCE) {
      throw new InputException(name + " must sum to 1, but sums to " + (float) sum);
    }
    double[] copy = values.clone();
    if (Math.abs(sum - 1) > 1e-12) {
      for (int i = 0; i < copy.length; i++) {
        copy[i] /= sum;
      }
    }
    return copy;
  }
}
