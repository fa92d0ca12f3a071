package dd.prior;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.InputException;
import dd.core.linear.PriorMoments;
import dd.core.linear.SharedTerms;
import dd.core.network.Shape;
import java.util.List;
import org.junit.jupiter.api.Test;

class MddPriorTest {
  /** The reference is the parabola (11) itself. */
  @Test
  void sharedTermsSumToTheCorrelations() {
    Shape shape = Shape.of(2, 2, 3, 2);
    List<Pi> pis = List.of(Pi.of(0.1, new double[] {0.4, 0.2, 0.1}, 0.2), Pi.symmetric(0, 1, 0));
    PriorMoments prior =
        MixturePrior.of(shape, 0.7, new double[] {0.4, 0.6}, pis, new double[] {0.6, 0.4})
            .moments(Correlation.QUADRATIC);
    SharedTerms terms = prior.sharedTerms().orElseThrow();
    for (int g = 1; g < shape.rows(); g++) {
      double sum = terms.coefficient(SharedTerms.NONE, SharedTerms.NONE);
      for (int u = 0; u < 3; u++) {
        for (int w = SharedTerms.NONE; w < u; w++) {
          sum +=
              shape.parentState(g, u) == 0 && (w < 0 || shape.parentState(g, w) == 0)
                  ? terms.coefficient(w, u)
                  : 0;
        }
      }
      assertEquals(prior.covariance(0, g) / prior.covariance(0, 0), sum, 1e-14);
    }
  }

  @Test
  void badHyperparametersAreNamed() {
    Shape shape = Shape.of(2, 2);
    assertTrue(
        assertThrows(InputException.class, () -> MddPrior.uniform(shape, Double.NaN, Pi.COMPROMISE))
            .getMessage()
            .contains("alpha"));
    assertTrue(
        assertThrows(InputException.class, () -> Pi.symmetric(0.5, 0.5, 0.5))
            .getMessage()
            .contains("pi must sum to 1"));
    assertTrue(
        assertThrows(InputException.class, () -> Pi.symmetric(-0.5, 1, 0.5))
            .getMessage()
            .contains("-0.5"));
    assertTrue(
        assertThrows(
                InputException.class, () -> MddPrior.of(shape, 1, new double[] {1}, Pi.COMPROMISE))
            .getMessage()
            .contains("mu"));
    assertThrows(
        InputException.class, () -> MddPrior.flat(shape, Pi.of(0, new double[] {0.5, 0.5}, 0)));
  }
}
