package dd.fit.linear;

import dd.core.data.TableCounts;
import dd.core.linear.PriorMoments;
import dd.core.linear.Solution;
import dd.core.network.Shape;
import dd.core.support.Progressing;
import dd.fit.dirichlet.Mixing;
import dd.fit.dirichlet.RowMixture;
import dd.fit.dirichlet.SparseRow;
import dd.prior.Adjustment;
import dd.prior.ExpertPrior;
import dd.prior.Guard;
import dd.prior.TablePrior;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The posterior mean and variance of each cell, under a weighted average of DD priors.
 *
 * <p>Under each prior, row f is a Dirichlet update: the other rows give it a centre c_f and a
 * strength s_f, and its mean is (m_f + s_f c_f)/(n_f + s_f). Under an outlier model, a {@link
 * Guard}, that is mixed with the row's posterior as an outlier.
 */
final class CellMoments {
  /** The optimal linear estimates, before any adjustment. */
  final double[] linear;

  /** The mean and variance of each cell, from centres that are smoothed if need be. */
  final double[] means;

  final double[] variances;
  final double[] mses;
  final double[] borrowed;
  boolean approximate;

  /** Under an expert's prior with an outlier model: Σ_f log P(m_f | the other rows). */
  double logPredictive;

  /** Null without an outlier model. */
  final @Nullable OutlierRows outliers;

  private final TableCounts counts;

  private final MixtureMoments all;

  /** The part of the mixture in which an expert's row is wrong; null if none may be. */
  final @Nullable MixtureMoments refuted;

  private CellMoments(TableCounts counts, @Nullable Guard guard) {
    this.counts = counts;
    Shape shape = counts.shape();
    linear = new double[shape.cells()];
    all = new MixtureMoments(shape);
    means = all.means;
    variances = all.variances;
    mses = new double[shape.rows()];
    borrowed = new double[shape.rows()];
    refuted = guard != null && guard.refutation() > 0 ? new MixtureMoments(shape) : null;
    outliers = guard == null ? null : new OutlierRows(guard, counts);
  }

  /** Averages the parts' posteriors. */
  static CellMoments of(ResolvedPrior resolved, TableCounts counts) {
    CellMoments posterior = new CellMoments(counts, resolved.guard);
    TableCounts lending = resolved.lending(counts);
    double weight = 0;
    for (TablePrior.Part part : resolved.prior.parts()) {
      if (part.weight() > 0) {
        weight += part.weight();
        posterior.new PartUpdate(part, resolved, lending, part.weight() / weight).addRows();
      }
    }
    posterior.addOutliers();
    if (!resolved.plain) {
      posterior.takeMsesFromVariances();
    }
    return posterior;
  }

  private void takeMsesFromVariances() {
    int states = counts.shape().states();
    for (int row = 0, cell = 0; row < mses.length; row++) {
      mses[row] = 0;
      for (int x = 0; x < states; x++, cell++) {
        mses[row] += variances[cell];
      }
    }
  }

  private void addOutliers() {
    if (outliers == null) {
      return;
    }
    double[] rowMeans = new double[counts.shape().states()];
    double[] rowVariances = new double[rowMeans.length];
    RowMixture mixture = outliers.mixture();
    boolean wasEmpty = false;
    for (int row = 0; row < mses.length; row++) {
      Progressing.tick(row);
      boolean empty = counts.rowCount(row) == 0;
      if (!empty || !wasEmpty) {
        mixture.update(counts.row(row));
        mixture.moments(rowMeans, rowVariances);
      }
      wasEmpty = empty;
      all.add(row, outliers.shares[row], rowMeans, rowVariances);
    }
  }

  /** Blends one part into the running averages, row by row. */
  private final class PartUpdate {
    private final int states = counts.shape().states();
    private final boolean hasCases = counts.total() > 0;
    private final double[] priorMeans = new double[states];
    private final double[] rowMeans = new double[states];
    private final double[] rowVariances = new double[states];
    private final SparseRow update = new SparseRow();
    private final TablePrior.Part part;
    private final boolean smooth;
    private final boolean expert;
    private final PriorMoments moments;
    private final Solution solution;
    private final @Nullable LogRatioCentres logRatios;
    private final double share;

    PartUpdate(TablePrior.Part part, ResolvedPrior resolved, TableCounts lending, double share) {
      this.part = part;
      this.share = share;
      smooth = resolved.adjustment == Adjustment.SMOOTH;
      moments = part.prior().moments(resolved.correlation);
      solution = resolved.solve(moments, lending);
      approximate |= solution.isApproximate();
      ExpertPrior given = part.prior() instanceof ExpertPrior prior ? prior : null;
      expert = given != null;
      logRatios =
          smooth && hasCases && given != null && given.isOnLogRatios()
              ? new LogRatioCentres(given, lending, resolved.correlation)
              : null;
    }

    void addRows() {
      for (int row = 0; row < mses.length; row++) {
        Progressing.tick(row);
        add(row);
      }
    }

    private void add(int row) {
      double[] m = counts.row(row);
      double n = counts.rowCount(row);
      double alpha = part.prior().alpha(row);
      // A row that the prior holds to be certain still yields to a case that contradicts it.
      boolean certain = Double.isInfinite(solution.strength(row));
      double strength = certain ? alpha : alpha / solution.centreVariance(row);
      double[] centre = centreWithZerosHeld(row);
      int first = row * states;
      for (int x = 0; x < states; x++) {
        double estimate = n == 0 ? centre[x] : (m[x] + strength * centre[x]) / (n + strength);
        linear[first + x] += share * (estimate - linear[first + x]);
      }
      // Under the other adjustments only the intervals use the smoothed centre, and only where the
      // plain one is not a distribution.
      if (logRatios != null) {
        centre = logRatios.centre(row);
      } else if (hasCases && (smooth || !isPositive(centre))) {
        Smoothing.apply(centre, priorMeans, solution.centreVariance(row));
      }
      update.update(m, n, centre, strength, smooth ? part.zeros() : 0);
      update.moments(rowMeans, rowVariances);
      mses[row] = certain ? Arrays.stream(rowVariances).sum() : solution.mse(row);
      double following = 1;
      if (outliers == null || certain || (expert && !hasCases)) {
        all.add(row, part.weight(), rowMeans, rowVariances);
      } else if (expert) {
        following = addExpertRow(outliers, row, centre);
      } else {
        double shared = logLikelihood(row);
        outliers.expect(row, part.weight(), shared, Double.POSITIVE_INFINITY, centre);
        following = 1 - outliers.claim(row, part.weight(), shared);
        all.add(row, part.weight() * following, rowMeans, rowVariances);
      }
      borrowed[row] += share * (following * (strength - alpha) - borrowed[row]);
    }

    /**
     * An expert's row may follow the other rows, keep to the expert alone, or be wrong. Returns the
     * probability of the first, whose update has just been made.
     */
    private double addExpertRow(OutlierRows rows, int row, double[] centre) {
      double alpha = part.prior().alpha(row);
      double least = Math.min(alpha, Guard.REFUTED_WORTH);
      double shared = logLikelihood(row);
      double alone = updateAlone(row, alpha);
      double wrong = refuted == null ? 0 : updateAlone(row, least);
      rows.expect(
          row, part.weight(), shared, refuted == null ? Double.POSITIVE_INFINITY : wrong, centre);
      double[] logs = rows.expertLogs(shared, alone, wrong);
      logPredictive += part.weight() * Mixing.logSum(logs);
      double[] shares = Mixing.shares(logs);
      all.add(row, part.weight() * shares[0], rowMeans, rowVariances);
      if (refuted != null) {
        update.moments(rowMeans, rowVariances);
        all.add(row, part.weight() * shares[2], rowMeans, rowVariances);
        refuted.add(row, part.weight() * shares[2], rowMeans, rowVariances);
        updateAlone(row, alpha);
      }
      update.moments(rowMeans, rowVariances);
      all.add(row, part.weight() * shares[1], rowMeans, rowVariances);
      return shares[0];
    }

    /**
     * Updates the expert's row, at some strength, by the row's cases alone. Returns their
     * log-likelihood.
     */
    private double updateAlone(int row, double strength) {
      update.update(counts.row(row), counts.rowCount(row), priorMeans, strength, 0);
      return logLikelihood(row);
    }

    private double logLikelihood(int row) {
      return counts.rowCount(row) == 0 ? 0 : update.logLikelihood();
    }

    private boolean isPositive(double[] centre) {
      for (int x = 0; x < states; x++) {
        if (centre[x] <= 0 && priorMeans[x] > 0) {
          return false;
        }
      }
      return true;
    }

    /**
     * Returns a row's centre with the prior's zeros kept. Any mass that the other rows put on such
     * a state goes to the rest, in proportion to their prior means.
     */
    private double[] centreWithZerosHeld(int row) {
      double[] centre = solution.centre(row);
      double moved = 0;
      for (int x = 0; x < states; x++) {
        priorMeans[x] = moments.mean(row, x);
        moved += priorMeans[x] == 0 ? centre[x] : 0;
      }
      for (int x = 0; x < states; x++) {
        centre[x] = priorMeans[x] == 0 ? 0 : centre[x] + moved * priorMeans[x];
      }
      return centre;
    }
  }
}
