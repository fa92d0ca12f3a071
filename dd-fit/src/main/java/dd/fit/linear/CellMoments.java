package dd.fit.linear;

import dd.core.data.TableCounts;
import dd.core.linear.PriorMoments;
import dd.core.linear.Solution;
import dd.core.network.Shape;
import dd.core.support.Progressing;
import dd.fit.dirichlet.RowMixture;
import dd.fit.dirichlet.SparseRow;
import dd.prior.Adjustment;
import dd.prior.ExpertPrior;
import dd.prior.Guard;
import dd.prior.TablePrior;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What the data and an average of priors say of each cell and row of a table. */
final class CellMoments {
  /** The optimal linear estimates, before any adjustment. */
  final double[] linear;

  /** The mean and variance of each cell, from centres that have been repaired if need be. */
  final double[] means;

  final double[] variances;
  final double[] mses;
  final double[] borrowed;
  boolean approximate;

  /** Null without a guard. */
  final @Nullable OddRows own;

  private final TableCounts counts;

  /** By row, the weight of what the moments hold so far. */
  private final double[] weights;

  private CellMoments(TableCounts counts, @Nullable Guard guard) {
    this.counts = counts;
    Shape shape = counts.shape();
    linear = new double[shape.cells()];
    means = new double[shape.cells()];
    variances = new double[shape.cells()];
    mses = new double[shape.rows()];
    borrowed = new double[shape.rows()];
    weights = new double[shape.rows()];
    own = guard == null ? null : new OddRows(guard, counts);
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
    posterior.addOwnRows();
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

  private void addOwnRows() {
    if (own == null) {
      return;
    }
    double[] rowMeans = new double[counts.shape().states()];
    double[] rowVariances = new double[rowMeans.length];
    RowMixture mixture = own.mixture();
    boolean wasEmpty = false;
    for (int row = 0; row < mses.length; row++) {
      Progressing.tick(row);
      boolean empty = counts.rowCount(row) == 0;
      if (!empty || !wasEmpty) {
        mixture.update(counts.row(row));
        mixture.moments(rowMeans, rowVariances);
      }
      wasEmpty = empty;
      mix(row, own.shares[row], rowMeans, rowVariances);
    }
  }

  /** Blends a distribution into a row's running moments. */
  private void mix(int row, double weight, double[] rowMeans, double[] rowVariances) {
    if (weight == 0) {
      return;
    }
    weights[row] += weight;
    double share = weight / weights[row];
    for (int x = 0, cell = row * rowMeans.length; x < rowMeans.length; x++, cell++) {
      double gap = rowMeans[x] - means[cell];
      means[cell] = (1 - share) * means[cell] + share * rowMeans[x];
      variances[cell] =
          (1 - share) * (variances[cell] + share * gap * gap) + share * rowVariances[x];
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
      // Under the other adjustments, intervals need the repair only where the centre is no
      // distribution.
      if (logRatios != null) {
        centre = logRatios.centre(row);
      } else if (hasCases && (smooth || !isPositive(centre))) {
        Smoothing.apply(centre, priorMeans, solution.centreVariance(row));
      }
      update.update(m, n, centre, strength, smooth ? part.zeros() : 0);
      update.moments(rowMeans, rowVariances);
      mses[row] = certain ? Arrays.stream(rowVariances).sum() : solution.mse(row);
      double apart =
          own == null || certain || (!hasCases && expert) ? 0 : guard(own, row, m, centre);
      mix(row, part.weight() * (1 - apart), rowMeans, rowVariances);
      if (expert && apart > 0) {
        update.update(m, n, priorMeans, alpha, 0);
        update.moments(rowMeans, rowVariances);
        mix(row, part.weight() * apart, rowMeans, rowVariances);
      }
      borrowed[row] += share * ((1 - apart) * (strength - alpha) - borrowed[row]);
    }

    /** Returns the probability that a row is its own, given the update that has just been made. */
    private double guard(OddRows rows, int row, double[] m, double[] centre) {
      double n = counts.rowCount(row);
      double shared = n == 0 ? 0 : update.logLikelihood();
      rows.expect(row, part.weight(), shared, centre);
      if (!expert) {
        return rows.claim(row, part.weight(), shared);
      }
      update.update(m, n, priorMeans, part.prior().alpha(row), 0);
      return rows.probability(shared, n == 0 ? 0 : update.logLikelihood());
    }

    private boolean isPositive(double[] centre) {
      for (int x = 0; x < states; x++) {
        if (centre[x] <= 0 && priorMeans[x] > 0) {
          return false;
        }
      }
      return true;
    }

    /** What the other rows would move into a state with prior mean zero goes back to the rest. */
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
