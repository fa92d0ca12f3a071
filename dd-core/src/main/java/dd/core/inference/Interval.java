package dd.core.inference;

import dd.core.InputException;
import dd.core.support.Text;

/** The bounds of a credible interval for a probability, or for a difference or a ratio of two. */
public record Interval(double lower, double upper) {
  /**
   * Checks the level of an interval.
   *
   * @throws InputException unless it lies between 0 and 1
   */
  public static double checkLevel(double level) {
    if (!(level > 0 && level < 1)) {
      throw new InputException(
          "the level must lie between 0 and 1, such as 0.9, but is " + Text.number(level));
    }
    return level;
  }
}
