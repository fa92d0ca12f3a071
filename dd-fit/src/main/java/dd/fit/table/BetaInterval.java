package dd.fit.table;

import dd.core.inference.Interval;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;

/**
 * Intervals of the Beta distribution with a given mean and variance. The quantile is found here
 * because the library's search has an absolute tolerance, and many bounds lie far below it.
 */
public final class BetaInterval {
  /** Above this, both shapes make the distribution so nearly normal that one correction will do. */
  private static final double NEARLY_NORMAL = 1e5;

  private static final double LEAST_LOGIT = -700;

  private BetaInterval() {}

  /** Returns the equal-tailed interval, widened if need be to hold the estimate. */
  public static Interval of(double mean, double variance, double estimate, double level) {
    double tail = (1 - Interval.checkLevel(level)) / 2;
    double lower = mean;
    double upper = mean;
    if (variance > 0 && mean > 0 && mean < 1) {
      double precision = Math.max(1e-3, mean * (1 - mean) / variance - 1);
      double a = precision * mean;
      double b = precision * (1 - mean);
      lower = a <= b ? quantile(a, b, tail) : 1 - quantile(b, a, 1 - tail);
      upper = a <= b ? quantile(a, b, 1 - tail) : 1 - quantile(b, a, tail);
    }
    return new Interval(
        Math.max(0, Math.min(lower, estimate)), Math.min(1, Math.max(upper, estimate)));
  }

  /** Newton's method on the logit, inside a bracket that shrinks; for a ≤ b. */
  private static double quantile(double a, double b, double p) {
    if (a > NEARLY_NORMAL) {
      double z = Math.sqrt(2) * Erf.erfInv(2 * p - 1);
      double mean = a / (a + b);
      double deviation = Math.sqrt(mean * (1 - mean) / (a + b + 1));
      return mean + deviation * z + (1 - 2 * mean) * (z * z - 1) / (3 * (a + b));
    }
    double logBeta = Beta.logBeta(a, b);
    // Near zero the distribution function is x^a / (a B(a, b)).
    double logNearZero = (Math.log(p * a) + logBeta) / a;
    if (logNearZero + Math.log1p(b) < -25) {
      return Math.exp(logNearZero);
    }
    double low = LEAST_LOGIT;
    double high = -LEAST_LOGIT;
    double logit =
        a < 1
            ? logNearZero
            : Math.log(a / b) + 0.55 * Math.log(p / (1 - p)) * Math.sqrt(1 / a + 1 / b);
    for (int step = 0; step < 100; step++) {
      double x = 1 / (1 + Math.exp(-logit));
      double excess = Beta.regularizedBeta(x, a, b, 1e-12) - p;
      low = excess < 0 ? logit : low;
      high = excess < 0 ? high : logit;
      double change = excess / Math.exp(a * Math.log(x) + b * Math.log1p(-x) - logBeta);
      if (Math.abs(change) < 1e-6) {
        return 1 / (1 + Math.exp(change - logit));
      }
      double next = logit - Math.max(-5, Math.min(5, change));
      logit = next > low && next < high ? next : (low + high) / 2;
    }
    return 1 / (1 + Math.exp(-logit));
  }
}
