package dd.prior.beta;

import dd.core.inference.Interval;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;

/**
 * Intervals of Beta distributions with given means and variances, and of their mixtures. The
 * quantile is found here because the library's search has an absolute tolerance, and many bounds
 * lie far below it.
 */
public final class BetaInterval {
  /** Above this, both shapes make the distribution so nearly normal that one correction will do. */
  private static final double NEARLY_NORMAL = 1e5;

  private static final double LEAST_LOGIT = -700;

  /** A part of a mixture with less weight than this moves no bound that anyone would read. */
  private static final double NEGLIGIBLE = 1e-3;

  /**
   * The search ends with a step this small, and leaves an error of about its cube. A mixture only
   * approximates a posterior, so four digits will do.
   */
  private static final double FINE = 1e-3;

  private static final double ROUGH = 0.1;

  private BetaInterval() {}

  /** A Beta distribution by its shapes, as a part of a mixture. */
  public record Part(double weight, double a, double b) {
    /** Returns the part with a mean and a variance. */
    public static Part of(double weight, double mean, double variance) {
      double inside = Math.max(Double.MIN_NORMAL, Math.min(1 - 1e-16, mean));
      double precision =
          Math.max(1e-3, Math.min(1e30, inside * (1 - inside) / Math.max(0, variance) - 1));
      return new Part(weight, precision * inside, precision * (1 - inside));
    }

    /** Returns the distribution of one minus this. */
    public Part mirrored() {
      return new Part(weight, b, a);
    }

    /** Returns the mean. */
    public double mean() {
      return a / (a + b);
    }

    private double below(double x) {
      if (Math.min(a, b) > NEARLY_NORMAL) {
        return Erf.erfc((mean() - x) / Math.sqrt(2 * mean() * (1 - mean()) / (a + b + 1))) / 2;
      }
      return Beta.regularizedBeta(x, a, b, 1e-10);
    }
  }

  /** Returns the equal-tailed interval, widened if need be to hold the estimate. */
  public static Interval of(double mean, double variance, double estimate, double level) {
    double tail = (1 - Interval.checkLevel(level)) / 2;
    boolean spread = variance > 0 && mean > 0 && mean < 1;
    Part beta = Part.of(1, mean, variance);
    return holding(
        spread ? quantile(beta, tail) : mean, spread ? quantile(beta, 1 - tail) : mean, estimate);
  }

  /** Returns the equal-tailed interval of a mixture, widened if need be to hold the estimate. */
  public static Interval of(List<Part> mixture, double estimate, double level) {
    double tail = (1 - Interval.checkLevel(level)) / 2;
    return holding(quantile(mixture, tail), quantile(mixture, 1 - tail), estimate);
  }

  /** Returns some bounds, widened to hold an estimate. */
  public static Interval holding(double lower, double upper, double estimate) {
    return new Interval(
        Math.max(0, Math.min(lower, estimate)), Math.min(1, Math.max(upper, estimate)));
  }

  /** Returns a quantile of a mixture. */
  public static double quantile(List<Part> mixture, double p) {
    List<Part> parts = new ArrayList<>(mixture);
    parts.removeIf(part -> part.weight < NEGLIGIBLE * Math.min(p, 1 - p) * 20);
    if (parts.size() == 1) {
      return quantile(parts.get(0), p, ROUGH);
    }
    Part heaviest = Collections.max(parts, Comparator.comparingDouble(Part::weight));
    if (heaviest.a > heaviest.b) {
      return 1
          - search(parts.stream().map(Part::mirrored).toList(), heaviest.mirrored(), 1 - p, ROUGH);
    }
    return search(parts, heaviest, p, ROUGH);
  }

  /** Returns a quantile of one distribution. */
  public static double quantile(Part beta, double p) {
    return quantile(beta, p, FINE);
  }

  private static double quantile(Part beta, double p, double tolerance) {
    if (beta.a > beta.b) {
      return 1 - quantile(beta.mirrored(), 1 - p, tolerance);
    }
    if (beta.a > NEARLY_NORMAL) {
      double z = Math.sqrt(2) * Erf.erfInv(2 * p - 1);
      double mean = beta.mean();
      return mean
          + Math.sqrt(mean * (1 - mean) / (beta.a + beta.b + 1)) * z
          + (1 - 2 * mean) * (z * z - 1) / (3 * (beta.a + beta.b));
    }
    double logNearZero = logNearZero(beta, p);
    return logNearZero + Math.log1p(beta.b) < -25
        ? Math.exp(logNearZero)
        : search(List.of(beta), beta, p, tolerance);
  }

  /** Near zero the distribution function is x^a / (a B(a, b)). */
  private static double logNearZero(Part beta, double p) {
    return (Math.log(p * beta.a) + Beta.logBeta(beta.a, beta.b)) / beta.a;
  }

  /**
   * Halley's method on the logit, inside a bracket that shrinks, from near the quantile of a part
   * with a ≤ b.
   */
  private static double search(List<Part> parts, Part start, double p, double tolerance) {
    double[] logBetas = new double[parts.size()];
    double total = 0;
    for (int j = 0; j < logBetas.length; j++) {
      logBetas[j] = Beta.logBeta(parts.get(j).a, parts.get(j).b);
      total += parts.get(j).weight;
    }
    double low = LEAST_LOGIT;
    double high = -LEAST_LOGIT;
    double logit =
        start.a < 1
            ? Math.max(-40, Math.min(0, logNearZero(start, p)))
            : Math.log(start.a / start.b)
                + 0.55 * Math.log(p / (1 - p)) * Math.sqrt(1 / start.a + 1 / start.b);
    for (int step = 0; step < 200 && high - low > 1e-9; step++) {
      double x = 1 / (1 + Math.exp(-logit));
      double excess = -p * total;
      double slope = 0;
      double bend = 0;
      for (int j = 0; j < logBetas.length; j++) {
        Part part = parts.get(j);
        excess += part.weight * part.below(x);
        double density =
            part.weight * Math.exp(part.a * Math.log(x) + part.b * Math.log1p(-x) - logBetas[j]);
        slope += density;
        bend += density * (part.a * (1 - x) - part.b * x);
      }
      low = excess < 0 ? logit : low;
      high = excess < 0 ? high : logit;
      double change =
          excess / slope / Math.max(0.5, Math.min(2, 1 - excess * bend / (2 * slope * slope)));
      if (Math.abs(change) < tolerance && Math.abs(excess) < tolerance * Math.min(p, 1 - p)) {
        return 1 / (1 + Math.exp(change - logit));
      }
      double reach = 5 + step * step;
      double next = logit - Math.max(-reach, Math.min(reach, change));
      logit = next > low && next < high ? next : (low + high) / 2;
    }
    return 1 / (1 + Math.exp(-logit));
  }
}
