package dd.prior;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.data.TableCounts;
import dd.core.linear.PriorMoments;
import dd.core.linear.Solution;
import dd.core.network.Shape;
import dd.core.network.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Checks the formulas against tables drawn by the construction (4, 5), to five standard errors. */
class PriorMomentsTest {
  private static final int DRAWS = 40_000;
  private static final Shape SHAPE = Shape.of(3, 2, 3);
  private static final double[] MU = {0.2, 0.3, 0.5};
  private static final MddPrior MDD =
      MddPrior.of(SHAPE, 1.5, MU, Pi.of(0.2, new double[] {0.5, 0.1}, 0.2));

  private static List<Table> draws(Function<RandomGenerator, Table> prior) {
    SplittableRandom random = new SplittableRandom(1);
    return Stream.generate(() -> prior.apply(random)).limit(DRAWS).toList();
  }

  private static void assertMean(double expected, DoubleStream sample) {
    double[] values = sample.toArray();
    double mean = Arrays.stream(values).average().orElseThrow();
    double variance =
        Arrays.stream(values).map(x -> (x - mean) * (x - mean)).average().orElseThrow();
    assertEquals(expected, mean, 5 * Math.sqrt(variance / values.length));
  }

  private static DoubleStream products(
      List<Table> tables, PriorMoments prior, int f, int x, int g, int y) {
    return tables.stream()
        .mapToDouble(
            t ->
                (t.probability(f, x) - prior.mean(f, x))
                    * (t.probability(g, y) - prior.mean(g, y)));
  }

  @Test
  void mddCovariances() {
    List<Table> tables = draws(MDD::draw);
    for (int g = 0; g < SHAPE.rows(); g++) {
      for (int y = 0; y < 3; y++) {
        double covariance = MDD.covariance(0, 0, g, y, Correlation.EXACT);
        assertMean(covariance, products(tables, MDD.moments(Correlation.EXACT), 0, 0, g, y));
        assertEquals(covariance, MDD.toGeneral().covariance(0, 0, g, y), 1e-14);
      }
    }
  }

  @Test
  void generalCovariances() {
    double[][][] parents = {{{2, 0, 0.3}, {0.1, 1, 0}}, {{0, 0, 0}, {0.5, 3, 0.2}, {1, 0.1, 0.1}}};
    double[][] own =
        IntStream.range(0, 6)
            .mapToObj(row -> new double[] {0.1 * row, 0, row % 2})
            .toArray(double[][]::new);
    GeneralPrior prior = GeneralPrior.of(SHAPE, new double[] {0.2, 0.6, 0.4}, parents, own);
    List<Table> tables = draws(prior::draw);
    for (int f = 0; f < 6; f++) {
      for (int g = 0; g < 6; g++) {
        assertMean(
            prior.covariance(f, 0, g, f % 3),
            products(tables, prior.moments(Correlation.EXACT), f, 0, g, f % 3));
      }
    }
  }

  @Test
  void mixtureCovariances() {
    MixturePrior prior =
        MixturePrior.of(
            SHAPE,
            1,
            MU,
            List.of(Pi.symmetric(1, 0, 0), Pi.symmetric(0, 0.6, 0.4)),
            new double[] {0.3, 0.7});
    PriorMoments moments = prior.moments(Correlation.EXACT);
    List<Table> tables = draws(prior::draw);
    for (int g = 0; g < 6; g++) {
      assertMean(
          moments.covariance(0, g) / moments.covariance(0, 0) * 0.25 / 2,
          products(tables, moments, 0, 2, g, 2));
    }
  }

  @Test
  void theStatedMseAndTheCovarianceBetweenRowsErrors() {
    int[] sizes = {4, 0, 1, 9, 0, 2};
    PriorMoments moments = MDD.moments(Correlation.EXACT);
    SplittableRandom random = new SplittableRandom(2);
    List<double[]> errors = new ArrayList<>();
    Solution solution = null;
    for (Table truth : draws(MDD::draw)) {
      double[] counts = new double[SHAPE.cells()];
      for (int f = 0; f < 6; f++) {
        for (int i = 0; i < sizes[f]; i++) {
          double u = random.nextDouble();
          counts[
              SHAPE.cell(
                  f, u < truth.probability(f, 0) ? 0 : u < 1 - truth.probability(f, 2) ? 1 : 2)]++;
        }
      }
      Solution fit = Solution.of(moments, TableCounts.of(SHAPE, counts));
      errors.add(
          IntStream.range(0, 18)
              .mapToDouble(
                  cell -> fit.estimate(cell / 3, cell % 3) - truth.probability(cell / 3, cell % 3))
              .toArray());
      solution = fit;
    }
    double[] loadings = new double[6];
    for (int row = 0; row < 6; row++) {
      int first = 3 * row;
      assertMean(
          solution.mse(row),
          errors.stream()
              .mapToDouble(e -> Arrays.stream(e, first, first + 3).map(x -> x * x).sum()));
      loadings[row] = Math.sqrt(solution.mse(row));
    }
    // The error of the sum of all rows, which independent errors would put much lower.
    assertMean(
        solution.errorVariance(loadings),
        errors.stream()
            .mapToDouble(
                e ->
                    IntStream.range(0, 3)
                        .mapToDouble(
                            x ->
                                Math.pow(
                                    IntStream.range(0, 6).mapToDouble(f -> e[3 * f + x]).sum(), 2))
                        .sum()));
    assertTrue(
        solution.errorVariance(loadings) > 1.3 * Arrays.stream(loadings).map(u -> u * u).sum());
  }

  @Test
  void aTinyAlphaStillDrawsDistributions() {
    List<Table> tables = draws(MddPrior.of(Shape.of(3, 2), 1e-5, MU, Pi.COMPROMISE)::draw);
    assertMean(0.5, tables.stream().mapToDouble(table -> table.probability(1, 2)));
  }
}
