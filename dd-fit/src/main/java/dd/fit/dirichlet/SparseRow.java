package dd.fit.dirichlet;

/**
 * The Dirichlet update of one row, allowing that some of its states are impossible.
 *
 * <p>With t = τ/|X|, state x is possible with probability z = c/(c + t), and then has the shape s(c
 * + t), so that its expected shape is still sc. Given the counts, either no unseen state is
 * possible, or some are; in that case their total shape is replaced by its expectation, which is
 * exact for a single unseen state. At τ = 0 this is the ordinary update of Dirichlet(sc).
 *
 * <p>An instance is a workspace for one thread: {@link #update} sets what the other methods read.
 */
public final class SparseRow {
  /**
   * The shape that a row's structural zeros keep between them. No number of cases tells a zero from
   * a probability far below 1/n, and without this a case that lands there would cost without bound.
   */
  private static final double LEAK = 0.01;

  private double[] counts = new double[0];
  private double[] centre = new double[0];
  private double n;
  private double strength;
  private double t;
  private double seenShape;
  private double unseenShape;

  /** The prior probability that some unseen state is possible, and that some state at all is. */
  private double someUnseen;

  private double someState;

  /** The posterior probabilities that no unseen state is possible, and that some are. */
  private double closed;

  private double open;
  private double logMixture;

  /** Takes a row's counts, their sum, and its prior. The arrays are kept, not copied. */
  public void update(double[] counts, double n, double[] centre, double strength, double zeros) {
    this.counts = counts;
    this.centre = centre;
    this.n = n;
    this.strength = strength;
    t = zeros / counts.length;
    seenShape = 0;
    someUnseen = 0;
    someState = 0;
    double noneUnseen = 1;
    double unseen = 0;
    for (int x = 0; x < counts.length; x++) {
      double c = centre[x];
      double z = c == 0 ? 0 : c / (c + t);
      someState += (1 - someState) * z;
      if (counts[x] > 0) {
        seenShape += strength * (c + t);
      } else if (c > 0) {
        unseen += c;
        someUnseen += noneUnseen * z;
        noneUnseen *= t / (c + t);
      }
    }
    unseenShape = someUnseen == 0 ? 0 : strength * unseen / someUnseen;
    if (n == 0 || someUnseen == 0 || noneUnseen == 0) {
      open = someUnseen == 0 ? 0 : 1;
      closed = 1 - open;
      logMixture = n == 0 ? 0 : -RisingFactorial.log(seenShape + unseenShape, n);
      return;
    }
    double logClosed = -RisingFactorial.log(seenShape, n);
    open = someUnseen * Math.exp(-RisingFactorial.log(seenShape + unseenShape, n) - logClosed);
    double sum = noneUnseen + open;
    closed = noneUnseen / sum;
    open /= sum;
    logMixture = logClosed + Math.log(sum);
  }

  /** Fills in the posterior mean and variance of each state. */
  public void moments(double[] means, double[] variances) {
    if (n == 0) {
      // The Dirichlet whose Gamma variables have the same variances as these.
      double precision = strength / (1 + strength * t);
      for (int x = 0; x < means.length; x++) {
        means[x] = centre[x];
        variances[x] = centre[x] * (1 - centre[x]) / (precision + 1);
      }
      return;
    }
    double leak = LEAK / means.length;
    double closedTotal = n + seenShape;
    double openTotal = closedTotal + unseenShape;
    for (int x = 0; x < means.length; x++) {
      closedTotal += counts[x] > 0 || centre[x] == 0 ? 0 : leak;
    }
    for (int x = 0; x < means.length; x++) {
      double c = centre[x];
      if (counts[x] > 0) {
        double shape = counts[x] + strength * (c + t);
        double high = Math.min(1, shape / closedTotal);
        double low = Math.min(1, shape / openTotal);
        means[x] = closed * high + open * low;
        variances[x] =
            closed * high * (1 - high) / (closedTotal + 1)
                + open * low * (1 - low) / (openTotal + 1)
                + closed * open * (high - low) * (high - low);
      } else {
        // A probability too small for a double is still not zero.
        double possible =
            c == 0 ? 0 : Math.max(Double.MIN_NORMAL, open * strength * c / someUnseen / openTotal);
        double leaked = c == 0 ? 0 : closed * leak / closedTotal;
        double square =
            possible * (strength * (c + t) + 1) / (openTotal + 1)
                + leaked * (leak + 1) / (closedTotal + 1);
        means[x] = possible + leaked;
        variances[x] = Math.max(0, square - means[x] * means[x]);
      }
    }
  }

  /**
   * Returns the log-likelihood of a row that has cases, up to a constant, and its derivatives.
   *
   * @param byCentre receives the derivative by each entry of the centre
   * @param byLogs receives the derivatives by log s and log τ
   */
  public double logLikelihood(double[] byCentre, double[] byLogs) {
    double byUnseenShape =
        open == 0 ? 0 : -open * RisingFactorial.derivative(seenShape + unseenShape, n);
    double bySeenShape =
        byUnseenShape - (closed == 0 ? 0 : closed * RisingFactorial.derivative(seenShape, n));
    // The derivatives by the logarithms of the probabilities that no unseen state, or none, is
    // possible.
    double byNoneUnseen =
        someUnseen == 0
            ? 0
            : closed + (byUnseenShape * unseenShape - open) * (1 - someUnseen) / someUnseen;
    double byNone = (1 - someState) / someState;
    double value = logMixture;
    double possible = 1 / someState;
    byLogs[0] = bySeenShape * seenShape + byUnseenShape * unseenShape;
    byLogs[1] = 0;
    for (int x = 0; x < counts.length; x++) {
      double c = centre[x];
      if (c == 0) {
        byCentre[x] = 0;
        continue;
      }
      double inverse = 1 / (c + t);
      if (counts[x] > 0) {
        double shape = strength * (c + t);
        double byShape = RisingFactorial.derivative(shape, counts[x]);
        value += RisingFactorial.log(shape, counts[x]);
        possible *= c * inverse;
        if (possible < 1e-100) {
          value += Math.log(possible);
          possible = 1;
        }
        byLogs[0] += byShape * shape;
        byLogs[1] += (byShape + bySeenShape) * strength * t + (byNone * c - t) * inverse;
        byCentre[x] = (byShape + bySeenShape) * strength + (t / c - byNone) * inverse;
      } else {
        byLogs[1] += (byNoneUnseen + byNone) * c * inverse;
        byCentre[x] = byUnseenShape * strength / someUnseen - (byNoneUnseen + byNone) * inverse;
      }
    }
    return value + Math.log(possible);
  }

  /** Returns the log-likelihood alone, which needs no derivatives of the Gamma function. */
  public double logLikelihood() {
    double value = logMixture - Math.log(someState);
    for (int x = 0; x < counts.length; x++) {
      if (counts[x] > 0 && centre[x] > 0) {
        value +=
            RisingFactorial.log(strength * (centre[x] + t), counts[x])
                + (t == 0 ? 0 : Math.log(centre[x] / (centre[x] + t)));
      }
    }
    return value;
  }
}
