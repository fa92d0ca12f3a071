package dd.fit.table;

import dd.core.data.TableCounts;
import dd.core.inference.Interval;
import dd.core.linear.PriorMoments;
import dd.core.linear.RowWeights;
import dd.core.linear.Solution;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.support.Require;
import dd.prior.Adjustment;
import dd.prior.Correlation;
import dd.prior.TablePrior;
import dd.prior.result.FittedTable;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;

/** The estimate of one table under a prior that is given in full. */
public final class TableFit implements FittedTable {
  private final TablePrior prior;
  private final TableCounts counts;
  private final Table table;
  private final double[] means;
  private final int inadmissibleRows;

  /** The counts that the uncertainty rests on, which are fewer where cells were filled in. */
  private final TableCounts information;

  private final Posterior spread;

  /** The parts' factorisations, made again on demand, since few callers need them. */
  private final Map<Integer, Solution> solutions = new ConcurrentHashMap<>();

  private TableFit(
      TablePrior prior,
      TableCounts counts,
      Posterior posterior,
      TableCounts information,
      Posterior spread) {
    this.prior = prior;
    this.counts = counts;
    this.information = information;
    this.spread = spread;
    means = posterior.means;
    Adjustment adjustment =
        prior instanceof TablePrior.Stated stated ? adjustment(stated) : Adjustment.NONE;
    double[] cells = adjustment == Adjustment.SMOOTH ? means : posterior.linear;
    int states = counts.shape().states();
    int inadmissible = 0;
    for (int first = 0; first < cells.length; first += states) {
      if (hasNegative(posterior.linear, first, first + states)) {
        inadmissible++;
        if (adjustment == Adjustment.CLIP) {
          clip(cells, first, first + states);
        }
      }
    }
    inadmissibleRows = inadmissible;
    table = Table.of(counts.shape(), cells);
  }

  /** Estimates a table under stated priors, or by the sample proportions. */
  public static TableFit of(TablePrior prior, TableCounts counts) {
    Posterior posterior = posterior(prior, counts);
    return new TableFit(prior, counts, posterior, counts, posterior);
  }

  /** Estimates a table from counts that are partly filled in, and worth no more than the second. */
  public static TableFit of(TablePrior prior, TableCounts counts, TableCounts information) {
    return new TableFit(
        prior, counts, posterior(prior, counts), information, posterior(prior, information));
  }

  /** Returns a table as it is, with no uncertainty. */
  public static TableFit pinned(Table table, TableCounts counts) {
    Posterior known = Posterior.ofKnown(table, counts);
    return new TableFit(new TablePrior.Pinned(), counts, known, counts, known);
  }

  private static Posterior posterior(TablePrior prior, TableCounts counts) {
    if (prior instanceof TablePrior.Stated stated) {
      return Posterior.of(stated.parts(), correlation(stated), adjustment(stated), counts);
    }
    if (prior instanceof TablePrior.Proportions) {
      return Posterior.ofProportions(counts);
    }
    throw new IllegalArgumentException("the prior is not given in full: " + prior);
  }

  /** Returns the correlation mode of a prior, or the default. */
  public static Correlation correlation(TablePrior.Stated stated) {
    return Objects.requireNonNullElse(stated.correlation(), Correlation.QUADRATIC);
  }

  private static Adjustment adjustment(TablePrior.Stated stated) {
    return Objects.requireNonNullElse(stated.adjustment(), Adjustment.SMOOTH);
  }

  private static boolean hasNegative(double[] cells, int from, int to) {
    for (int cell = from; cell < to; cell++) {
      if (cells[cell] < 0) {
        return true;
      }
    }
    return false;
  }

  private static void clip(double[] cells, int from, int to) {
    double sum = 0;
    for (int cell = from; cell < to; cell++) {
      cells[cell] = Math.max(0, Math.min(1, cells[cell]));
      sum += cells[cell];
    }
    for (int cell = from; cell < to; cell++) {
      cells[cell] /= sum;
    }
  }

  @Override
  public Table table() {
    return table;
  }

  @Override
  public TableCounts counts() {
    return counts;
  }

  @Override
  public TablePrior prior() {
    return prior;
  }

  @Override
  public Interval interval(int row, int state, double level) {
    int cell = table.shape().cell(row, state);
    return BetaInterval.of(means[cell], cellVariance(cell), table.probability(row, state), level);
  }

  /** Carries the precision that the information gives a cell over to the cell's own mean. */
  private double cellVariance(int cell) {
    double most = spread.means[cell] * (1 - spread.means[cell]);
    return most <= 0 ? 0 : spread.variances[cell] / most * means[cell] * (1 - means[cell]);
  }

  @Override
  public double mse(int row) {
    return spread.mses[row];
  }

  @Override
  public double borrowed(int row) {
    return spread.borrowed[row];
  }

  @Override
  public RowWeights weights(int row) {
    return weights(this, row, (part, moments) -> solution(part, moments).weights(row));
  }

  /** Averages the weights that a solver finds for each part, given the part's index and moments. */
  public static RowWeights weights(
      FittedTable fit, int row, BiFunction<Integer, PriorMoments, RowWeights> solver) {
    double[] sum = new double[fit.table().shape().rows()];
    if (fit.prior() instanceof TablePrior.Stated stated) {
      for (int j = 0; j < stated.parts().size(); j++) {
        TablePrior.Part part = stated.parts().get(j);
        RowWeights weights = solver.apply(j, part.prior().moments(correlation(stated)));
        for (int g = 0; g < sum.length; g++) {
          sum[g] += part.weight() * weights.onRow(g);
        }
      }
    } else if (fit.prior() instanceof TablePrior.Proportions && fit.counts().rowCount(row) > 0) {
      sum[row] = 1;
    }
    return RowWeights.of(sum, fit.mse(row));
  }

  private Solution solution(int part, PriorMoments moments) {
    return solutions.computeIfAbsent(part, key -> Solution.of(moments, information));
  }

  /**
   * A row's error is A e, with A Aᵀ its Dirichlet covariance and A = (diag √θ − θ √θᵀ)/√(T + 1).
   * Each entry of e is correlated between rows as the linear estimator's errors are, under the
   * first part.
   */
  @Override
  public double variance(double[] gradient) {
    Shape shape = table.shape();
    Require.length("the gradient", gradient.length, shape.cells());
    double[][] loadings = new double[shape.states()][shape.rows()];
    for (int row = 0; row < shape.rows(); row++) {
      double average = 0;
      for (int x = 0; x < shape.states(); x++) {
        average += means[shape.cell(row, x)] * gradient[shape.cell(row, x)];
      }
      for (int x = 0; x < shape.states(); x++) {
        int cell = shape.cell(row, x);
        double rest = 1 - means[cell];
        loadings[x][row] =
            rest <= 0 ? 0 : Math.sqrt(cellVariance(cell) / rest) * (gradient[cell] - average);
      }
    }
    double variance = 0;
    if (prior instanceof TablePrior.Stated stated) {
      Solution solution = solution(0, stated.parts().get(0).prior().moments(correlation(stated)));
      for (double[] loading : loadings) {
        variance += solution.errorVariance(loading);
      }
      return variance;
    }
    return Arrays.stream(loadings).flatMapToDouble(Arrays::stream).map(u -> u * u).sum();
  }

  @Override
  public int inadmissibleRows() {
    return inadmissibleRows;
  }

  @Override
  public boolean isApproximate() {
    return spread.approximate;
  }
}
