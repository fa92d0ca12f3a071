package dd.core.monotone;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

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
  void bothSolversGiveTheMinimaxFormula() {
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
      double[] weights = random.doubles(6, 0, 5).map(Math::exp).toArray();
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
      assertArrayEquals(expected, isotonic.byLibrary(values, weights).orElseThrow(), 1e-8);
      assertArrayEquals(expected, isotonic.fit(values, weights, false), 1e-4);
    }
  }
}
