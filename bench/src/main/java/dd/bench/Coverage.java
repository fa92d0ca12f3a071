package dd.bench;

import dd.core.data.Sampler;
import dd.core.data.TableCounts;
import dd.core.inference.Interval;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.support.Text;
import dd.fit.Fitter;
import dd.prior.MddPrior;
import dd.prior.Pi;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** How often the default method's 90% intervals hold the true probability. */
final class Coverage {
  private static final double LEVEL = 0.9;
  private static final int DRAWS = 300;

  private double cells;
  private double covered;

  private Coverage() {}

  static void run(List<String> folders) throws IOException {
    onPriors();
    for (String folder : folders) {
      System.out.println();
      onNetworks(Path.of(folder));
    }
  }

  private void add(FittedTable fit, Table truth, Predicate<Double> counted) {
    for (int row = 0; row < truth.shape().rows(); row++) {
      for (int x = 0; x < truth.shape().states(); x++) {
        double p = truth.probability(row, x);
        if (counted.test(p)) {
          Interval interval = fit.interval(row, x, LEVEL);
          cells++;
          covered += interval.lower() <= p && p <= interval.upper() ? 1 : 0;
        }
      }
    }
  }

  private static void onPriors() {
    Markdown.header("states, parents", "α", "π", "2 cases a row", "10", "100");
    for (Shape shape : List.of(Shape.of(2, 2, 2, 2), Shape.of(3, 3, 3, 3), Shape.of(4, 5))) {
      for (double alpha : new double[] {1, shape.states(), 10}) {
        for (Pi pi : List.of(Pi.COMPROMISE, Pi.symmetric(0, 0.9, 0.1), Pi.INDEPENDENT)) {
          MddPrior prior = MddPrior.uniform(shape, alpha, pi);
          Markdown.row(
              shape.states() + ", " + shape.parents() + " of " + shape.parentStates(0),
              Text.number(alpha),
              pi,
              onPrior(prior, 2),
              onPrior(prior, 10),
              onPrior(prior, 100));
        }
      }
    }
  }

  private static double onPrior(MddPrior prior, int perRow) {
    SplittableRandom random = new SplittableRandom(perRow);
    Shape shape = prior.shape();
    Coverage coverage = new Coverage();
    for (int draw = 0; draw < DRAWS; draw++) {
      Table truth = prior.draw(random);
      double[] counts = new double[shape.cells()];
      for (int i = 0; i < perRow * shape.rows(); i++) {
        int row = random.nextInt(shape.rows());
        int x = 0;
        for (double left = random.nextDouble();
            x < shape.states() - 1 && left >= truth.probability(row, x);
            x++) {
          left -= truth.probability(row, x);
        }
        counts[shape.cell(row, x)]++;
      }
      coverage.add(
          Fitter.auto().withThreads(1).fit(TableCounts.of(shape, counts)), truth, p -> true);
    }
    return coverage.covered / coverage.cells;
  }

  /**
   * An interval never reaches exactly 0 or 1, so cells whose truth does are also shown left out.
   */
  private static void onNetworks(Path folder) throws IOException {
    Markdown.header(
        "network", "100 cases: all cells", "not 0 or 1", "1,000 cases: all cells", "not 0 or 1");
    for (Map.Entry<String, Path> file : Networks.in(folder).entrySet()) {
      Network truth = Networks.read(file.getValue());
      List<Object> line = new ArrayList<>(List.of(file.getKey()));
      for (int size : new int[] {100, 1_000}) {
        FittedNetwork fit = Fitter.auto().fit(Sampler.of(truth, size).next(size));
        for (Predicate<Double> counted :
            List.<Predicate<Double>>of(p -> true, p -> p > 0 && p < 1)) {
          Coverage coverage = new Coverage();
          IntStream.range(0, truth.size())
              .forEach(v -> coverage.add(fit.tables().get(v), truth.table(v), counted));
          line.add(Text.fixed(coverage.covered / coverage.cells, 2));
        }
      }
      Markdown.row(line.toArray());
    }
  }
}
