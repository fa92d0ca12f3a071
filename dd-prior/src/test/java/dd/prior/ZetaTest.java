package dd.prior;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ZetaTest {
  /** Reference values from numerical integration of E(UV). */
  @ParameterizedTest
  @CsvSource({"2.2, 3, 2, 0.2438661640", "0.3, 0.05, 4, 0.0668224657"})
  void matchesTheIntegral(double a, double b, double c, double expected) {
    assertEquals(expected, Zeta.exact(a, b, c), 1e-10);
  }

  /** Reference values from numerical integration of E(UV). */
  @ParameterizedTest
  @CsvSource({
    "0.01, 0.0530979115, 0.3349782778, 0.8189913849",
    "0.1, 0.0567351976, 0.3480772460, 0.8255786036",
    "1, 0.0728360790, 0.4091370926, 0.8582590236",
    "2, 0.0797617966, 0.4348022005, 0.8716577888",
    "5, 0.0881514859, 0.4638574623, 0.8854640454",
    "20, 0.0960405529, 0.4886240621, 0.8957544387",
    "100, 0.0991243802, 0.4975489007, 0.8991106700"
  })
  void correlationsMatchTheIntegral(double alpha, double low, double middle, double high) {
    assertEquals(low, Correlation.EXACT.rho(alpha, 0.1), 1e-10);
    assertEquals(middle, Correlation.EXACT.rho(alpha, 0.5), 1e-10);
    assertEquals(middle, Correlation.QUADRATIC.rho(alpha, 0.5), 1e-10);
    assertEquals(high, Correlation.EXACT.rho(alpha, 0.9), 1e-10);
  }

  @Test
  void matchesClosedForms() {
    assertEquals((Math.PI * Math.PI - 9) / 2, Correlation.EXACT.rho(2, 0.5), 1e-14);
    // If one row keeps nothing to itself, U = 1 and ζ is the mean of a Beta variable.
    assertEquals(0.003 / 7.003, Zeta.exact(0.003, 0, 7), 1e-15);
    for (Correlation mode : Correlation.values()) {
      assertEquals(0, mode.rho(3, 0));
      assertEquals(1, mode.rho(3, 1), 1e-15);
    }
  }

  /**
   * The reference is Thomae's transformation of the series for small α, and the plain series for
   * large.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.03, 0.7, 30, 1_000, 10_000})
  void matchesASlowSeriesOverTheWholeRange(double alpha) {
    for (double gamma : new double[] {0.01, 0.3, 0.99}) {
      double a = alpha * gamma;
      double b = alpha - a;
      double s = a + 2 * b;
      double expected =
          alpha > 1
              ? a * (a + 1) / Math.pow(a + b + 1, 2) * series(a + 2, 1, 1, a + b + 2)
              : Math.exp(
                      2 * Gamma.logGamma(a + b + 1)
                          + Gamma.logGamma(s)
                          - Gamma.logGamma(a)
                          - 2 * Gamma.logGamma(s + 1))
                  * series(b, b, s, s + 1);
      assertEquals(expected, Zeta.exact(a, b, b), 1e-10);
    }
  }

  /** Sums ₃F₂(p, q, r; d, d; 1) term by term. */
  private static double series(double p, double q, double r, double d) {
    double sum = 0;
    double term = 1;
    for (int n = 0; n < 300_000; n++) {
      sum += term;
      term *= (p + n) * (q + n) * (r + n) / ((d + n) * (d + n) * (n + 1));
    }
    return sum;
  }

  /** The paper's Table 1, both of whose columns come from approximation (8). */
  @ParameterizedTest
  @CsvSource({
    "2, 0.071, 0.007",
    "3, 0.054, 0.005",
    "4, 0.044, 0.004",
    "5, 0.037, 0.003",
    "10, 0.021, 0.002",
    "20, 0.011, 0.0006"
  })
  void reproducesTableOne(double alpha, double shortfall, double largestError) {
    assertEquals(shortfall, Correlation.PUBLISHED.shortfall(alpha), 0.001);
    double largest = 0;
    for (int percent = 0; percent <= 100; percent++) {
      double gamma = percent / 100.0;
      double own = alpha * (1 - gamma);
      double rho = (alpha + 1) / (alpha * gamma + 1) * Zeta.approximate(alpha * gamma, own, own);
      largest = Math.max(largest, Math.abs(Correlation.PUBLISHED.rho(alpha, gamma) - rho));
    }
    assertEquals(largestError, largest, 0.001);
  }
}
