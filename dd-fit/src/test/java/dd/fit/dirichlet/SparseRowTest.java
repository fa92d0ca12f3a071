package dd.fit.dirichlet;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;

class SparseRowTest {
  /** The reference sums over the supports, of which there are two when one state is unseen. */
  @Test
  void isExactWithOneUnseenState() {
    double[] counts = {5, 0, 2};
    double[] centre = {0.5, 0.2, 0.3};
    double s = 4;
    double t = 0.6 / 3;
    double a = s * (0.2 + t);
    double seen = s * (0.8 + 2 * t);
    double without = t / (0.2 + t) * Math.exp(Gamma.logGamma(seen) - Gamma.logGamma(seen + 7));
    double with =
        0.2 / (0.2 + t) * Math.exp(Gamma.logGamma(seen + a) - Gamma.logGamma(seen + a + 7));
    double open = with / (with + without);
    double leak = 0.01 / 3;
    double possible = open * a / (seen + a + 7);
    double leaked = (1 - open) * leak / (seen + leak + 7);
    double mean = possible + leaked;

    SparseRow row = new SparseRow();
    row.update(counts, 7, centre, s, 0.6);
    double[] means = new double[3];
    double[] variances = new double[3];
    row.moments(means, variances);
    assertEquals(mean, means[1], 1e-12);
    assertEquals(
        possible * (a + 1) / (seen + a + 8) + leaked * (leak + 1) / (seen + leak + 8) - mean * mean,
        variances[1],
        1e-12);
    assertEquals(1, Arrays.stream(means).sum(), 1e-12);
  }

  /** The reference is commons-math. */
  @Test
  void risingFactorialsAgreeWithTheGammaFunction() {
    for (double m : new double[] {0.3, 1, 7, 8, 12.5, 3_000}) {
      for (double a : new double[] {1e-4, 0.5, 9, 2e4}) {
        double expected = Gamma.logGamma(a + m) - Gamma.logGamma(a) - Gamma.logGamma(1 + m);
        assertEquals(expected, RisingFactorial.log(a, m) - RisingFactorial.log(1, m), 1e-8);
        assertEquals(
            Gamma.digamma(a + m) - Gamma.digamma(a), RisingFactorial.derivative(a, m), 1e-7);
      }
    }
  }
}
