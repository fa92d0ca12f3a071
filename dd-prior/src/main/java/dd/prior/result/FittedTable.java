package dd.prior.result;

import dd.core.InputException;
import dd.core.data.TableCounts;
import dd.core.inference.Interval;
import dd.core.linear.RowWeights;
import dd.core.linear.Solution;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.support.Require;
import dd.prior.TablePrior;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** An estimated table, with its counts, its prior and its uncertainty. Immutable. */
public interface FittedTable {
  /** Returns the estimates. */
  Table table();

  /**
   * Returns the counts behind the estimates; where missing cells were filled in, expected counts.
   */
  TableCounts counts();

  /**
   * Returns the prior in full. Giving it to another fit of the same counts, under the same signs,
   * gives the same table.
   */
  TablePrior prior();

  /**
   * Returns the equal-tailed interval of a cell's posterior. It is computed on each call, and is
   * widened if need be to hold the estimate.
   *
   * @param level between 0 and 1
   */
  Interval interval(int row, int state, double level);

  /**
   * Returns a row's mean squared error, summed over its states. Under a single prior that is the
   * minimum MSE (14); under an average or with structural zeros, the posterior variance.
   */
  double mse(int row);

  /** Returns how many cases a row borrowed from the others: s<sub>f</sub> − α. */
  double borrowed(int row);

  /**
   * Returns the weights of a row's linear estimate, before adjustment and averaged over the parts.
   * A blend gives those of its linear member, and a model, which is not linear, has none on any
   * row.
   */
  RowWeights weights(int row);

  /**
   * Returns the variance of Σ g<sub>xf</sub> θ<sub>x|f</sub> given the data, with the covariance
   * between the errors of different rows.
   *
   * @param gradient g, one for each cell
   */
  double variance(double[] gradient);

  /**
   * Returns the variance of Σ<sub>f</sub> g<sub>f</sub> θ<sub>x|f</sub> for one state x, which can
   * be much quicker than {@link #variance}.
   *
   * @param gradient g, one for each row
   * @throws InputException if it has another length
   * @since 1.1
   */
  default double stateVariance(int state, double[] gradient) {
    Shape shape = table().shape();
    Require.length("the gradient", gradient.length, shape.rows());
    double[] cells = new double[shape.cells()];
    for (int row = 0; row < gradient.length; row++) {
      cells[shape.cell(row, state)] = gradient[row];
    }
    return variance(cells);
  }

  /**
   * Returns the variance of Σ<sub>x</sub> g<sub>x</sub> θ<sub>x|f</sub> for one row f, which can be
   * much quicker than {@link #variance}.
   *
   * @param gradient g, one for each state
   * @throws InputException if it has another length
   * @since 1.3
   */
  default double rowVariance(int row, double[] gradient) {
    Shape shape = table().shape();
    Require.length("the gradient", gradient.length, shape.states());
    double[] cells = new double[shape.cells()];
    System.arraycopy(gradient, 0, cells, shape.cell(row, 0), gradient.length);
    return variance(cells);
  }

  /** Returns how many rows had a linear estimate outside [0, 1] before the adjustment. */
  int inadmissibleRows();

  /** Returns whether the variances are approximate, as {@link Solution#isApproximate} describes. */
  boolean isApproximate();

  /**
   * Returns a row's effective sample size: the number of complete cases that would give the same
   * precision. It is less than the sum of the counts where EM filled in cells.
   *
   * @since 1.1
   */
  default double worth(int row) {
    return counts().rowCount(row);
  }

  /**
   * Returns the rows that disagree with their neighbours, the clearest first. Only a prior with an
   * outlier model looks for them.
   *
   * @since 1.1
   */
  default List<Disagreement> disagreements() {
    return List.of();
  }

  /**
   * Returns each method's share of a blend, by its name; nothing for any other table.
   *
   * @since 1.1
   */
  default Map<String, Double> blendShares() {
    return Map.of();
  }

  /**
   * Returns the fitted models in words, a line each; nothing for an optimal linear estimate. A line
   * that starts with spaces belongs to the one above.
   *
   * @param variable this table's index in the network
   * @since 1.1
   */
  default List<String> describe(Network network, int variable) {
    return List.of();
  }

  /**
   * Returns the intervals of all cells of a row, which can be much quicker than asking for each.
   *
   * @since 1.1
   */
  default List<Interval> intervals(int row, double level) {
    return IntStream.range(0, table().shape().states())
        .mapToObj(state -> interval(row, state, level))
        .toList();
  }

  /**
   * Returns the estimates as they would be without the network's signs.
   *
   * @since 1.2
   */
  default Table beforeSigns() {
    return withoutSigns().table();
  }

  /**
   * Returns this fit as it would be without the network's signs.
   *
   * @since 1.3
   */
  default FittedTable withoutSigns() {
    return this;
  }

  /**
   * Returns the rows that signs have moved by over a twentieth of their root MSE, in order.
   *
   * @since 1.2
   */
  default List<Integer> movedRows() {
    Table before = beforeSigns();
    return before.equals(table())
        ? List.of()
        : IntStream.range(0, before.shape().rows())
            .filter(
                row ->
                    IntStream.range(0, before.shape().states())
                        .anyMatch(
                            x ->
                                Math.abs(before.probability(row, x) - table().probability(row, x))
                                    > Math.sqrt(mse(row)) / 20))
            .boxed()
            .toList();
  }
}
