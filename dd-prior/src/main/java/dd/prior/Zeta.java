package dd.prior;

import dd.core.support.Require;

/**
 * ζ(a, b, c) = E(UV), where U = η₁/(η₁ + η₂), V = η₁/(η₁ + η₃), and the η are independent Gamma
 * variables of shapes a, b and c. It is zero if a is.
 */
public final class Zeta {
  private Zeta() {}

  /**
   * Returns ζ to about 14 digits, as a(a+1) / (DE) · ₃F₂(a+2, 1, 1; D, E; 1), with D = a+b+2 and E
   * = a+c+2.
   *
   * <p>That series converges slowly when a + b + c is small. Its terms telescope against those of
   * the series with D+1 and E+1, which leaves S(D, E) = w + λ S(D+1, E+1) with λ ≤ 1/4. Repeating
   * this step gains two bits or more each time, whatever the shapes.
   */
  public static double exact(double a, double b, double c) {
    check(a, b, c);
    if (a == 0) {
      return 0;
    }
    double sum = 0;
    double factor = 1;
    for (int step = 0; step < 40 && factor > 1e-19; step++) {
      double p = b + step;
      double q = c + step;
      double s = a + p + q;
      double scale = s * (s + 1);
      sum += factor * ((a + 1) * (a + 1) + 2 * (a + 1) * (p + q) + p * p + p * q + q * q) / scale;
      factor *= p * q / scale * (a + p + 1) / (a + p + 2) * (a + q + 1) / (a + q + 2);
    }
    return a * (a + 1) / ((a + b + 1) * (a + c + 1)) * sum;
  }

  /** Returns the paper's approximation (8). */
  public static double approximate(double a, double b, double c) {
    check(a, b, c);
    if (a == 0) {
      return 0;
    }
    double star = a * (2 * a + b + c) / (2 * a + b + c + 1);
    return star * (star + 1) / (2 * star + b + c) * (1 / (star + b + 1) + 1 / (star + c + 1));
  }

  private static void check(double a, double b, double c) {
    Require.nonNegative("the shared shape", a);
    Require.nonNegative("the first private shape", b);
    Require.nonNegative("the second private shape", c);
  }
}
