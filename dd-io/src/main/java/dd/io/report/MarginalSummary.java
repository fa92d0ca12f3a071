package dd.io.report;

import dd.core.Progress;
import dd.core.data.TableCounts;
import dd.core.inference.Interval;
import dd.core.inference.Question;
import dd.prior.answers.Marginals;
import dd.prior.result.Answers;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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
record MarginalSummary(
    List<Double> states, List<Interval> intervals, IntToDoubleFunction frequencies, double error) {
  static List<MarginalSummary> all(FittedNetwork fit, double level, Progress progress) {
    Map<Integer, Marginals.Inferred> inferred = Marginals.of(fit.network(), progress);
    Answers answers = inferred.isEmpty() ? null : Answers.of(fit).withLevel(level);
    List<MarginalSummary> marginals = new ArrayList<>();
    for (FittedTable table : fit.tables()) {
      int v = marginals.size();
      progress.report("finding the report's bounds", v, fit.tables().size());
      Marginals.Inferred found = inferred.get(v);
      if (found == null || answers == null) {
        TableCounts counts = table.counts();
        double total = counts.total();
        marginals.add(
            of(
                table,
                List.of(),
                List.of(),
                row -> total > 0 ? counts.rowCount(row) / total : 1.0 / counts.shape().rows()));
      } else {
        List<Interval> bounds =
            found.affordsBounds()
                ? answers.ask(Question.of(fit.network().variable(v).name())).outcomes().stream()
                    .flatMap(outcome -> outcome.probability().interval().stream())
                    .toList()
                : List.of();
        marginals.add(
            of(
                table,
                Arrays.stream(found.states()).boxed().toList(),
                bounds,
                row -> found.rows()[row]));
      }
    }
    return marginals;
  }

  private static MarginalSummary of(
      FittedTable table,
      List<Double> states,
      List<Interval> intervals,
      IntToDoubleFunction frequencies) {
    double error =
        IntStream.range(0, table.table().shape().rows())
            .mapToDouble(row -> frequencies.applyAsDouble(row) * Math.sqrt(table.mse(row)))
            .sum();
    return new MarginalSummary(states, intervals, frequencies, error);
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
