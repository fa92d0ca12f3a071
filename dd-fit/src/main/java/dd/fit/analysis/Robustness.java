package dd.fit.analysis;

import dd.core.InputException;
import dd.core.Progress;
import dd.core.data.TableCounts;
import dd.core.linear.PriorMoments;
import dd.core.linear.RowWeights;
import dd.core.linear.Solution;
import dd.core.network.Shape;
import dd.core.support.Cholesky;
import dd.core.support.Parallel;
import dd.core.support.Require;
import dd.core.support.Text;
import dd.prior.Correlation;
import dd.prior.MddPrior;
import dd.prior.Pi;
import dd.prior.result.MseRatios;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Section 5.1: what a wrong π costs. For a design, which is the number of cases in each row, it
 * gives the ratio (18) of the MSE under a selected π to the least MSE under the true one. Both are
 * summed over the rows, which changes nothing where all rows have the same count. Immutable.
 */
public final class Robustness {
  /** The most rows that a design may have. */
  public static final int MAX_ROWS = 1024;

  /** The paper's grid of true π: the multiples of 0.1. */
  private static final List<Pi> TRUTHS = Pi.simplex(10);

  private final TableCounts design;
  private final double alpha;
  private final Correlation correlation;
  private final List<double[]> correlations = new ArrayList<>();
  private final double[] least = new double[TRUTHS.size()];

  private Robustness(TableCounts design, double alpha, Correlation correlation) {
    this.design = design;
    this.alpha = alpha;
    this.correlation = correlation;
    int rows = design.shape().rows();
    for (int t = 0; t < least.length; t++) {
      PriorMoments truth = moments(TRUTHS.get(t));
      Solution solution = Solution.of(truth, design);
      double[] rho = new double[rows];
      for (int g = 0; g < rows; g++) {
        rho[g] = truth.covariance(0, g) / truth.covariance(0, 0);
        least[t] += solution.mse(g) / truth.covariance(0, 0);
      }
      correlations.add(rho);
    }
  }

  /**
   * Prepares the ratios for a table's own counts, of which only the row totals matter.
   *
   * @throws InputException for a table with one state, one row, or over {@link #MAX_ROWS} rows
   */
  public static Robustness of(TableCounts design, double alpha, Correlation correlation) {
    checkSize(design.shape());
    return new Robustness(design, alpha, correlation);
  }

  /** Returns the design of a binary variable with like parents, and the same count in every row. */
  public static TableCounts evenDesign(int parents, int parentStates, double casesPerRow) {
    int[] sizes = new int[(int) Require.within("the number of parents", parents, 1, 10)];
    Arrays.fill(sizes, parentStates);
    Shape shape = Shape.of(2, sizes);
    checkSize(shape);
    double[] cells = new double[shape.cells()];
    Arrays.fill(cells, Require.positive("the number of cases in a row", casesPerRow) / 2);
    return TableCounts.of(shape, cells);
  }

  private static void checkSize(Shape shape) {
    if (shape.states() < 2 || shape.rows() < 2 || shape.rows() > MAX_ROWS) {
      throw new InputException(
          "robustness needs a table of 2 or more states and 2 to "
              + Text.count(MAX_ROWS, "row")
              + ", but this one has "
              + Text.count(shape.states(), "state")
              + " and "
              + Text.count(shape.rows(), "row"));
    }
  }

  private PriorMoments moments(Pi pi) {
    return MddPrior.uniform(design.shape(), alpha, pi).moments(correlation);
  }

  /** Returns the ratios of a selected π, for each true π whose shares are multiples of 0.1. */
  public MseRatios ratios(Pi selected) {
    int rows = design.shape().rows();
    Solution solution = Solution.of(moments(selected), design);
    // With E = A − I for the weights A, the summed MSE is tr(R EᵀE) plus the sampling error.
    double[][] errors = new double[rows][rows];
    double sampling = 0;
    for (int f = 0; f < rows; f++) {
      RowWeights weights = solution.weights(f);
      for (int g = 0; g < rows; g++) {
        double a = weights.onRow(g);
        errors[f][g] = a - (f == g ? 1 : 0);
        sampling += a == 0 ? 0 : a * a * alpha / design.rowCount(g);
      }
    }
    double[] products = productsByAgreement(errors);
    List<Double> ratios = new ArrayList<>();
    for (int t = 0; t < least.length; t++) {
      double mse = sampling;
      for (int g = 0; g < rows; g++) {
        mse += products[g] * correlations.get(t)[g];
      }
      ratios.add(mse / least[t]);
    }
    return new MseRatios(selected, TRUTHS, ratios);
  }

  /**
   * Sums the entries of EᵀE over the pairs of rows that agree on the same parents. Each sum is
   * filed under a row that agrees with row 0 on just those.
   */
  private double[] productsByAgreement(double[][] errors) {
    Shape shape = design.shape();
    int rows = shape.rows();
    double[] sums = new double[rows];
    double[] column = new double[rows];
    int[] differs = new int[shape.parents()];
    for (int g = 0; g < rows; g++) {
      for (int f = 0; f < rows; f++) {
        column[f] = errors[f][g];
      }
      double[] products = new double[rows];
      Cholesky.addRows(products, errors, 0, rows, column, g + 1);
      for (int h = 0; h <= g; h++) {
        for (int w = 0; w < differs.length; w++) {
          differs[w] = shape.parentState(g, w) == shape.parentState(h, w) ? 0 : 1;
        }
        sums[shape.row(differs)] += (g == h ? 1 : 2) * products[h];
      }
    }
    return sums;
  }

  /** Returns the ratios of the π with the smallest worst ratio, among the multiples of 0.05. */
  public MseRatios minimax(int threads, Progress progress) {
    List<Pi> candidates = Pi.simplex(20);
    AtomicInteger done = new AtomicInteger();
    List<MseRatios> all =
        Parallel.map(
            Parallel.checkThreads(threads),
            candidates.size(),
            i -> {
              progress.report("searching the simplex", done.getAndIncrement(), candidates.size());
              return ratios(candidates.get(i));
            });
    return Collections.min(all, Comparator.comparingDouble(MseRatios::worst));
  }
}
