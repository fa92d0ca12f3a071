package dd.fit.missing;

import dd.core.elimination.Elimination;
import dd.core.network.Network;
import dd.core.support.Parallel;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** The counts that the cases are expected to have, given their observed cells and some tables. */
final class ExpectedCounts {
  /**
   * Patterns are summed in a fixed number of runs, so that the sums do not depend on the threads.
   */
  private static final int RUNS = 8;

  /**
   * A gap's patterns go to the runs in stretches this long, each with an elimination of its own.
   */
  private static final int STRETCH = 512;

  final double[][] cells;
  double logLikelihood;

  /** The weight of the gaps that the tables rule out, which are not filled in. */
  double impossible;

  /** The weight of those that only the fallback could explain. */
  double refuting;

  private ExpectedCounts(Network network) {
    cells = SplitCases.zeros(network);
  }

  static ExpectedCounts of(SplitCases patterns, double[][] tables, int threads) {
    return of(patterns, tables, () -> tables, threads);
  }

  /** Uses the fallback tables for the cases that the first tables give probability zero. */
  static ExpectedCounts of(
      SplitCases patterns, double[][] tables, Supplier<double[][]> fallback, int threads) {
    List<ExpectedCounts> runs =
        Parallel.map(
            threads,
            RUNS,
            run -> {
              ExpectedCounts sums = new ExpectedCounts(patterns.network);
              int turn = 0;
              for (Gap gap : patterns.gaps) {
                for (int first = 0; first < gap.offsets.size(); first += STRETCH) {
                  if (turn++ % RUNS == run) {
                    sums.add(gap, new Elimination(gap.plan), first, tables, fallback);
                  }
                }
              }
              return sums;
            });
    ExpectedCounts total = new ExpectedCounts(patterns.network);
    for (int v = 0; v < tables.length; v++) {
      total.addWhole(v, patterns.whole[v], tables[v]);
    }
    for (ExpectedCounts run : runs) {
      for (int v = 0; v < tables.length; v++) {
        add(total.cells[v], run.cells[v]);
      }
      total.logLikelihood += run.logLikelihood;
      total.impossible += run.impossible;
      total.refuting += run.refuting;
    }
    return total;
  }

  private void addWhole(int v, double[] counts, double[] table) {
    add(cells[v], counts);
    for (int cell = 0; cell < counts.length; cell++) {
      logLikelihood +=
          counts[cell] > 0 && table[cell] > 0 ? counts[cell] * Math.log(table[cell]) : 0;
    }
  }

  private static void add(double[] sums, double[] terms) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += terms[i];
    }
  }

  private void add(
      Gap gap,
      Elimination elimination,
      int first,
      double[][] tables,
      Supplier<double[][]> fallback) {
    for (int p = first; p < Math.min(gap.offsets.size(), first + STRETCH); p++) {
      Parallel.checkInterrupt();
      int[] offsets = gap.offsets.get(p);
      double log = elimination.sumOut(offsets, tables);
      boolean refutes = log == Double.NEGATIVE_INFINITY;
      log = refutes ? elimination.sumOut(offsets, fallback.get()) : log;
      if (log == Double.NEGATIVE_INFINITY) {
        impossible += gap.weights[p];
        continue;
      }
      elimination.distribute();
      logLikelihood += gap.weights[p] * log;
      refuting += refutes ? gap.weights[p] : 0;
      for (int t = 0; t < offsets.length; t++) {
        scatter(
            cells[gap.tables[t]],
            offsets[t],
            gap.plan.cells[t],
            gap.weights[p],
            refutes ? withoutTraces(elimination.posterior(t)) : elimination.posterior(t));
      }
    }
  }

  /**
   * Drops tiny posteriors, so that a zero stays zero unless a likely explanation of the case needs
   * it.
   */
  private static double[] withoutTraces(double[] posterior) {
    return Arrays.stream(posterior).map(p -> p < 1e-6 ? 0 : p).toArray();
  }

  private static void scatter(
      double[] table, int offset, int[] places, double weight, double[] posterior) {
    for (int i = 0; i < places.length; i++) {
      table[offset + places[i]] += weight * posterior[i];
    }
  }
}
