package dd.fit.linear;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dd.core.data.TableCounts;
import dd.core.network.Shape;
import dd.core.network.Table;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LevelShiftTest {
  private static final Shape SHAPE = Shape.of(2, 4);
  private static final Table EXPERT = Table.of(SHAPE, 0.99, 0.01, 0.98, 0.02, 0.96, 0.04, 0.9, 0.1);

  /** So few events that no row's weight is capped by more than 3%. */
  private static final TableCounts COUNTS =
      TableCounts.of(SHAPE, 2.9, 0.1, 1.8, 0.2, 1, 0.3, 0.5, 0.2);

  private static double logit(double p) {
    return Math.log(p / (1 - p));
  }

  private static double logLikelihood(double shift) {
    return IntStream.range(0, 4)
        .mapToDouble(
            row -> {
              double p = 1 / (1 + Math.exp(-logit(EXPERT.probability(row, 1)) - shift));
              return COUNTS.count(row, 1) * Math.log(p) + COUNTS.count(row, 0) * Math.log(1 - p);
            })
        .sum();
  }

  @Test
  void modeAndBayesFactorAgreeWithAGridOverTheShift() {
    double best = 0;
    double highest = 0;
    double factor = 0;
    for (double shift = -9; shift < 9; shift += 0.001) {
      double density =
          Math.exp(logLikelihood(shift) - logLikelihood(0) - shift * shift / 4.5)
              / (1.5 * Math.sqrt(2 * Math.PI));
      factor += 0.001 * density;
      best = density > highest ? shift : best;
      highest = Math.max(highest, density);
    }
    LevelShift level = LevelShift.fit(EXPERT, COUNTS, 1);
    for (int row = 0; row < 4; row++) {
      assertEquals(
          best, logit(level.table().probability(row, 1)) - logit(EXPERT.probability(row, 1)), 0.02);
    }
    assertEquals(Math.log(factor), level.logBayesFactor(), 0.03);
  }

  @Test
  void oneCrowdedRowDoesNotSetTheLevel() {
    Shape shape = Shape.of(2, 12);
    double[] means = new double[24];
    Arrays.setAll(means, cell -> cell % 2 == 0 ? 0.8 : 0.2);
    double[] cells = Arrays.stream(means).map(p -> 100 * p).toArray();
    cells[0] = 2e4;
    cells[1] = 8e4;
    Table shifted = LevelShift.fit(Table.of(shape, means), TableCounts.of(shape, cells), 1).table();
    // Pooled, the rate would be 0.79.
    assertEquals(0.2, shifted.probability(5, 1), 0.1);
  }
}
