package dd.fit.folds;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class FoldsTest {
  @Test
  void everyCaseLandsInOneFoldAndTheFoldsAreEven() {
    double[] weights = {0, 1, 0.25, 2.5, 670, 1_001, 3e9};
    double[][] held = Folds.deal(weights, 4, 1);
    for (int i = 0; i < weights.length; i++) {
      int index = i;
      assertEquals(weights[i], Arrays.stream(held).mapToDouble(fold -> fold[index]).sum());
      // Five standard deviations of the binomial distribution.
      Arrays.stream(held)
          .forEach(
              fold ->
                  assertEquals(
                      weights[index] / 4, fold[index], 5 * Math.sqrt(weights[index] * 3 / 16)));
    }
  }
}
