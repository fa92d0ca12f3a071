package dd.fit.auto;

import java.util.Map;

/**
 * The kinds of hyperparameter, each with its prior: centre + deviation · sinh(tz)/t for a standard
 * normal z. That is nearly normal around the centre, and its heavy tails let a table with many rows
 * reach an extreme, such as that no parent matters. The centres and deviations are where the
 * log-loss on the benchmark networks was least.
 */
enum Hyperparameter {
  LOG_ALPHA(0.7, 0.8),

  /** α under an expert's means, which may range from nearly 0 to hundreds of cases. */
  LOG_EXPERT_ALPHA(2.5, 1.5),

  /** τ, which sets how likely structural zeros are. */
  LOG_ZEROS(-3.5, 2.3),

  /** The prior probability that a row is an outlier. */
  LOGIT_CHANCE(-2.5, 1.5),

  /** The logits of π₀, π₂ and each π_w. The parents share the weight of theirs equally. */
  SHARED(0.4, 1.8),
  OWN(0.8, 1.2),
  PARENT(0.3, 1.5);

  private static final double TAIL = 0.6;

  /** Past these, a hyperparameter is as good as zero or infinite, and the arithmetic suffers. */
  private static final double LEAST = -25;

  private static final double MOST = 14;
  private static final double MOST_LOG_ZEROS = 6;

  final double centre;
  final double deviation;

  Hyperparameter(double centre, double deviation) {
    this.centre = centre;
    this.deviation = deviation;
  }

  /** Returns the value at z, in a network whose centres have moved by some deviations. */
  double value(Map<Hyperparameter, Double> shifts, double z) {
    double value = centre + deviation * (in(shifts) + Math.sinh(TAIL * z) / TAIL);
    return Math.max(LEAST, Math.min(this == LOG_ZEROS ? MOST_LOG_ZEROS : MOST, value));
  }

  /** Returns this kind's entry in a map, or zero. */
  double in(Map<Hyperparameter, Double> values) {
    return values.getOrDefault(this, 0.0);
  }
}
