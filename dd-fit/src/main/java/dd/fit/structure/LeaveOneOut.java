package dd.fit.structure;

import dd.fit.linear.Smoothing;

/**
 * The score of a table: the log probability that the OL estimator gives each unit, when fitted to
 * all the others. A row's centre c_f and strength s_f do not depend on its own counts, so one solve
 * serves every unit:
 *
 * <pre>Σ_f Σ_x m_fx log{(m_fx − 1 + s_f c_fx) / (n_f − 1 + s_f)}</pre>
 *
 * <p>The prior's mean is Jeffreys' estimate of the child's margin, also without the unit. That is
 * all that a table without parents has.
 */
final class LeaveOneOut {
  /** The values of α that are tried, over the root of the number of states. */
  private static final double[] ALPHAS = {0.3, 1.5, 6};

  /** The shares of the prior that are tried as each row's own. */
  private static final double[] OWN_SHARES = {0.04, 0.3};

  /** The part of the rest that is common to all rows. */
  private static final double COMMON = 0.2;

  private final Tally tally;
  private final Centres rows;
  private final double[] means;

  LeaveOneOut(Tally tally) {
    this.tally = tally;
    rows = new Centres(tally);
    means = new double[tally.states];
    for (int x = 0; x < means.length; x++) {
      means[x] = mean(tally, x, 0);
    }
  }

  /** Returns the score under the best of a few priors. */
  static double score(Tally tally) {
    if (tally.parentSizes.length == 0) {
      double score = 0;
      double total = tally.total() + 0.5 * tally.states;
      for (Tally.Units units : tally.units) {
        score +=
            units.total()
                * Math.log(
                    (tally.margin[units.state()] - units.size() + 0.5) / (total - units.size()));
      }
      return score;
    }
    LeaveOneOut table = new LeaveOneOut(tally);
    double best = Double.NEGATIVE_INFINITY;
    for (double alpha : ALPHAS) {
      for (double own : OWN_SHARES) {
        best = Math.max(best, table.score(alpha * Math.sqrt(tally.states), own));
      }
    }
    return best;
  }

  private static double mean(Tally tally, int state, double without) {
    return (tally.margin[state] - without + 0.5)
        / (Math.max(0, tally.total() - 1) + 0.5 * tally.states);
  }

  double score(double alpha, double own) {
    rows.solve(alpha, COMMON * (1 - own), (1 - COMMON) * (1 - own) / tally.parentSizes.length, own);
    double[] rests = new double[tally.rows()];
    double[] sums = new double[tally.rows()];
    for (int f = 0; f < sums.length; f++) {
      rests[f] = 1;
      for (double centre : rows.centres[f]) {
        rests[f] -= centre;
      }
      for (int x = 0; x < means.length; x++) {
        sums[f] += lifted(f, x, rests[f], means[x]);
      }
    }
    double score = 0;
    double perCase = 1 / (Math.max(0, tally.total() - 1) + 0.5 * tally.states);
    for (Tally.Units units : tally.units) {
      int f = units.row();
      int x = units.state();
      double centre = lifted(f, x, rests[f], means[x] - units.size() * perCase);
      centre /= sums[f] - lifted(f, x, rests[f], means[x]) + centre;
      double strength = alpha / rows.variances[f];
      score +=
          units.total()
              * Math.log(
                  (tally.counts[f][x] - units.size() + strength * centre)
                      / (tally.totals[f] - units.size() + strength));
    }
    return score;
  }

  /** Returns an entry of a centre, smoothed but not yet normalised. */
  private double lifted(int f, int x, double weightOfMean, double mean) {
    return Smoothing.lift(
        rows.centres[f][x] + weightOfMean * mean, Smoothing.FLOOR * mean * rows.variances[f]);
  }
}
