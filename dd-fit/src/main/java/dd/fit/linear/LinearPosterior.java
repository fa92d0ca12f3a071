package dd.fit.linear;

import dd.core.data.TableCounts;
import dd.core.inference.Interval;
import dd.core.linear.RowWeights;
import dd.core.linear.Solution;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.support.Lazy;
import dd.core.support.Require;
import dd.fit.model.SimpleLaws;
import dd.fit.posterior.TablePosterior;
import dd.prior.Adjustment;
import dd.prior.ExpertPrior;
import dd.prior.TablePrior;
import dd.prior.result.Disagreement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The estimate of one table under DD priors that are given in full. */
public final class LinearPosterior extends TablePosterior {

  /** A row whose counts hide more of its shift than this is as unsure as its prior already. */
  private static final double MOST_HIDDEN = 10;

  private final ResolvedPrior resolved;
  private final Table table;
  private final CellMoments posterior;
  private final int inadmissibleRows;

  private final CellMoments spread;

  /** The parts' factorisations, made again on demand, since few callers need them. */
  private final Map<Integer, Solution> solutions = new ConcurrentHashMap<>();

  private final Lazy<List<Disagreement>> disagreements = new Lazy<>(this::findDisagreements);
  private final RowIntervals intervals;
  private final Lazy<ExpertErrors> expertErrors = new Lazy<>(this::findExpertErrors);

  /** Takes counts that may be partly filled in, and worth no more than the second. */
  public LinearPosterior(ResolvedPrior resolved, TableCounts counts, TableCounts information) {
    super(counts, information);

    this.resolved = resolved;
    posterior = CellMoments.of(resolved, counts);
    spread = information.equals(counts) ? posterior : CellMoments.of(resolved, information);
    Adjustment adjustment = resolved.adjustment;
    double[] cells = adjustment == Adjustment.SMOOTH ? posterior.means : posterior.linear;
    int states = counts.shape().states();
    int inadmissible = 0;
    for (int first = 0; first < cells.length; first += states) {
      if (Clipping.isNeeded(posterior.linear, first, first + states)) {
        inadmissible++;
        if (adjustment == Adjustment.CLIP) {
          Clipping.apply(cells, first, first + states);
        }
      }
    }
    inadmissibleRows = inadmissible;
    table = Table.of(counts.shape(), cells);
    intervals = new RowIntervals(this, resolved, posterior);
  }

  @Override
  public Table table() {
    return table;
  }

  @Override
  public TablePrior prior() {
    return resolved.prior;
  }

  /** Whether the prior was fitted to these counts, and was not the user's or an expert's. */
  boolean isCautious() {
    return !resolved.plain
        && !(resolved.prior.parts().get(resolved.lead()).prior() instanceof ExpertPrior)
        && table.shape().states() > 1;
  }

  /** Whether the data had a say in the prior, which is so too where it has judged an expert. */
  boolean isFitted() {
    return isCautious() || posterior.refuted != null;
  }

  boolean isWorthItsCounts() {
    return spread.equals(posterior);
  }

  @Override
  public List<Interval> intervals(int row, double level) {
    return intervals.of(row, level);
  }

  @Override
  public double[] variances(int row) {
    return spread.refuted != null
        ? expertErrors.get().variances(row)
        : IntStream.range(0, table.shape().states())
            .mapToDouble(x -> cellVariance(table.shape().cell(row, x)))
            .toArray();
  }

  private ExpertErrors findExpertErrors() {
    return new ExpertErrors(table, information(), spread, this::cellVariance, resolved.shifted());
  }

  /**
   * Returns a cell's posterior variance: the precision that the information gives it, at its own
   * mean.
   */
  private double cellVariance(int cell) {
    double most = spread.means[cell] * (1 - spread.means[cell]);
    return most <= 0
        ? 0
        : spread.variances[cell] / most * posterior.means[cell] * (1 - posterior.means[cell]);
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
  public List<Disagreement> disagreements() {
    return disagreements.get();
  }

  private List<Disagreement> findDisagreements() {
    return SimpleLaws.unexplained(
        spread.own == null ? List.of() : spread.own.disagreements(), information());
  }

  @Override
  public RowWeights weights(int row) {
    return weights(row, false);
  }

  /**
   * Returns a row's weights, if asked from Proposition 2 as written. A row that is its own weighs
   * its cases against one.
   */
  public RowWeights weights(int row, boolean literally) {
    double n = counts().rowCount(row);
    double[] sum = new double[table.shape().rows()];
    TableCounts lending = resolved.lending(counts());
    double own = posterior.own == null ? 0 : posterior.own.shares[row];
    for (int j = 0; j < resolved.prior.parts().size(); j++) {
      TablePrior.Part part = resolved.prior.parts().get(j);
      Solution solution = solution(j, counts());
      RowWeights weights =
          literally
              ? RowWeights.optimal(part.prior().moments(resolved.correlation), lending, row)
              : solution.weights(row);
      // The solve does not know the cases of a row that is set apart.
      double self = lending.rowCount(row) < n ? n / (n + solution.strength(row)) : 0;
      for (int g = 0; g < sum.length; g++) {
        sum[g] +=
            (1 - own)
                * part.weight()
                * (g == row ? self + weights.onRow(g) : (1 - self) * weights.onRow(g));
      }
    }
    sum[row] += own * n / (n + 1);
    return RowWeights.of(sum, mse(row));
  }

  /** Part −1 is the first part on the information. */
  private Solution solution(int part, TableCounts given) {
    return solutions.computeIfAbsent(
        part,
        key ->
            resolved.solve(
                resolved
                    .prior
                    .parts()
                    .get(part < 0 ? resolved.lead() : part)
                    .prior()
                    .moments(resolved.correlation),
                resolved.lending(given)));
  }

  /** The rows' errors are correlated as under the first part. */
  @Override
  public double variance(double[] gradient) {
    ErrorVariance variance =
        new ErrorVariance(table.shape(), posterior.means, this::cellVariance, gradient);
    return table.shape().rows() == 1
        ? variance.ofIndependentRows()
        : (spread.refuted == null
                ? variance.under(spreadSolution())
                : expertErrors.get().variance(gradient, spreadSolution()))
            + adjustments(
                row -> {
                  double sum = 0;
                  for (int x = 0, cell = row * table.shape().states();
                      x < table.shape().states();
                      x++, cell++) {
                    sum += gradient[cell] * shift(cell);
                  }
                  return sum;
                });
  }

  /**
   * Returns how far a cell is from its proportion or, without cases, from its linear estimate.
   * Filled-in counts follow the estimate, and so hide all of that distance but the share that they
   * are worth.
   */
  private double shift(int cell) {
    int states = table.shape().states();
    int row = cell / states;
    double n = counts().rowCount(row);
    double shift =
        posterior.means[cell]
            - (n > 0 ? counts().count(row, cell % states) / n : posterior.linear[cell]);
    return shift * Math.min(MOST_HIDDEN, (n + 1) / (worth(row) + 1));
  }

  /**
   * A fitted prior that is wrong moves many rows the same way, which does not average out as their
   * errors do. So a sum over rows is also unsure by the sum of their shifts. Of k equal shifts the
   * share 1/k is left out, since each row's own variance holds it.
   */
  private double adjustments(IntToDoubleFunction shifts) {
    double sum = 0;
    double squares = 0;
    double sizes = 0;
    for (int row = 0; isFitted() && row < table.shape().rows(); row++) {
      double shift = shifts.applyAsDouble(row);
      sum += shift;
      squares += shift * shift;
      sizes += Math.abs(shift);
    }
    return squares == 0 ? 0 : sum * sum * Math.max(0, 1 - squares / (sizes * sizes));
  }

  @Override
  public double stateVariance(int state, double[] gradient) {
    if (spread.refuted != null) {
      return super.stateVariance(state, gradient);
    }
    Shape shape = table.shape();
    Require.length("the gradient", gradient.length, shape.rows());
    double[] loading = new double[gradient.length];
    Arrays.setAll(loading, row -> gradient[row] * Math.sqrt(cellVariance(shape.cell(row, state))));
    return spreadSolution().errorVariance(loading)
        + adjustments(row -> gradient[row] * shift(shape.cell(row, state)));
  }

  private Solution spreadSolution() {
    return solution(isWorthItsCounts() ? resolved.lead() : -1, information());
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
