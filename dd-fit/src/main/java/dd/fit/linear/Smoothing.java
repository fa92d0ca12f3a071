package dd.fit.linear;

/** The adjustment that makes a row's centre a distribution without zeros. */
public final class Smoothing {
  /** e = FLOOR · μ_x · v_f is the value that a centre of zero is lifted to. */
  public static final double FLOOR = 0.3;

  private Smoothing() {}

  /** Returns (c + √(c² + 4e²))/2, in a form that does not cancel for a negative c. */
  public static double lift(double centre, double floor) {
    double root = Math.sqrt(centre * centre + 4 * floor * floor);
    return centre >= 0 ? (centre + root) / 2 : 2 * floor * floor / (root - centre);
  }

  /** Lifts and normalises a centre in place. A state whose prior mean is zero stays at zero. */
  static void apply(double[] centre, double[] means, double variance) {
    double sum = 0;
    for (int x = 0; x < centre.length; x++) {
      centre[x] = means[x] == 0 ? 0 : lift(centre[x], FLOOR * means[x] * variance);
      sum += centre[x];
    }
    for (int x = 0; x < centre.length; x++) {
      centre[x] /= sum;
    }
  }
}
