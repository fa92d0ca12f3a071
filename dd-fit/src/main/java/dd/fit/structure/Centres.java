package dd.fit.structure;

import dd.core.support.Cholesky;

/**
 * What the other rows say of each observed row: the OL estimate c_f under a prior mean of zero, and
 * its error variance v_f.
 *
 * <p>Rows are correlated through one effect that all share and one for each state of each parent,
 * so the time is linear in the rows. The effects of the parent with the most states are independent
 * given the rest, and are eliminated first; only the rest need a factorisation.
 */
final class Centres {
  /** By row and state. */
  final double[][] centres;

  final double[] variances;

  private final Tally tally;
  private final int widest;
  private final int effects;

  /** By row, its effects: the common one, 0, and one for each parent but the widest. */
  private final int[][] terms;

  Centres(Tally tally) {
    this.tally = tally;
    int[] sizes = tally.parentSizes;
    int most = 0;
    for (int w = 1; w < sizes.length; w++) {
      most = sizes[w] > sizes[most] ? w : most;
    }
    widest = most;
    terms = new int[tally.rows()][sizes.length];
    int first = 1;
    for (int w = 0, term = 1; w < sizes.length; w++) {
      if (w != widest) {
        for (int f = 0; f < terms.length; f++) {
          terms[f][term] = first + tally.given[f][w];
        }
        first += sizes[w];
        term++;
      }
    }
    effects = first;
    centres = new double[tally.rows()][tally.states];
    variances = new double[tally.rows()];
  }

  /** The rows that share a state of the widest parent, as sums weighted by their precisions. */
  private final class Stratum {
    double precision;

    /** The sums of the rows' indicators; once eliminated, their means. */
    final double[] loadings = new double[effects];

    /** The sums of the rows' proportions; once solved, the stratum's own effect. */
    final double[] effect = new double[tally.states];

    /** The covariance of the effects times the loadings, and the variance of the own effect. */
    final double[] pull = new double[effects];

    double variance;
  }

  /**
   * Fills in the centres and variances under a prior. The three parts of a row's variance, with one
   * {@code each} for every parent, sum to 1.
   */
  void solve(double alpha, double common, double each, double own) {
    Stratum[] strata = new Stratum[tally.parentSizes[widest]];
    double[][] precision = new double[effects][effects];
    double[][] sums = new double[effects][tally.states];
    for (int e = 0; e < effects; e++) {
      precision[e][e] = 1 / (e == 0 ? common : each);
    }
    for (int f = 0; f < terms.length; f++) {
      int state = tally.given[f][widest];
      if (strata[state] == null) {
        strata[state] = new Stratum();
        strata[state].precision = 1 / each;
      }
      gather(f, 1 / (own + alpha / tally.totals[f]), strata[state], precision, sums);
    }
    for (Stratum stratum : strata) {
      if (stratum != null) {
        eliminate(stratum, precision, sums);
      }
    }
    double[][] covariance = Cholesky.of(precision).inverse();
    double[][] solved = new double[effects][tally.states];
    for (int e = 0; e < effects; e++) {
      Cholesky.addRows(solved[e], sums, 0, effects, covariance[e], tally.states);
    }
    for (Stratum stratum : strata) {
      if (stratum != null) {
        substitute(stratum, covariance, solved);
      }
    }
    for (int f = 0; f < terms.length; f++) {
      leaveOut(f, alpha, own, strata[tally.given[f][widest]], covariance, solved);
    }
  }

  private void gather(
      int f, double weight, Stratum stratum, double[][] precision, double[][] sums) {
    double perCase = weight / tally.totals[f];
    stratum.precision += weight;
    add(stratum.effect, perCase, tally.counts[f]);
    for (int e : terms[f]) {
      stratum.loadings[e] += weight;
      add(sums[e], perCase, tally.counts[f]);
      for (int other : terms[f]) {
        precision[e][other] += weight;
      }
    }
  }

  private void eliminate(Stratum stratum, double[][] precision, double[][] sums) {
    stratum.variance = 1 / stratum.precision;
    for (int e = 0; e < effects; e++) {
      add(precision[e], -stratum.loadings[e] * stratum.variance, stratum.loadings);
      add(sums[e], -stratum.loadings[e] * stratum.variance, stratum.effect);
    }
    scale(stratum.loadings, stratum.variance);
    scale(stratum.effect, stratum.variance);
  }

  private void substitute(Stratum stratum, double[][] covariance, double[][] solved) {
    for (int e = 0; e < effects; e++) {
      add(stratum.effect, -stratum.loadings[e], solved[e]);
      stratum.pull[e] = Cholesky.dot(covariance[e], stratum.loadings);
    }
    stratum.variance += Cholesky.dot(stratum.pull, stratum.loadings);
  }

  /** With t_f the fit and ℓ the row's leverage, c_f = (t_f − ℓ p_f)/(1 − ℓ). */
  private void leaveOut(
      int f, double alpha, double own, Stratum stratum, double[][] covariance, double[][] solved) {
    double[] centre = centres[f];
    System.arraycopy(stratum.effect, 0, centre, 0, centre.length);
    double variance = stratum.variance;
    for (int e : terms[f]) {
      add(centre, 1, solved[e]);
      variance -= 2 * stratum.pull[e];
      for (int other : terms[f]) {
        variance += covariance[e][other];
      }
    }
    double leverage = variance / (own + alpha / tally.totals[f]);
    add(centre, -leverage / tally.totals[f], tally.counts[f]);
    scale(centre, 1 / (1 - leverage));
    variances[f] = variance / (1 - leverage) + own;
  }

  private static void add(double[] target, double factor, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }

  private static void scale(double[] target, double factor) {
    for (int i = 0; i < target.length; i++) {
      target[i] *= factor;
    }
  }
}
