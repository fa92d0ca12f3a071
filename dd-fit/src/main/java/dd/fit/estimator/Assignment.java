package dd.fit.estimator;

import dd.core.data.Cases;
import dd.core.data.Counter;
import dd.core.data.Counts;
import dd.core.data.TableCounts;
import dd.core.network.Table;
import dd.core.support.Parallel;
import dd.core.support.Progressing;
import dd.fit.folds.Folds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What an estimator is given.
 *
 * @param open the tables whose priors it is to choose
 * @param hasGaps whether missing cells will be filled in, so that no count will be exactly zero
 * @param cases the cases behind the counts, if they are at hand
 * @param others fits a table that is not open, by its variable, to other counts
 */
public record Assignment(
    List<OpenTable> open,
    Workers workers,
    long seed,
    TableFitter tableFitter,
    boolean hasGaps,
    @Nullable Cases cases,
    BiFunction<String, TableCounts, Table> others) {
  /** Returns the same assignment for other tables. */
  public Assignment withOpen(List<OpenTable> tables) {
    return new Assignment(tables, workers, seed, tableFitter, hasGaps, cases, others);
  }

  /**
   * Does something for each open table, on the fit's threads, and reports the progress under a
   * name.
   */
  public <T> List<T> forEach(String name, IntFunction<T> work) {
    AtomicLong done = new AtomicLong();
    long total = open.stream().mapToLong(table -> table.shape().cells()).sum();
    Runnable report = () -> workers.progress().report(name, done.get(), total);
    // The largest come first, so that no thread is left alone with one at the end.
    List<Integer> order =
        IntStream.range(0, open.size())
            .boxed()
            .sorted(Comparator.comparingInt(t -> -open.get(t).shape().cells()))
            .toList();
    List<T> results =
        Parallel.map(
            workers.threads(),
            open.size(),
            i -> {
              OpenTable table = open.get(order.get(i));
              report.run();
              T result =
                  TableFitter.naming(
                      table.name(),
                      () -> Progressing.during(report, () -> work.apply(order.get(i))));
              done.addAndGet(table.shape().cells());
              return result;
            });
    List<T> placed = new ArrayList<>(results);
    for (int i = 0; i < order.size(); i++) {
      placed.set(order.get(i), results.get(i));
    }
    return placed;
  }

  /**
   * Returns what each fold holds out of each open table's cells. A respondent of a sample, or a
   * group, stays whole in one.
   */
  public List<double[][]> folds(int count) {
    if (cases == null || !Folds.keepsWhole(cases)) {
      return open.stream()
          .map(
              table ->
                  Folds.deal(
                      table.counts().toArray(), count, seed * 1_000_003 + table.name().hashCode()))
          .toList();
    }
    Cases sample = cases;
    List<Counts> held =
        Arrays.stream(Folds.deal(sample, count, seed)).map(fold -> weigh(sample, fold)).toList();
    return open.stream().map(table -> share(table, held)).toList();
  }

  private static Counts weigh(Cases cases, double[] weights) {
    Counter counter = Counter.of(cases.network());
    for (int i = 0; i < weights.length; i++) {
      counter.add(cases.states(i), weights[i]);
    }
    return counter.counts();
  }

  /** Deals each row's effective size to the folds as its weight is dealt. */
  private static double[][] share(OpenTable table, List<Counts> held) {
    double[][] folds =
        held.stream()
            .map(fold -> fold.table(fold.network().indexOf(table.name())).toArray())
            .toArray(double[][]::new);
    double[] cells = table.counts().toArray();
    for (int cell = 0; cell < cells.length; cell++) {
      double sum = 0;
      for (double[] fold : folds) {
        sum += fold[cell];
      }
      for (double[] fold : folds) {
        fold[cell] = sum == 0 ? 0 : fold[cell] / sum * cells[cell];
      }
    }
    return folds;
  }
}
