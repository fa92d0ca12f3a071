package dd.fit.posterior;

import dd.core.data.TableCounts;
import dd.core.inference.Interval;
import dd.core.network.Table;
import dd.core.support.Require;
import dd.prior.TablePrior;
import dd.prior.beta.BetaInterval;
import java.util.Arrays;
import java.util.List;

/** A table that is taken as it is, with no uncertainty. */
public final class PinnedPosterior extends TablePosterior {
  private final Table table;

  /** Takes the table, and the counts that did not move it. */
  public PinnedPosterior(Table table, TableCounts counts) {
    super(counts, counts);
    this.table = table;
  }

  @Override
  public Table table() {
    return table;
  }

  @Override
  public TablePrior prior() {
    return new TablePrior.Pinned();
  }

  @Override
  public List<Interval> intervals(int row, double level) {
    Interval.checkLevel(level);
    return Arrays.stream(table.row(row)).mapToObj(p -> BetaInterval.holding(p, p, p)).toList();
  }

  @Override
  public double[] variances(int row) {
    return new double[table.row(row).length];
  }

  @Override
  public double variance(double[] gradient) {
    Require.length("the gradient", gradient.length, table.shape().cells());
    return 0;
  }
}
