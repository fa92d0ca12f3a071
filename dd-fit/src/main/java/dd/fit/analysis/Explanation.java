package dd.fit.analysis;

import dd.core.data.TableCounts;
import dd.core.linear.PriorMoments;
import dd.core.linear.RowWeights;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.fit.linear.LinearPosterior;
import dd.prior.Correlation;
import dd.prior.TablePrior;
import dd.prior.result.FittedTable;

/** The weights behind a fitted table, as the paper's Table 3 shows them. */
public final class Explanation {
  /** The most rows with cases for which each row gets a solve of its own. */
  private static final int LITERAL_ROWS = 32;

  private Explanation() {}

  /**
   * Returns the estimates that the same α and prior means give if rows share nothing, (m + αμ)/(n +
   * α): the comparison of the paper's Table 2.
   */
  public static Table alone(FittedTable fit) {
    TablePrior.Stated stated = fit.prior().linear().orElse(null);
    if (stated == null) {
      return fit.table();
    }
    TableCounts counts = fit.counts();
    Shape shape = counts.shape();
    double[] cells = new double[shape.cells()];
    for (TablePrior.Part part : stated.parts()) {
      PriorMoments prior = part.prior().moments(Correlation.QUADRATIC);
      for (int row = 0; row < shape.rows(); row++) {
        double alpha = part.prior().alpha(row);
        for (int x = 0; x < shape.states(); x++) {
          cells[shape.cell(row, x)] +=
              part.weight()
                  * (counts.count(row, x) + alpha * prior.mean(row, x))
                  / (counts.rowCount(row) + alpha);
        }
      }
    }
    return Table.of(shape, cells);
  }

  /**
   * Returns a row's weights: for a small table from Proposition 2 as written, and otherwise the
   * same numbers from the factorisation.
   */
  public static RowWeights weights(FittedTable fit, int row) {
    return fit instanceof LinearPosterior linear
        ? linear.weights(row, fit.counts().observedRows().length <= LITERAL_ROWS)
        : fit.weights(row);
  }
}
