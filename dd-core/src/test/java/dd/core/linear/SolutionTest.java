package dd.core.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.Fixtures;
import dd.core.InputException;
import dd.core.data.TableCounts;
import dd.core.network.Shape;
import dd.core.network.Table;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the fast forms to Proposition 2 as written, and to each other. */
class SolutionTest {
  /** Each row has its own mean and α, and the correlations are a random sum of shared terms. */
  private record TermPrior(
      Shape shape, Table means, double[] alphas, double[][] terms, boolean declared)
      implements PriorMoments {
    static TermPrior random(Random random, Shape shape, boolean declared) {
      double[][] terms = new double[shape.parents() + 1][shape.parents() + 1];
      double left = 1;
      for (int u = 0; u < terms.length; u++) {
        for (int w = 0; w < Math.max(1, u); w++) {
          terms[w][u] = random.nextInt(4) == 0 ? 0 : left * random.nextDouble() / 2;
          left -= terms[w][u];
        }
      }
      return new TermPrior(
          shape,
          Fixtures.table(random, shape),
          random.doubles(shape.rows(), 0.2, 6).toArray(),
          terms,
          declared);
    }

    @Override
    public double mean(int row, int state) {
      return means.probability(row, state);
    }

    private boolean agree(int parent, int f, int g) {
      return parent < 0 || shape.parentState(f, parent) == shape.parentState(g, parent);
    }

    @Override
    public double covariance(int f, int g) {
      double rho = 0;
      for (int u = 0; u < terms.length; u++) {
        for (int w = 0; w < terms.length; w++) {
          rho += agree(w - 1, f, g) && agree(u - 1, f, g) ? terms[w][u] : 0;
        }
      }
      return (f == g ? 1 : rho) * Math.sqrt(variance(f) * variance(g));
    }

    private double variance(int row) {
      return RowModel.spread(this, row) / (alphas[row] + 1);
    }

    @Override
    public Optional<SharedTerms> sharedTerms() {
      return declared ? Optional.of((w, u) -> terms[w + 1][u + 1]) : Optional.empty();
    }
  }

  private static Shape shape(Random random) {
    return Shape.of(1 + random.nextInt(4), random.ints(random.nextInt(4), 1, 4).toArray());
  }

  private static Solution solve(
      PriorMoments prior, TableCounts counts, Function<RowModel, RowSystem> form) {
    RowModel model = new RowModel(prior, counts);
    return new Solution(counts, model, form.apply(model));
  }

  private static double literalEstimate(
      PriorMoments prior, TableCounts counts, RowWeights weights, int f, int x) {
    double estimate = prior.mean(f, x);
    for (int g : counts.observedRows()) {
      estimate += weights.onRow(g) * (counts.count(g, x) / counts.rowCount(g) - prior.mean(g, x));
    }
    return estimate;
  }

  @Test
  void oneFactorisationEqualsTheLiteralSolve() {
    for (int seed = 0; seed < 120; seed++) {
      Random random = new Random(seed);
      TermPrior prior = TermPrior.random(random, shape(random), seed % 2 == 0);
      // A row that the prior holds certain can only have cases in its certain state.
      double[] cells = Fixtures.counts(random, prior.shape).toArray();
      double[] means = prior.means.toArray();
      Arrays.setAll(cells, cell -> means[cell] == 0 ? 0 : cells[cell]);
      TableCounts counts = TableCounts.of(prior.shape, cells);
      Solution solution = Solution.of(prior, counts);
      for (int f = 0; f < prior.shape.rows(); f++) {
        RowWeights literal = RowWeights.optimal(prior, counts, f);
        assertEquals(literal.mse(), solution.mse(f), 1e-10);
        for (int x = 0; x < prior.shape.states(); x++) {
          assertEquals(
              literalEstimate(prior, counts, literal, f, x), solution.estimate(f, x), 1e-10);
          assertEquals(
              literalEstimate(prior, counts, solution.weights(f), f, x),
              solution.estimate(f, x),
              1e-10);
        }
      }
    }
  }

  @Test
  void lowRankAndIterativeFormsEqualTheDenseForm() {
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed);
      Shape shape = Shape.of(3, random.ints(1 + random.nextInt(4), 1, 5).toArray());
      TermPrior prior = TermPrior.random(random, shape, true);
      TableCounts counts = Fixtures.counts(random, shape);
      Solution dense = solve(prior, counts, DenseSystem::new);
      Solution lowRank = solve(prior, counts, model -> new LowRankSystem(model, model.terms));
      Solution iterative = solve(prior, counts, model -> new IterativeSystem(model, model.terms));
      assertTrue(iterative.isApproximate() && !lowRank.isApproximate());
      // The dense form reads a certain row's correlations as zero, so its variance is not compared.
      for (int f :
          IntStream.range(0, shape.rows())
              .filter(row -> prior.covariance(row, row) > 0)
              .toArray()) {
        assertEquals(dense.mse(f), lowRank.mse(f), 1e-11);
        assertArrayEquals(dense.centre(f), lowRank.centre(f), 1e-9);
        assertEquals(dense.estimate(f, 0), iterative.estimate(f, 0), 1e-7);
        assertEquals(dense.weights(f).onPriorMean(), lowRank.weights(f).onPriorMean(), 1e-9);
      }
    }
  }

  /** The reference is a solve with the row's cases removed. */
  @Test
  void aCentreIsTheEstimateWithoutTheRow() {
    Random random = new Random(5);
    Shape shape = Shape.of(3, 3, 2, 2);
    TermPrior prior = TermPrior.random(random, shape, true);
    TableCounts counts = Fixtures.counts(random, shape);
    for (int f : counts.observedRows()) {
      double[] cells = counts.toArray();
      Arrays.fill(cells, shape.cell(f, 0), shape.cell(f, 0) + 3, 0);
      assertArrayEquals(
          Solution.of(prior, TableCounts.of(shape, cells)).centre(f),
          Solution.of(prior, counts).centre(f),
          1e-12);
    }
  }

  /**
   * Rows are all equal, so the closed form is Example 2's, even where ℓ is within rounding of one.
   */
  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1, 1e6, 1e12})
  void staysAccurateAtExtremeCounts(double scale) {
    Shape shape = Shape.of(2, 3);
    TermPrior equal =
        new TermPrior(
            shape,
            Table.of(shape, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5),
            new double[] {2, 2, 2},
            new double[][] {{1, 0}, {0, 0}},
            true);
    TableCounts counts = TableCounts.of(shape, 3 * scale, scale, 1, 1, 0, 0);
    for (int f = 0; f < 3; f++) {
      assertEquals(
          (3 * scale + 2) / (4 * scale + 4),
          Solution.of(equal, counts).estimate(f, 0),
          1e-4 * Math.min(1, 1e-8 * Math.max(1, scale)));
    }
  }

  private static PriorMoments independent(double[] means, double[] variances) {
    return new PriorMoments() {
      @Override
      public Shape shape() {
        return Shape.of(2, means.length);
      }

      @Override
      public double mean(int row, int state) {
        return state == 0 ? means[row] : 1 - means[row];
      }

      @Override
      public double covariance(int f, int g) {
        return f == g ? variances[f] : 0;
      }
    };
  }

  /** The three singular cases that the paper names after Proposition 2. */
  @Test
  void singularCasesGetAValidSolution() {
    TableCounts counts = TableCounts.of(Shape.of(2, 3), 4, 0, 2, 0, 5, 0);
    PriorMoments zeroOrOne =
        independent(new double[] {0.5, 0.5, 0.5}, new double[] {0.5, 0.5, 0.5});
    assertEquals(1, RowWeights.optimal(zeroOrOne, counts, 0).onRow(0), 1e-12);
    assertEquals(1, Solution.of(zeroOrOne, counts).estimate(0, 0), 1e-9);

    PriorMoments known = independent(new double[] {0.3, 0.5, 0.5}, new double[] {0, 0.1, 0.1});
    assertEquals(1, RowWeights.optimal(known, counts, 0).onPriorMean(), 1e-12);
    assertEquals(0.3, Solution.of(known, counts).estimate(0, 0));

    // The other rows are certain, so the first has the flat prior's (4 + 1)/(4 + 2) and its MSE.
    PriorMoments othersCertain =
        independent(new double[] {0.5, 1, 1}, new double[] {1.0 / 6, 0, 0});
    RowWeights weights = RowWeights.optimal(othersCertain, counts, 0);
    assertEquals(5.0 / 6, literalEstimate(othersCertain, counts, weights, 0, 0), 1e-12);
    assertEquals(1.0 / 18, weights.mse(), 1e-12);
  }

  @Test
  void aPriorWithoutSharedTermsStatesItsLimit() {
    Shape shape = Shape.of(2, 150, 150);
    PriorMoments prior = TermPrior.random(new Random(1), shape, false);
    String message =
        assertThrows(
                InputException.class,
                () -> Solution.of(prior, TableCounts.of(shape, new double[shape.cells()])))
            .getMessage();
    assertTrue(message.contains("22,500") && message.contains("20,000"), message);
  }
}
