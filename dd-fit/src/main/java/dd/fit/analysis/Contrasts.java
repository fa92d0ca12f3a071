package dd.fit.analysis;

import dd.core.inference.Interval;
import dd.core.inference.Reply;
import java.util.Optional;

/**
 * The difference and the ratio of two probabilities. Their bounds come from those of the two, by
 * Zou and Donner's (2008) method of variance estimates recovery, which keeps each one's skew: a
 * bound lies √(a² + b² − 2rab) from the estimate, where a and b are the distances to the two bounds
 * that move it that way, and r is the correlation.
 */
final class Contrasts {
  /** Two answers that are as alike as this are one answer, computed twice. */
  private static final double ROUNDING = 1e-9;

  private Contrasts() {}

  static Reply.Contrast of(Reply.Estimate one, Reply.Estimate other, double correlation) {
    double p = one.value();
    double q = other.value();
    Interval a = one.interval().orElse(null);
    Interval b = other.interval().orElse(null);
    Interval difference = null;
    Interval ratio = null;
    if (a != null && b != null) {
      boolean same = correlation > 1 - ROUNDING && Math.abs(p - q) <= ROUNDING * p;
      difference =
          same
              ? new Interval(p - q, p - q)
              : new Interval(
                  Math.max(-1, p - q - reach(p - a.lower(), b.upper() - q, correlation)),
                  Math.min(1, p - q + reach(a.upper() - p, q - b.lower(), correlation)));
      ratio = same ? new Interval(p / q, p / q) : ratio(p, a, q, b, correlation);
    }
    return new Reply.Contrast(
        other,
        new Reply.Estimate(p - q, Optional.ofNullable(difference)),
        new Reply.Estimate(p / q, Optional.ofNullable(ratio)));
  }

  /** The same on the scale of logarithms. */
  private static Interval ratio(double p, Interval a, double q, Interval b, double correlation) {
    if (p == 0 || q == 0) {
      return new Interval(a.lower() / b.upper(), a.upper() / b.lower());
    }
    return new Interval(
        p / q * Math.exp(-reach(Math.log(p / a.lower()), Math.log(b.upper() / q), correlation)),
        p / q * Math.exp(reach(Math.log(a.upper() / p), Math.log(q / b.lower()), correlation)));
  }

  private static double reach(double a, double b, double correlation) {
    return Double.isInfinite(a + b)
        ? a + b
        : Math.sqrt(Math.max(0, a * a + b * b - 2 * correlation * a * b));
  }
}
