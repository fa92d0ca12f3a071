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
 * A table's posterior. A kind of prior supplies the means, which are {@link #table}; each cell's
 * {@link #variances}; and the {@link #variance} along any direction. Intervals and errors follow
 * from those, unless the kind knows better.
 */
public abstract class TablePosterior implements FittedTable {
  private final TableCounts counts;
  private final TableCounts information;

  /** Callers go through a row's cells in turn, which share the work. */
  private volatile @Nullable RowBounds lastBounds;

  private record RowBounds(int row, double level, List<Interval> intervals) {}

  /** Takes counts that may be partly filled in, and the same scaled to what they are worth. */
  protected TablePosterior(TableCounts counts, TableCounts information) {
    this.counts = counts;
    this.information = information;
  }

  /** Returns the posterior variance of each cell of a row. The caller must not change them. */
  public abstract double[] variances(int row);

  /**
   * Returns the counts that the uncertainty rests on, which are fewer where cells were filled in.
   */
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

  /** The cells of a row are taken to be correlated as under a Dirichlet distribution. */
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

  /** Returns the total of the Dirichlet distribution with a row's mean and variance, plus one. */
  public final double precision(int row) {
    return Arrays.stream(table().row(row)).map(p -> p * (1 - p)).sum()
        / Arrays.stream(variances(row)).sum();
  }

  /** What a row is worth beyond its own cases and one of prior is borrowed. */
  @Override
  public double borrowed(int row) {
    return mse(row) > 0 ? Math.max(0, precision(row) - 2 - worth(row)) : 0;
  }

  /** Only a linear estimate has weights on rows. */
  @Override
  public RowWeights weights(int row) {
    return RowWeights.of(new double[table().shape().rows()], mse(row));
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
