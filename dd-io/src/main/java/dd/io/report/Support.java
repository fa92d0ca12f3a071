package dd.io.report;

import dd.prior.result.FittedTable;
import java.util.stream.IntStream;

/** How well the data supports a table. */
final class Support {
  private Support() {}

  /** Returns the mean of the rows' root MSE. */
  static double typicalError(FittedTable table) {
    return IntStream.range(0, table.table().shape().rows())
        .mapToDouble(row -> Math.sqrt(table.mse(row)))
        .average()
        .orElse(0);
  }

  /**
   * Returns 0, 1 or 2 for a typical error under 10 points, under 25, or more, as the legend says.
   */
  static int grade(double typicalError) {
    return typicalError < 0.1 ? 0 : typicalError < 0.25 ? 1 : 2;
  }
}
