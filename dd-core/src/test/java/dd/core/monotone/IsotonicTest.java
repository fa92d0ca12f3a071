package dd.core.monotone;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IsotonicTest {
  /**
   * The reference is the closed form: the largest, over the upper sets with a point, of the least
   * mean over lower sets with it.
   */
  @Test
  void smallGridsGiveTheMinimaxFormula() {
    Isotonic isotonic = new Isotonic(2, 3);
    int[] upper =
        IntStream.range(1, 64)
            .filter(
                set -> {
                  double[] marks = IntStream.range(0, 6).mapToDouble(i -> set >> i & 1).toArray();
                  return Arrays.equals(isotonic.raised(marks), marks);
                })
            .toArray();
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 200; round++) {
      double[] values = random.doubles(6).toArray();
      double[] weights = random.doubles(6, -7, round % 2 == 0 ? 0 : 25).map(Math::exp).toArray();
      IntToDoubleFunction mean =
          set ->
              IntStream.range(0, 6).mapToDouble(i -> (set >> i & 1) * weights[i] * values[i]).sum()
                  / IntStream.range(0, 6).mapToDouble(i -> (set >> i & 1) * weights[i]).sum();
      double[] expected =
          IntStream.range(0, 6)
              .mapToDouble(
                  i ->
                      Arrays.stream(upper)
                          .filter(up -> (up >> i & 1) == 1)
                          .mapToDouble(
                              up ->
                                  IntStream.concat(IntStream.of(0), Arrays.stream(upper))
                                      .filter(rest -> (rest >> i & 1) == 0)
                                      .mapToDouble(rest -> mean.applyAsDouble(up & ~rest))
                                      .min()
                                      .orElseThrow())
                          .max()
                          .orElseThrow())
              .toArray();
      assertArrayEquals(expected, isotonic.fit(values, weights), 1e-10);
    }
  }

  /**
   * The reference is the condition for an optimum: the result is in order, its residuals sum to
   * zero on each level, and to no more than zero on any upper set. Those tried cut each level at
   * random.
   */
  @Test
  void largeGridsWithNearlyEmptyRowsAreOptimal() {
    SplittableRandom random = new SplittableRandom(2);
    for (int[] lengths : new int[][] {{2, 2, 2, 2, 2, 2, 2, 2}, {4, 1, 4, 4, 4}, {300}, {20, 15}}) {
      Isotonic isotonic = new Isotonic(lengths);
      int size = Arrays.stream(lengths).reduce(1, (a, b) -> a * b);
      double[] values =
          IntStream.range(0, size).mapToDouble(i -> random.nextDouble() + 0.5 * i / size).toArray();
      double[] weights = random.doubles(size).map(u -> u < 0.7 ? 1e-3 : 50 * u).toArray();
      double[] fitted = isotonic.fit(values, weights);
      assertArrayEquals(isotonic.raised(fitted), fitted);
      IntToDoubleFunction residual = i -> weights[i] * (values[i] - fitted[i]);
      for (double level : fitted) {
        assertEquals(
            0,
            IntStream.range(0, size)
                .filter(i -> Math.abs(fitted[i] - level) < 1e-12)
                .mapToDouble(residual)
                .sum(),
            1e-9);
        double[] marks =
            isotonic.raised(
                IntStream.range(0, size)
                    .mapToDouble(
                        i ->
                            fitted[i] > level + 1e-12
                                    || (fitted[i] >= level && random.nextInt(8) == 0)
                                ? 1
                                : 0)
                    .toArray());
        assertTrue(
            IntStream.range(0, size).filter(i -> marks[i] > 0).mapToDouble(residual).sum() < 1e-9);
      }
    }
  }
}
