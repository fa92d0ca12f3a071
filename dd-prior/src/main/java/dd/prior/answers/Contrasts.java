package dd.prior.answers;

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
                  Math.max(
                      -1,
                      p
                          - q
                          - reach(
                              p - a.lower(),
                              b.upper() - q,
                              allowingZeros(correlation, a.lower(), b.upper()))),
                  Math.min(
                      1,
                      p
                          - q
                          + reach(
                              a.upper() - p,
                              q - b.lower(),
                              allowingZeros(correlation, b.lower(), a.upper()))));
      ratio = same ? new Interval(p / q, p / q) : ratio(p, a, q, b, correlation);
    }
    return new Reply.Contrast(
        other,
        new Reply.Estimate(p - q, Optional.ofNullable(difference)),
        new Reply.Estimate(p / q, Optional.ofNullable(ratio)));
  }

  /**
   * Signs push every stratum the same way, so that an average over strata shows an effect where
   * there is none. The bound on the side of no effect thus goes out to that of the fit without
   * signs, but stops at no effect.
   */
  static Reply.Contrast noSurerThan(Reply.Contrast signed, Optional<Reply.Contrast> free) {
    return new Reply.Contrast(
        signed.versus(),
        towards(0, signed.difference(), free.flatMap(each -> each.difference().interval())),
        towards(1, signed.ratio(), free.flatMap(each -> each.ratio().interval())));
  }

  private static Reply.Estimate towards(
      double none, Reply.Estimate signed, Optional<Interval> free) {
    double lower = free.map(Interval::lower).filter(bound -> bound > none).orElse(none);
    double upper = free.map(Interval::upper).filter(bound -> bound < none).orElse(none);
    return new Reply.Estimate(
        signed.value(),
        signed
            .interval()
            .map(own -> new Interval(Math.min(own.lower(), lower), Math.max(own.upper(), upper))));
  }

  /**
   * A probability that may be exactly 0 or 1 is then off by its whole distance from there, which no
   * chance error of the other offsets. So unrelated distances add in full, as under r = −1, and
   * those that share all their error still cancel.
   */
  private static double allowingZeros(double correlation, double lower, double upper) {
    return lower == 0 || upper == 1 ? 2 * Math.max(0, correlation) - 1 : correlation;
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
