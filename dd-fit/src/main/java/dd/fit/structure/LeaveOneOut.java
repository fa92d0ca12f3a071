package dd.fit.structure;

import dd.fit.linear.Smoothing;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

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
  /**
   * A prior for a table's rows.
   *
   * @param alpha α, over the root of the number of states
   * @param own the share of a row's variance that is its own
   */
  record Prior(double alpha, double own) {}

  static final List<Prior> PRIORS =
      DoubleStream.of(0.3, 1.5, 6)
          .boxed()
          .flatMap(alpha -> Stream.of(new Prior(alpha, 0.02), new Prior(alpha, 0.25)))
          .toList();

  /** The part of the rest that is common to all rows. The parents share the remainder equally. */
  static final double COMMON = 0.1;

  /** A score, and the number of the prior that gave it. */
  record Best(double score, int prior) {}

  private final Tally tally;
  private final Centres rows;
  private final double[] means;
  private final double perCase;

  private LeaveOneOut(Tally tally) {
    this.tally = tally;
    rows = new Centres(tally);
    perCase = 1 / (Math.max(0, tally.total() - 1) + 0.5 * tally.states);
    means = new double[tally.states];
    for (int x = 0; x < means.length; x++) {
      means[x] = (tally.margin[x] + 0.5) * perCase;
    }
  }

  /** Scores a table under the best of the priors. */
  static Best best(Tally tally) {
    if (tally.parentSizes.length == 0) {
      return new Best(ofRoot(tally), 0);
    }
    LeaveOneOut table = new LeaveOneOut(tally);
    Best best = new Best(Double.NEGATIVE_INFINITY, 0);
    for (int prior = 0; prior < PRIORS.size(); prior++) {
      double score = table.score(PRIORS.get(prior));
      best = score > best.score + ParentSearch.TOLERANCE ? new Best(score, prior) : best;
    }
    return best;
  }

  /** Scores a table that has parents under one prior. */
  static double under(int prior, Tally tally) {
    return new LeaveOneOut(tally).score(PRIORS.get(prior));
  }

  private static double ofRoot(Tally tally) {
    double score = 0;
    double total = tally.total() + 0.5 * tally.states;
    for (Tally.Units units : tally.units) {
      double others = tally.margin[units.state()] - units.size();
      score += units.total() * Math.log((others + 0.5) / (total - units.size()));
    }
    return score;
  }

  private double score(Prior prior) {
    double alpha = prior.alpha * Math.sqrt(tally.states);
    double own = prior.own;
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
    for (Tally.Units units : tally.units) {
      int f = units.row();
      int x = units.state();
      double centre = lifted(f, x, rests[f], means[x] - units.size() * perCase);
      centre /= sums[f] - lifted(f, x, rests[f], means[x]) + centre;
      double strength = alpha / rows.variances[f];
      double others = tally.counts[f][x] - units.size();
      score +=
          units.total()
              * Math.log(
                  (others + strength * centre) / (tally.totals[f] - units.size() + strength));
    }
    return score;
  }

  /**
   * Returns an entry of a centre, smoothed but not yet normalised. One below zero counts as zero: a
   * lone case of a rare state would otherwise cost many nats, which any idle parent could win back.
   */
  private double lifted(int f, int x, double weightOfMean, double mean) {
    return Smoothing.lift(
        Math.max(0, rows.centres[f][x] + weightOfMean * mean),
        Smoothing.FLOOR * mean * rows.variances[f]);
  }
}
