package dd.fit.posterior;

import dd.core.data.TableCounts;
import dd.core.inference.Interval;
import dd.core.linear.RowWeights;
import dd.core.support.Cholesky;
import dd.core.support.Require;
import dd.fit.dirichlet.CautiousInterval;
import dd.prior.beta.BetaInterval;
import dd.prior.result.FittedTable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The posterior of one variable's table, in the form that every method returns.
 *
 * <p>A subclass supplies the posterior means ({@link #table}), the variance of each cell ({@link
 * #variances}), and that of any linear combination of the cells ({@link #variance}). This class
 * derives intervals, MSEs and borrowed cases from those moments. A subclass that knows more of the
 * distribution overrides them.
 *
 * <p>A posterior has two sets of counts. The estimates come from {@link #counts}, which after EM
 * are expected counts. The uncertainty comes from {@link #information}, which has the same
 * proportions, but each row's effective sample size as its total. Without EM the two are equal.
 */
public abstract class TablePosterior implements FittedTable {
  private final TableCounts counts;
  private final TableCounts information;

  /** The intervals of the last row asked for, since callers ask for a row's cells one by one. */
  private volatile @Nullable RowBounds lastBounds;

  private record RowBounds(int row, double level, List<Interval> intervals) {}

  /** Takes the counts, and the same counts with each row scaled to its effective sample size. */
  protected TablePosterior(TableCounts counts, TableCounts information) {
    this.counts = counts;
    this.information = information;
  }

  /** Returns the posterior variance of each cell of a row. The caller must not change them. */
  public abstract double[] variances(int row);

  /** Returns the counts, with each row scaled to its effective sample size. */
  public final TableCounts information() {
    return information;
  }

  @Override
  public final TableCounts counts() {
    return counts;
  }

  @Override
  public final double worth(int row) {
    return information.rowCount(row);
  }

  @Override
  public final Interval interval(int row, int state, double level) {
    RowBounds bounds = lastBounds;
    if (bounds == null || bounds.row != row || bounds.level != level) {
      bounds = new RowBounds(row, level, intervals(row, level));
      lastBounds = bounds;
    }
    return bounds.intervals.get(state);
  }

  @Override
  public List<Interval> intervals(int row, double level) {
    double[] variances = variances(row);
    CautiousInterval bounds =
        new CautiousInterval(worth(row), borrowed(row), variances.length, level);
    double[] means = table().row(row);
    return means.length == 1
        ? List.of(new Interval(1, 1))
        : IntStream.range(0, means.length)
            .mapToObj(
                x ->
                    bounds.of(
                        information.count(row, x),
                        List.of(BetaInterval.Part.of(1, means[x], variances[x])),
                        means[x]))
            .toList();
  }

  @Override
  public double mse(int row) {
    return Arrays.stream(variances(row)).sum();
  }

  /**
   * Returns Σ Var(θ_x) (g_x − ḡ)² / (1 − θ_x), with ḡ = Σ θ_x g_x. That is exact for a Dirichlet
   * row, and approximates any other.
   */
  @Override
  public final double rowVariance(int row, double[] gradient) {
    double[] means = table().row(row);
    Require.length("the gradient", gradient.length, means.length);
    double[] variances = variances(row);
    double average = Cholesky.dot(means, gradient);
    double sum = 0;
    for (int x = 0; x < means.length; x++) {
      sum += means[x] >= 1 ? 0 : variances[x] / (1 - means[x]) * Math.pow(gradient[x] - average, 2);
    }
    return sum;
  }

  /**
   * Returns Σ θ(1 − θ) / Σ Var(θ) for a row. For a Dirichlet row with the concentration T, that is
   * T + 1.
   */
  public final double precision(int row) {
    return Arrays.stream(table().row(row)).map(p -> p * (1 - p)).sum()
        / Arrays.stream(variances(row)).sum();
  }

  /**
   * Takes the concentration of a Dirichlet distribution with the row's moments, and subtracts the
   * row's effective sample size and one case for the prior. The rest came from other rows.
   */
  @Override
  public double borrowed(int row) {
    return mse(row) > 0 ? Math.max(0, precision(row) - 2 - worth(row)) : 0;
  }

  /**
   * Returns no weight on any row, which suits an estimate that is not linear in the proportions.
   */
  @Override
  public RowWeights weights(int row) {
    return RowWeights.of(new double[table().shape().rows()], mse(row));
  }

  /**
   * Returns log odds that none of the {@link #disagreements} exceeds, without the cost of finding
   * them.
   */
  public double mostDisagreement() {
    return 0;
  }

  @Override
  public int inadmissibleRows() {
    return 0;
  }

  @Override
  public boolean isApproximate() {
    return false;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof TablePosterior that
        && prior().equals(that.prior())
        && counts.equals(that.counts)
        && information.equals(that.information)
        && table().equals(that.table());
  }

  @Override
  public final int hashCode() {
    return table().hashCode();
  }

  @Override
  public final String toString() {
    return "fitted " + table();
  }
}
