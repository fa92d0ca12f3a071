package dd.fit.dirichlet;

/**
 * The logarithm of Γ(a + m)/Γ(a) and its derivative. The search for hyperparameters spends much of
 * its time here, and taking differences of a library's log-gamma would lose the digits of a large
 * m.
 */
final class RisingFactorial {
  /** From here up, Stirling's series is right to about 1e-10. */
  private static final int LARGE = 8;

  private static final double HALF_LOG_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  private RisingFactorial() {}

  /** Returns the logarithm, less a constant that depends on m alone. */
  static double log(double a, double m) {
    if (m >= LARGE) {
      return (m - 0.5) * logOfOnePlus(a / m)
          + a * Math.log(a + m)
          - a
          + stirling(a + m)
          - logGamma(a);
    }
    if (m != (int) m) {
      return logGamma(a + m) - logGamma(a);
    }
    double product = 1;
    for (int i = 0; i < m; i++) {
      product *= a + i;
    }
    return Math.log(product);
  }

  /** Returns the constant that {@link #log} leaves out. */
  static double constant(double m) {
    return m >= LARGE ? (m - 0.5) * Math.log(m) - m + HALF_LOG_TWO_PI : 0;
  }

  /** Returns ψ(a + m) − ψ(a). */
  static double derivative(double a, double m) {
    if (m >= LARGE || m != (int) m) {
      return digamma(a + m) - digamma(a);
    }
    double sum = 0;
    for (int i = 0; i < m; i++) {
      sum += 1 / (a + i);
    }
    return sum;
  }

  /** Math.log1p is a native call, several times slower than Math.log. */
  private static double logOfOnePlus(double x) {
    return x > 1e-4 ? Math.log(1 + x) : x * (1 - x * (0.5 - x / 3));
  }

  private static double stirling(double x) {
    double square = 1 / (x * x);
    return (1.0 / 12 - square * (1.0 / 360 - square * (1.0 / 1260 - square / 1680))) / x;
  }

  private static double logGamma(double start) {
    double x = start;
    double product = 1;
    for (; x < LARGE; x++) {
      product *= x;
    }
    return (x - 0.5) * Math.log(x) - x + HALF_LOG_TWO_PI + stirling(x) - Math.log(product);
  }

  private static double digamma(double start) {
    double x = start;
    double sum = 0;
    for (; x < LARGE; x++) {
      sum -= 1 / x;
    }
    double square = 1 / (x * x);
    return sum
        + Math.log(x)
        - 0.5 / x
        - square * (1.0 / 12 - square * (1.0 / 120 - square * (1.0 / 252 - square / 240)));
  }
}
