package dd.fit;

import static dd.fit.Simulations.covers;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.data.TableCounts;
import dd.core.network.Shape;
import dd.fit.model.Trend;
import dd.prior.result.FittedTable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Rows at the end of a trend. The truth is that of each simulation. */
class TrendTest {
  /** Each parent is in its state s with a chance in proportion to rarity^s. */
  private static TableCounts draw(Risks risks, double rarity, int size, RandomGenerator random) {
    Shape shape = risks.shape();
    double[] bounds =
        IntStream.range(0, shape.rows())
            .mapToDouble(row -> Math.pow(rarity, Arrays.stream(risks.line(row, 0)).sum()))
            .toArray();
    Arrays.parallelPrefix(bounds, Double::sum);
    double[] cells = new double[shape.cells()];
    for (int i = 0; i < size; i++) {
      int row = -1 - Arrays.binarySearch(bounds, random.nextDouble(bounds[bounds.length - 1]));
      cells[shape.cell(row, random.nextDouble() < risks.truth()[row] ? 1 : 0)]++;
    }
    return TableCounts.of(shape, cells);
  }

  private static double coverageOfThinRows(Risks risks, double rarity, int size) {
    SplittableRandom random = new SplittableRandom(1);
    DoubleSummaryStatistics covered = new DoubleSummaryStatistics();
    for (int trial = 0; trial < 30; trial++) {
      FittedTable table = Fitter.auto().fit(draw(risks, rarity, size, random));
      IntStream.range(0, risks.truth().length)
          .filter(row -> table.counts().rowCount(row) < 2)
          .forEach(
              row ->
                  covered.accept(covers(table.interval(row, 1, 0.9), risks.truth()[row]) ? 1 : 0));
    }
    assertTrue(covered.getCount() > 30);
    return covered.getAverage();
  }

  @Test
  void riskFactorsThatSeldomMeetAreCovered() {
    Risks risks = Risks.of(given -> Risks.expit(-3 + Arrays.stream(given).sum()), 2, 2, 2, 2, 2, 2);
    assertTrue(coverageOfThinRows(risks, 0.12, 2000) >= 0.85);
  }

  @Test
  void theHighestDosesAreCoveredBesideAParentWithoutOrder() {
    double[] sites = {0, 1.5, -1, 0.5};
    Risks risks = Risks.of(given -> Risks.expit(-3 + 0.7 * given[0] + sites[given[1]]), 8, 4);
    assertTrue(coverageOfThinRows(risks, 0.5, 1500) >= 0.8);
  }

  @Test
  void noLawIsFoundInNoiseOrInAnExclusiveOr() {
    SplittableRandom random = new SplittableRandom(2);
    for (Risks risks :
        List.of(
            Risks.of(given -> 0.3, 3, 3, 2),
            Risks.of(given -> 0.1 + 0.6 * (given[0] ^ given[1]) + 0.2 * given[2], 2, 2, 2))) {
      long found =
          IntStream.range(0, 40)
              .filter(trial -> Trend.of(draw(risks, 0.7, 500, random)).isPresent())
              .count();
      assertTrue(found <= 3, found + " of 40");
    }
  }
}
