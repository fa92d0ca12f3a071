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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * Section 5.1: what a wrong π costs. For a design, which is the number of cases in each row, it
 * gives the ratio (18) of the MSE under a selected π to the least MSE under the true one. Both are
 * summed over the rows, which changes nothing where all rows have the same count. Immutable.
 */
public final class Robustness {
  /** The most rows that a design may have. */
  public static final int MAX_ROWS = 1024;

  private static final int EXHAUSTIVE_ROWS = 128;

  /** The paper's grid of true π: the multiples of 0.1. */
  private static final List<Pi> TRUTHS = Pi.simplex(10);

  private final TableCounts design;
  private final double alpha;
  private final Correlation correlation;
  private final List<double[]> correlations = new ArrayList<>();
  private final double[] least = new double[TRUTHS.size()];

  /** Whether all rows have the same count, so that the first stands for all. */
  private final boolean even;

  /**
   * For each pair of rows, a row that agrees with row 0 on just the parents on which they agree.
   */
  private final short[][] agreements;

  private Robustness(TableCounts design, double alpha, Correlation correlation) {
    this.design = design;
    this.alpha = alpha;
    this.correlation = correlation;
    int rows = design.shape().rows();
    even = IntStream.range(0, rows).allMatch(row -> design.rowCount(row) == design.rowCount(0));
    agreements = agreements(design.shape());
    for (int t = 0; t < least.length; t++) {
      PriorMoments truth = moments(TRUTHS.get(t));
      Solution solution = Solution.withoutLibrary(truth, design);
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
    Solution solution = Solution.withoutLibrary(moments(selected), design);
    // With E = A − I for the weights A, the summed MSE is tr(R EᵀE) plus the sampling error.
    double[][] errors = new double[even ? 1 : rows][rows];
    double sampling = 0;
    for (int f = 0; f < errors.length; f++) {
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
      ratios.add(mse * rows / errors.length / least[t]);
    }
    return new MseRatios(selected, TRUTHS, ratios);
  }

  private static short[][] agreements(Shape shape) {
    short[][] agreements = new short[shape.rows()][];
    int[] differs = new int[shape.parents()];
    for (int g = 0; g < agreements.length; g++) {
      agreements[g] = new short[g + 1];
      for (int h = 0; h <= g; h++) {
        for (int w = 0; w < differs.length; w++) {
          differs[w] = shape.parentState(g, w) == shape.parentState(h, w) ? 0 : 1;
        }
        agreements[g][h] = (short) shape.row(differs);
      }
    }
    return agreements;
  }

  /** Sums the entries of EᵀE over the pairs of rows that agree on the same parents. */
  private double[] productsByAgreement(double[][] errors) {
    double[] sums = new double[agreements.length];
    double[] column = new double[errors.length];
    for (int g = 0; g < sums.length; g++) {
      for (int f = 0; f < errors.length; f++) {
        column[f] = errors[f][g];
      }
      double[] products = new double[g + 1];
      Cholesky.addRows(products, errors, 0, errors.length, column, g + 1);
      for (int h = 0; h <= g; h++) {
        sums[agreements[g][h]] += (g == h ? 1 : 2) * products[h];
      }
    }
    return sums;
  }

  /**
   * Returns the ratios of the π with the smallest worst ratio, among the multiples of 0.05. A
   * design of over 128 rows tries the multiples of 0.25, and then moves from the best for as long
   * as a neighbour is better.
   */
  public MseRatios minimax(int threads, Progress progress) {
    List<Pi> grid = Pi.simplex(20);
    Map<Pi, MseRatios> tried = new LinkedHashMap<>();
    List<Pi> next = design.shape().rows() <= EXHAUSTIVE_ROWS ? grid : Pi.simplex(4);
    while (true) {
      List<Pi> batch = next;
      AtomicInteger done = new AtomicInteger();
      Parallel.map(
              Parallel.checkThreads(threads),
              batch.size(),
              i -> {
                progress.report("searching the simplex", done.getAndIncrement(), batch.size());
                return ratios(batch.get(i));
              })
          .forEach(ratios -> tried.put(ratios.selected(), ratios));
      MseRatios best =
          Collections.min(tried.values(), Comparator.comparingDouble(MseRatios::worst));
      next =
          grid.stream()
              .filter(pi -> !tried.containsKey(pi) && isNear(pi, best.selected()))
              .toList();
      if (next.isEmpty()) {
        return best;
      }
    }
  }

  /** The worst ratio has ridges, along which the way down is a knight's move. */
  private static boolean isNear(Pi a, Pi b) {
    return Math.max(
            Math.abs(a.own() - b.own()),
            Math.max(Math.abs(a.shared() - b.shared()), Math.abs(a.parents() - b.parents())))
        < 0.11;
  }
}
