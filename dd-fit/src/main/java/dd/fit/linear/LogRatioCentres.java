package dd.fit.linear;

import dd.core.data.TableCounts;
import dd.core.linear.Solution;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.support.Cholesky;
import dd.prior.Correlation;
import dd.prior.ExpertPrior;
import dd.prior.MddPrior;
import java.util.Arrays;

/**
 * The centres of an expert's table, when rows share their log-ratios ln(observed/expected), and not
 * their differences from the expert. A rare event then keeps its order of magnitude.
 */
final class LogRatioCentres {
  /**
   * Brings log-ratios into the range of proportions, which the solver takes. The solve is linear,
   * so it cancels.
   */
  private static final double SCALE = 1e-2;

  private final Table means;
  private final Solution solution;

  LogRatioCentres(ExpertPrior prior, TableCounts counts, Correlation correlation) {
    means = prior.means();
    Shape shape = counts.shape();
    int states = shape.states();
    double[] cells = new double[shape.cells()];
    for (int row : counts.observedRows()) {
      double n = counts.rowCount(row);
      double[] ratios = new double[states];
      double[] excess = new double[states];
      double spread = 0;
      for (int x = 0; x < states; x++) {
        double expected = n * means.probability(row, x);
        // Half a case on both sides keeps a state that was too rare to be seen from showing a
        // shift.
        ratios[x] = Math.log((counts.count(row, x) + 0.5) / (expected + 0.5));
        excess[x] = counts.count(row, x) - expected;
        double share = (counts.count(row, x) + expected) / (2 * n);
        spread += share * (1 - share);
      }
      double average = Arrays.stream(ratios).sum() / states;
      // A row that is nearly certain says little of a log-ratio, however many cases it has.
      double weight = n * Math.min(1, 2 * spread);
      double squares =
          Arrays.stream(ratios).map(ratio -> (ratio - average) * (ratio - average)).sum();
      if (prior.isBalanced() && squares > 1e-12) {
        // A row's weight times its log-ratio is then its excess of cases, whose mean is zero.
        weight = states * Cholesky.dot(excess, ratios) / squares * n / (n + 0.5 * states);
      }
      for (int x = 0; x < states; x++) {
        cells[shape.cell(row, x)] = weight * (1 + SCALE * (ratios[x] - average)) / states;
      }
    }
    solution =
        Solution.withoutLibrary(
            MddPrior.uniform(shape, prior.alpha(0), prior.pi()).moments(correlation),
            TableCounts.of(shape, cells));
  }

  double[] centre(int row) {
    double[] centre = solution.centre(row);
    double sum = 0;
    for (int x = 0; x < centre.length; x++) {
      centre[x] = means.probability(row, x) * Math.exp((centre[x] * centre.length - 1) / SCALE);
      sum += centre[x];
    }
    for (int x = 0; x < centre.length; x++) {
      centre[x] /= sum;
    }
    return centre;
  }
}
