package dd.fit.model;

import dd.core.inference.Interval;
import dd.fit.dirichlet.CautiousInterval;
import dd.prior.errors.BetaInterval;
import dd.prior.result.FittedTable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A fitted table that knows each cell's mean and variance, from which its intervals and MSE follow.
 */
abstract class MomentFit implements FittedTable {
  /** Callers go through a row's cells in turn, which share the work. */
  private volatile @Nullable RowSpread last;

  private static final class RowSpread {
    final int row;
    final double[] variances;

    RowSpread(int row, double[] variances) {
      this.row = row;
      this.variances = variances;
    }
  }

  /** Works out the posterior variance of each cell of a row. */
  abstract double[] variances(int row);

  private double[] spread(int row) {
    RowSpread known = last;
    if (known == null || known.row != row) {
      known = new RowSpread(Objects.checkIndex(row, table().shape().rows()), variances(row));
      last = known;
    }
    return known.variances;
  }

  @Override
  public Interval interval(int row, int state, double level) {
    return interval(row, state, spread(row), bounds(row, spread(row), level));
  }

  @Override
  public List<Interval> intervals(int row, double level) {
    double[] variances = spread(row);
    CautiousInterval bounds = bounds(row, variances, level);
    return IntStream.range(0, variances.length)
        .mapToObj(state -> interval(row, state, variances, bounds))
        .toList();
  }

  private CautiousInterval bounds(int row, double[] variances, double level) {
    return new CautiousInterval(worth(row), borrowed(row, variances), variances.length, level);
  }

  private Interval interval(int row, int state, double[] variances, CautiousInterval bounds) {
    double estimate = table().probability(row, state);
    double n = counts().rowCount(row);
    return variances.length == 1
        ? new Interval(1, 1)
        : bounds.of(
            n == 0 ? 0 : counts().count(row, state) * worth(row) / n,
            List.of(BetaInterval.Part.of(1, estimate, variances[state])),
            estimate);
  }

  @Override
  public double mse(int row) {
    return Arrays.stream(spread(row)).sum();
  }

  @Override
  public double borrowed(int row) {
    return borrowed(row, spread(row));
  }

  /**
   * A row is worth as many cases as a Dirichlet distribution with its variance is; those beyond its
   * own and one of prior are borrowed.
   */
  private double borrowed(int row, double[] variances) {
    double mse = Arrays.stream(variances).sum();
    return mse > 0
        ? Math.max(
            0, Arrays.stream(table().row(row)).map(p -> p * (1 - p)).sum() / mse - 2 - worth(row))
        : 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MomentFit that
        && prior().equals(that.prior())
        && counts().equals(that.counts())
        && table().equals(that.table());
  }

  @Override
  public int hashCode() {
    return table().hashCode();
  }

  @Override
  public String toString() {
    return "fitted " + table();
  }
}
