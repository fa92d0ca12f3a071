package dd.bench;

import dd.core.data.TableCounts;
import dd.core.linear.PriorMoments;
import dd.core.linear.Solution;
import dd.core.network.Shape;
import dd.core.support.Require;
import dd.core.support.Text;
import dd.prior.Correlation;
import dd.prior.MddPrior;
import dd.prior.Pi;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** One table's solve with ojalgo's factorisation, and with ddnet's own. */
final class Solver {
  private static final int REPEATS = 2_000;

  private Solver() {}

  static void run() {
    Markdown.header("table", "ojalgo", "ddnet's kernel");
    Shape small = Shape.of(2, 3, 3, 3);
    // The kernel goes first, and so pays for the classes that both need.
    row("27 rows, the first in a process", small, 1);
    row("27 rows, the mean of " + Text.number(REPEATS), small, REPEATS);
    row("216 rows, the mean of " + Text.number(REPEATS), Shape.of(2, 6, 6, 6), REPEATS);
  }

  private static void row(String name, Shape shape, int repeats) {
    TableCounts counts =
        TableCounts.of(
            shape, new SplittableRandom(1).ints(shape.cells(), 0, 4).asDoubleStream().toArray());
    PriorMoments prior = MddPrior.flat(shape, Pi.COMPROMISE).moments(Correlation.QUADRATIC);
    String kernel = time(() -> Solution.withoutLibrary(prior, counts), repeats);
    Markdown.row(name, time(() -> Solution.of(prior, counts), repeats), kernel);
  }

  private static String time(Supplier<Solution> solve, int repeats) {
    long start = System.nanoTime();
    for (int i = 0; i < repeats; i++) {
      Require.positive("a strength", solve.get().strength(0));
    }
    return Text.significant((System.nanoTime() - start) / 1e6 / repeats, 2) + " ms";
  }
}
