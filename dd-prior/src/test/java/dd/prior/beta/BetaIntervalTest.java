package dd.prior.beta;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dd.core.inference.Interval;
import org.apache.commons.math3.special.Beta;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BetaIntervalTest {
  /** The reference is the distribution function of commons-math, at the bounds. */
  @Test
  void theBoundsCutOffEqualTails() {
    double[] shapes = {0.1, 0.7, 1, 3, 40, 5_000, 3e5, 2e7};
    for (double a : shapes) {
      for (double b : shapes) {
        double mean = a / (a + b);
        Interval interval = BetaInterval.of(mean, mean * (1 - mean) / (a + b + 1), mean, 0.9);
        assertEquals(0.05, Beta.regularizedBeta(interval.lower(), a, b), 1e-5, a + ", " + b);
        // A double cannot tell a bound this near to one from one.
        if (1 - interval.upper() > 1e-11) {
          assertEquals(0.95, Beta.regularizedBeta(interval.upper(), a, b), 1e-5, a + ", " + b);
        }
      }
    }
  }

  /** Beta(1, b) has the quantile 1 − (1 − p)^(1/b). */
  @ParameterizedTest
  @ValueSource(doubles = {1, 11, 1e9})
  void matchesAClosedForm(double b) {
    double mean = 1 / (1 + b);
    double expected = -Math.expm1(Math.log(0.1) / b);
    assertEquals(
        expected,
        BetaInterval.of(mean, mean * (1 - mean) / (b + 2), mean, 0.8).upper(),
        1e-6 * expected);
  }
}
