package dd.fit.auto;

import java.util.EnumMap;
import java.util.Map;

/**
 * The kinds of coordinate in the search, each with the normal penalty that it starts from. The
 * penalties are wide enough for a few rows to overrule, and centred where the log-loss on the
 * benchmark networks was least.
 */
enum Knob {
  LOG_ALPHA(0.7, 0.8),
  /** α under an expert's means, which may be worth anything from nothing to hundreds of cases. */
  LOG_WORTH(2.5, 1.5),
  LOG_ZEROS(-3.5, 2.3),

  /** The logits of π₀, π₂ and each π_w. The parents share the weight of theirs equally. */
  SHARED(0.4, 1.8),
  OWN(0.8, 1.2),
  PARENT(0.3, 1.5);

  final double centre;
  final double deviation;

  Knob(double centre, double deviation) {
    this.centre = centre;
    this.deviation = deviation;
  }

  /** Returns the centres that a network starts from. */
  static Map<Knob, Double> centres() {
    Map<Knob, Double> centres = new EnumMap<>(Knob.class);
    for (Knob knob : values()) {
      centres.put(knob, knob.centre);
    }
    return centres;
  }

  /** Returns this knob's value in a map, or zero. */
  double in(Map<Knob, Double> values) {
    return values.getOrDefault(this, 0.0);
  }
}
