package dd.prior;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.data.TableCounts;
import dd.core.linear.PriorMoments;
import dd.core.linear.RowWeights;
import dd.core.linear.Solution;
import dd.core.network.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Section 4 of the paper. */
class PaperExamplesTest {
  private static final Shape CUBE = Shape.of(2, 2, 2, 2);
  private static final TableCounts EXAMPLE_5 =
      TableCounts.of(CUBE, 10, 12, 3, 2, 6, 9, 4, 4, 0, 14, 1, 8, 1, 4, 0, 0);

  private static PriorMoments published(Shape shape, Pi pi) {
    return MddPrior.flat(shape, pi).moments(Correlation.PUBLISHED);
  }

  /**
   * Examples 1 to 3: the posterior mean of the counts pooled over the rows that are tied together.
   */
  @ParameterizedTest
  @EnumSource(Correlation.class)
  void cornersOfTheSimplexPoolCounts(Correlation mode) {
    assertPools(mode, Pi.INDEPENDENT, row -> row);
    assertPools(mode, Pi.symmetric(1, 0, 0), row -> 0);
    assertPools(mode, Pi.of(0, new double[] {0, 1, 0}, 0), row -> CUBE.parentState(row, 1));
  }

  private static void assertPools(Correlation mode, Pi pi, IntUnaryOperator group) {
    PriorMoments prior = MddPrior.of(CUBE, 3.5, new double[] {0.3, 0.7}, pi).moments(mode);
    for (int row = 0; row < 8; row++) {
      int f = row;
      int[] tied =
          IntStream.range(0, 8).filter(g -> group.applyAsInt(g) == group.applyAsInt(f)).toArray();
      double m = Arrays.stream(tied).mapToDouble(g -> EXAMPLE_5.count(g, 1)).sum();
      double n = Arrays.stream(tied).mapToDouble(EXAMPLE_5::rowCount).sum();
      assertEquals(
          (m + 3.5 * 0.7) / (n + 3.5), Solution.of(prior, EXAMPLE_5).estimate(f, 1), 1e-12);
      assertEquals(3.5 / (n + 3.5), RowWeights.optimal(prior, EXAMPLE_5, f).onPriorMean(), 1e-10);
    }
  }

  @Test
  void exampleFourHasANegativeWeight() {
    Shape square = Shape.of(2, 2, 2);
    RowWeights weights =
        RowWeights.optimal(
            published(square, Pi.symmetric(0, 1, 0)),
            TableCounts.of(square, 5, 5, 0, 0, 5, 5, 5, 5),
            0);
    assertArrayEquals(
        new double[] {0.805, 0, 0.080, -0.029, 0.144},
        new double[] {
          weights.onRow(0),
          weights.onRow(1),
          weights.onRow(2),
          weights.onRow(3),
          weights.onPriorMean()
        },
        0.001);
  }

  @Test
  void reproducesTableTwo() {
    assertArrayEquals(
        new double[] {0.542, 0.429, 0.588, 0.500, 0.937, 0.818, 0.714, 0.500},
        estimates(Pi.INDEPENDENT),
        0.001);
    assertArrayEquals(
        new double[] {0.561, 0.487, 0.594, 0.510, 0.939, 0.830, 0.777, 0.701},
        estimates(Pi.COMPROMISE),
        0.001);
  }

  private static double[] estimates(Pi pi) {
    Solution solution = Solution.of(published(CUBE, pi), EXAMPLE_5);
    return IntStream.range(0, 8).mapToDouble(row -> solution.estimate(row, 1)).toArray();
  }

  @Test
  void reproducesTableThree() {
    int[][] table = {
      {865, 123, 57, 8, 61, 8, -2, -145},
      {28, 587, 5, 67, 5, 61, -37, 41},
      {39, 16, 813, 96, 11, -32, 126, 78},
      {3, 107, 51, 718, -20, 37, 42, 258},
      {39, 14, 11, -35, 801, 86, 124, 73},
      {3, 111, -19, 42, 56, 741, 44, 268},
      {-1, -37, 42, 26, 44, 24, 607, 212},
      {0, 0, 0, 0, 0, 0, 0, 0},
      {23, 80, 40, 79, 42, 73, 97, 216}
    };
    for (int f = 0; f < 8; f++) {
      RowWeights weights = RowWeights.optimal(published(CUBE, Pi.COMPROMISE), EXAMPLE_5, f);
      for (int g = 0; g <= 8; g++) {
        assertEquals(table[g][f] / 1000.0, g < 8 ? weights.onRow(g) : weights.onPriorMean(), 0.001);
      }
    }
  }

  /**
   * Proposition 3: n times each weight's distance from its limit stays bounded, whatever the other
   * counts.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 1, 1e7})
  void weightsVanishLikeOneOverN(double others) {
    for (Pi pi : List.of(Pi.COMPROMISE, Pi.symmetric(0.5, 0, 0.5))) {
      for (double n : new double[] {1e2, 1e4, 1e6}) {
        double[] cells = Arrays.stream(EXAMPLE_5.toArray()).map(m -> m * others).toArray();
        cells[0] = n;
        cells[1] = 0;
        RowWeights weights =
            RowWeights.optimal(published(CUBE, pi), TableCounts.of(CUBE, cells), 0);
        assertTrue(n * (1 - weights.onRow(0)) > 1 && n * (1 - weights.onRow(0)) < 10);
        IntStream.range(1, 8).forEach(g -> assertTrue(n * Math.abs(weights.onRow(g)) < 10));
      }
    }
  }
}
