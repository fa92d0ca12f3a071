package dd.fit.linear;

import dd.core.data.TableCounts;
import dd.core.linear.Solution;
import dd.core.network.Shape;
import dd.core.network.Table;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;

/**
 * The variances of a table after an automatic update, in two parts.
 *
 * <p>The part that comes from the expert perhaps being wrong in a row is independent between rows.
 * The rest is correlated as the OL estimator's errors are. It is never less than the variance from
 * the estimated {@link LevelShift}, however strong the expert's prior is.
 */
final class ExpertErrors {
  private final Table table;
  private final LevelShift level;
  private final double shifted;
  private final double[] shared;
  private final double[] independent;

  /**
   * Splits each cell's variance.
   *
   * @param shifted the probability that the level is not the expert's
   */
  ExpertErrors(
      Table table,
      TableCounts information,
      CellMoments spread,
      IntToDoubleFunction variances,
      double shifted) {
    this.table = table;
    this.shifted = shifted;
    level = LevelShift.at(table, information);
    Shape shape = table.shape();
    shared = new double[shape.cells()];
    independent = new double[shape.cells()];
    for (int row = 0, cell = 0; row < shape.rows(); row++) {
      OutlierComponent wrong =
          OutlierComponent.of(Objects.requireNonNull(spread.refuted), row, shape.states());
      for (int x = 0; x < shape.states(); x++, cell++) {
        double all = spread.variances[cell];
        double rest = (1 - wrong.share()) * wrong.restVariance(x, spread.means[cell], all);
        shared[cell] = all > 0 ? variances.applyAsDouble(cell) * Math.min(1, rest / all) : 0;
        independent[cell] = Math.max(0, variances.applyAsDouble(cell) - shared[cell]);
      }
    }
  }

  double[] variances(int row) {
    double[] variances = level.variances(row);
    int first = row * variances.length;
    Arrays.setAll(
        variances,
        x -> Math.max(shared[first + x], shifted * variances[x]) + independent[first + x]);
    return variances;
  }

  /** Returns the variance of Σ g θ, with the rows' shared errors correlated as in a solution. */
  double variance(double[] gradient, Solution solution) {
    double[] means = table.toArray();
    return Math.max(
            new ErrorVariance(table.shape(), means, cell -> shared[cell], gradient).under(solution),
            shifted * level.variance(gradient))
        + new ErrorVariance(table.shape(), means, cell -> independent[cell], gradient)
            .ofIndependentRows();
  }
}
