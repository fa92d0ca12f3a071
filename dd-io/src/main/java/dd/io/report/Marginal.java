package dd.io.report;

import dd.core.inference.Interval;
import dd.prior.result.FittedTable;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A variable under the fitted network, as far as exact inference could go.
 *
 * @param states the probability of each state; empty where inference is too large
 * @param intervals their error bars; empty where those are too much work
 * @param frequencies how often each row's situation arises; without inference, in the data
 */
record Marginal(List<Double> states, List<Interval> intervals, IntToDoubleFunction frequencies) {
  /** Returns a row's part in {@link #error}. */
  double need(FittedTable table, int row) {
    return frequencies.applyAsDouble(row) * Math.sqrt(table.mse(row));
  }

  /** Returns the root MSE of the table's row for a typical case. */
  double error(FittedTable table) {
    return IntStream.range(0, table.table().shape().rows())
        .mapToDouble(row -> need(table, row))
        .sum();
  }

  /** Returns 0, 1 or 2 for an error under 3 points, under 10, or more, as the legend says. */
  int grade(FittedTable table) {
    double error = error(table);
    return error < 0.03 ? 0 : error < 0.1 ? 1 : 2;
  }
}
