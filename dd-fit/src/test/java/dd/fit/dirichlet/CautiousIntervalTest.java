package dd.fit.dirichlet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.inference.Interval;
import dd.prior.beta.BetaInterval;
import java.util.List;
import org.junit.jupiter.api.Test;

class CautiousIntervalTest {
  /** A row that borrows 40 cases around 0.45, and shows the state in none of its own. */
  private static Interval never(double n) {
    BetaInterval.Part posterior = new BetaInterval.Part(1, 18, 22 + n);
    return new CautiousInterval(n, 40, 2, 0.9).of(0, List.of(posterior), posterior.mean());
  }

  @Test
  void oneCaseWidensARowLittle() {
    assertTrue(never(1).upper() - never(1).lower() < 1.2 * (never(0).upper() - never(0).lower()));
  }

  @Test
  void theLowerBoundFallsToZeroWithoutAJump() {
    for (double n = 0; n < 8; n += 0.1) {
      assertEquals(never(n).lower(), never(n + 0.1).lower(), 0.01);
    }
    assertEquals(0, never(5).lower());
  }

  @Test
  void aStateThatIsAlwaysShownIsTheMirrorImage() {
    for (double n : new double[] {1, 3, 20}) {
      BetaInterval.Part posterior = new BetaInterval.Part(1, 22 + n, 18);
      Interval always =
          new CautiousInterval(n, 40, 2, 0.9).of(n, List.of(posterior), posterior.mean());
      assertEquals(1 - never(n).upper(), always.lower(), 1e-9);
      assertEquals(1 - never(n).lower(), always.upper(), 1e-9);
    }
  }
}
