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
 * @param error the root MSE of the table's row for a typical case
 */
record Marginal(
    List<Double> states, List<Interval> intervals, IntToDoubleFunction frequencies, double error) {
  static Marginal of(
      FittedTable table,
      List<Double> states,
      List<Interval> intervals,
      IntToDoubleFunction frequencies) {
    double error =
        IntStream.range(0, table.table().shape().rows())
            .mapToDouble(row -> frequencies.applyAsDouble(row) * Math.sqrt(table.mse(row)))
            .sum();
    return new Marginal(states, intervals, frequencies, error);
  }

  /** Returns how much a row needs more cases: its frequency times its MSE. */
  double need(FittedTable table, int row) {
    return frequencies.applyAsDouble(row) * table.mse(row);
  }

  /** Returns 0, 1 or 2 for an error under 3 points, under 10, or more, as the legend says. */
  int grade() {
    return error < 0.03 ? 0 : error < 0.1 ? 1 : 2;
  }
}
