package dd.fit.table;

import dd.core.data.TableCounts;
import dd.core.linear.PriorMoments;
import dd.core.linear.Solution;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.prior.Adjustment;
import dd.prior.Correlation;
import dd.prior.MddPrior;
import dd.prior.Pi;
import dd.prior.Prior;
import dd.prior.TablePrior;
import java.util.Arrays;
import java.util.List;

/** What the data and an average of priors say of each cell and row of a table. */
final class Posterior {
  /** The optimal linear estimates, before any adjustment. */
  final double[] linear;

  /** The mean and variance of each cell, from centres that have been repaired if need be. */
  final double[] means;

  final double[] variances;
  final double[] mses;
  final double[] borrowed;
  boolean approximate;

  private final TableCounts counts;
  private double weightSoFar;

  private Posterior(TableCounts counts) {
    this.counts = counts;
    Shape shape = counts.shape();
    linear = new double[shape.cells()];
    means = new double[shape.cells()];
    variances = new double[shape.cells()];
    mses = new double[shape.rows()];
    borrowed = new double[shape.rows()];
  }

  /** Averages the parts' posteriors. */
  static Posterior of(
      List<TablePrior.Part> parts,
      Correlation correlation,
      Adjustment adjustment,
      TableCounts counts) {
    Posterior posterior = new Posterior(counts);
    boolean plain = parts.size() == 1;
    for (TablePrior.Part part : parts) {
      plain &= adjustment != Adjustment.SMOOTH || part.zeros() == 0;
      if (part.weight() > 0) {
        posterior.add(part, adjustment, part.prior().moments(correlation));
      }
    }
    if (!plain) {
      posterior.takeMsesFromVariances(posterior.means);
    }
    return posterior;
  }

  /** Returns the sample proportions, with the uncertainty that Jeffreys' prior leaves in them. */
  static Posterior ofProportions(TableCounts counts) {
    Shape shape = counts.shape();
    Prior jeffreys = MddPrior.uniform(shape, shape.states() / 2.0, Pi.INDEPENDENT);
    Posterior posterior =
        of(TablePrior.of(jeffreys).parts(), Correlation.QUADRATIC, Adjustment.NONE, counts);
    for (int row = 0; row < shape.rows(); row++) {
      double n = counts.rowCount(row);
      for (int x = 0; x < shape.states(); x++) {
        posterior.linear[shape.cell(row, x)] =
            n > 0 ? counts.count(row, x) / n : 1.0 / shape.states();
      }
    }
    posterior.takeMsesFromVariances(posterior.linear);
    return posterior;
  }

  /** Returns a table that is taken as known. */
  static Posterior ofKnown(Table table, TableCounts counts) {
    Posterior posterior = new Posterior(counts);
    double[] cells = table.toArray();
    System.arraycopy(cells, 0, posterior.linear, 0, cells.length);
    System.arraycopy(cells, 0, posterior.means, 0, cells.length);
    return posterior;
  }

  private void takeMsesFromVariances(double[] estimates) {
    Arrays.fill(mses, 0);
    int states = counts.shape().states();
    for (int cell = 0; cell < means.length; cell++) {
      double bias = estimates[cell] - means[cell];
      mses[cell / states] += variances[cell] + bias * bias;
    }
  }

  private void add(TablePrior.Part part, Adjustment adjustment, PriorMoments moments) {
    Solution solution = Solution.of(moments, counts);
    approximate |= solution.isApproximate();
    weightSoFar += part.weight();
    RowWork work =
        new RowWork(
            part, adjustment == Adjustment.SMOOTH, moments, solution, part.weight() / weightSoFar);
    for (int row = 0; row < mses.length; row++) {
      work.add(row);
    }
  }

  /** Blends one part into the running averages, row by row. */
  private final class RowWork {
    private final int states = counts.shape().states();
    private final boolean hasCases = counts.total() > 0;
    private final double[] priorMeans = new double[states];
    private final double[] rowMeans = new double[states];
    private final double[] rowVariances = new double[states];
    private final SparseRow update = new SparseRow();
    private final TablePrior.Part part;
    private final boolean smooth;
    private final PriorMoments moments;
    private final Solution solution;
    private final double share;

    RowWork(
        TablePrior.Part part,
        boolean smooth,
        PriorMoments moments,
        Solution solution,
        double share) {
      this.part = part;
      this.smooth = smooth;
      this.moments = moments;
      this.solution = solution;
      this.share = share;
    }

    void add(int row) {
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
      if (hasCases && (smooth || !isPositive(centre))) {
        Smoothing.apply(centre, priorMeans, solution.centreVariance(row));
      }
      update.update(m, n, centre, strength, smooth ? part.zeros() : 0);
      update.moments(rowMeans, rowVariances);
      for (int x = 0, cell = first; x < states; x++, cell++) {
        double gap = rowMeans[x] - means[cell];
        means[cell] = (1 - share) * means[cell] + share * rowMeans[x];
        variances[cell] =
            (1 - share) * (variances[cell] + share * gap * gap) + share * rowVariances[x];
      }
      mses[row] = certain ? Arrays.stream(rowVariances).sum() : solution.mse(row);
      borrowed[row] += share * (strength - alpha - borrowed[row]);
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
