package dd.fit.linear;

import dd.core.data.TableCounts;
import dd.core.inference.Interval;
import dd.core.linear.RowWeights;
import dd.core.linear.Solution;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.support.Lazy;
import dd.core.support.Require;
import dd.fit.model.SimpleModels;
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

/**
 * The posterior of one table under fully specified DD priors, from the optimal linear (OL)
 * estimator.
 *
 * <p>Under a single prior the estimate is that of Proposition 2 in P. M. Hooper, "Dependent
 * Dirichlet Priors and Optimal Linear Estimators for Belief Net Parameters" (2004). The default
 * method's prior is a weighted average of several, its parts, and may allow for outlier rows and
 * structural zeros. {@link CellMoments} finds the moments of that mixture, {@link RowIntervals} its
 * intervals, and {@link ErrorVariance} the variance of a sum over cells.
 */
public final class LinearPosterior extends TablePosterior {

  /**
   * The largest factor by which {@link #shift} scales up a distance. A row that would need more is
   * already as uncertain as its prior.
   */
  private static final double MOST_HIDDEN = 10;

  private final ResolvedPrior resolved;
  private final Table table;

  /** The moments given the counts, from which the estimates come. */
  private final CellMoments posterior;

  private final int inadmissibleRows;

  /** The moments given the effective sample sizes, from which the uncertainty comes. */
  private final CellMoments spread;

  /** The parts' factorisations, made again on demand, since few callers need them. */
  private final Map<Integer, Solution> solutions = new ConcurrentHashMap<>();

  private final Lazy<List<Disagreement>> disagreements = new Lazy<>(this::findDisagreements);
  private final RowIntervals intervals;
  private final Lazy<ExpertErrors> expertErrors = new Lazy<>(this::findExpertErrors);

  /** Takes the counts, and the same counts with each row scaled to its effective sample size. */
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

  /**
   * Whether the intervals are {@link CautiousInterval}s, as they are under the default's priors,
   * unless those have an expert's means.
   */
  boolean isCautious() {
    return !resolved.plain
        && !(resolved.prior.parts().get(resolved.lead()).prior() instanceof ExpertPrior)
        && table.shape().states() > 1;
  }

  /** Whether the prior was chosen from the data, which includes an automatic update's. */
  boolean isFitted() {
    return isCautious() || posterior.refuted != null;
  }

  /** Whether each row's effective sample size is its count, as it is without EM. */
  boolean hasFullInformation() {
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
   * Returns a cell's posterior variance. The ratio Var(θ)/θ(1 − θ) is taken from the effective
   * sample sizes, and θ from the counts.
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

  @Override
  public double mostDisagreement() {
    return spread.outliers == null
        ? 0
        : spread.outliers.disagreements().stream()
            .mapToDouble(Disagreement::logOdds)
            .max()
            .orElse(0);
  }

  private List<Disagreement> findDisagreements() {
    return SimpleModels.unexplained(
        spread.outliers == null ? List.of() : spread.outliers.disagreements(), information());
  }

  @Override
  public RowWeights weights(int row) {
    return weights(row, false);
  }

  /**
   * Returns the weights of a row's estimate on all rows' proportions, averaged over the parts. As
   * far as the row is an outlier, it has the weight n/(n + 1) on itself and none on the others.
   *
   * @param literally whether to solve Proposition 2 for this row as the paper writes it, and not
   *     from the table's one factorisation
   */
  public RowWeights weights(int row, boolean literally) {
    double n = counts().rowCount(row);
    double[] sum = new double[table.shape().rows()];
    TableCounts lending = resolved.lending(counts());
    double outlierShare = posterior.outliers == null ? 0 : posterior.outliers.shares[row];
    for (int j = 0; j < resolved.prior.parts().size(); j++) {
      TablePrior.Part part = resolved.prior.parts().get(j);
      Solution solution = solution(j, counts());
      RowWeights weights =
          literally
              ? RowWeights.optimal(part.prior().moments(resolved.correlation), lending, row)
              : solution.weights(row);
      // The solve leaves out the cases of an excluded row, so their weight is added here.
      double self = lending.rowCount(row) < n ? n / (n + solution.strength(row)) : 0;
      for (int g = 0; g < sum.length; g++) {
        sum[g] +=
            (1 - outlierShare)
                * part.weight()
                * (g == row ? self + weights.onRow(g) : (1 - self) * weights.onRow(g));
      }
    }
    sum[row] += outlierShare * n / (n + 1);
    return RowWeights.of(sum, mse(row));
  }

  /** Returns a part's solution. The key −1 is the leading part on the effective sample sizes. */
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

  /** The errors of different rows are taken to be correlated as under the leading part. */
  @Override
  public double variance(double[] gradient) {
    ErrorVariance variance =
        new ErrorVariance(table.shape(), posterior.means, this::cellVariance, gradient);
    return table.shape().rows() == 1
        ? variance.ofIndependentRows()
        : (spread.refuted == null
                ? variance.under(spreadSolution())
                : expertErrors.get().variance(gradient, spreadSolution()))
            + commonBias(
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
   * Returns how far the prior moved a cell from its sample proportion or, without cases, from its
   * linear estimate. EM's expected counts follow the estimate, which understates that distance, so
   * it is scaled up by the row's count over its effective sample size.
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
   * Returns the variance that a sum over rows gets from a misspecified prior. Such a prior biases
   * many rows the same way, which does not average out. So the squared sum of the rows' shifts is
   * added, less the share that their own variances already hold: 1/k, for k equal shifts.
   */
  private double commonBias(IntToDoubleFunction shifts) {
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
        + commonBias(row -> gradient[row] * shift(shape.cell(row, state)));
  }

  private Solution spreadSolution() {
    return solution(hasFullInformation() ? resolved.lead() : -1, information());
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
