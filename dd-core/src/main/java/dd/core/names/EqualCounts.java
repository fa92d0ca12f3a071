package dd.core.names;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cuts ordered groups of cases into bins of about equal weight. */
public final class EqualCounts {
  private EqualCounts() {}

  /**
   * Returns the groups after which a bin ends, but for the last bin. Ties can leave fewer bins than
   * were asked for.
   */
  public static List<Integer> ends(double[] weights, int bins) {
    double left = Arrays.stream(weights).sum();
    List<Integer> ends = new ArrayList<>();
    double filled = 0;
    for (int i = 0; i + 1 < weights.length && ends.size() < bins - 1; i++) {
      filled += weights[i];
      int open = bins - ends.size();
      // What is left is shared among the bins still open, so that one common value costs only its
      // own bin.
      if (filled + weights[i + 1] / 2 >= left / open || weights.length - i <= open) {
        ends.add(i);
        left -= filled;
        filled = 0;
      }
    }
    return ends;
  }
}
