package dd.fit.missing;

import dd.core.data.TableCounts;
import java.util.stream.IntStream;

/**
 * Tests for selection bias: whether a table's available cases differ from what EM found for all
 * cases.
 */
final class Selection {
  /** In standard deviations of a χ². */
  private static final double CLEAR = 5;

  private Selection() {}

  /**
   * Tests the states' totals in the available cases against what the filled-in rows expect, by the
   * deviance.
   */
  static boolean isBiased(TableCounts available, TableCounts filled) {
    int states = available.shape().states();
    double[] seen = available.stateCounts();
    double[] expected = new double[states];
    for (int row : available.observedRows()) {
      for (int x = 0; x < states; x++) {
        expected[x] +=
            filled.rowCount(row) > 0
                ? available.rowCount(row) * filled.count(row, x) / filled.rowCount(row)
                : 0;
      }
    }
    double deviance =
        IntStream.range(0, states)
            .mapToDouble(
                x ->
                    seen[x] > 0 && expected[x] > 0
                        ? 2 * seen[x] * Math.log(seen[x] / expected[x])
                        : 0)
            .sum();
    return states > 1 && deviance > states - 1 + CLEAR * Math.sqrt(2.0 * (states - 1));
  }
}
