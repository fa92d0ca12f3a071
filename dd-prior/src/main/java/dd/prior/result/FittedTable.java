package dd.prior.result;

import dd.core.data.TableCounts;
import dd.core.inference.Interval;
import dd.core.linear.RowWeights;
import dd.core.linear.Solution;
import dd.core.network.Table;
import dd.prior.TablePrior;

/** An estimated table, with its counts, its prior and its uncertainty. Immutable. */
public interface FittedTable {
  /** Returns the estimates. */
  Table table();

  /**
   * Returns the counts behind the estimates; where missing cells were filled in, expected counts.
   */
  TableCounts counts();

  /**
   * Returns the prior in full. Giving it to another fit of the same counts gives the same table.
   */
  TablePrior prior();

  /**
   * Returns the equal-tailed interval of a cell, from the Beta distribution with its posterior mean
   * and variance. It is computed on each call, and is widened if need be to hold the estimate.
   *
   * @param level between 0 and 1
   */
  Interval interval(int row, int state, double level);

  /**
   * Returns a row's mean squared error, summed over its states. Under a single prior that is the
   * minimum MSE (14); under an average or with structural zeros, the posterior variance.
   */
  double mse(int row);

  /** Returns how many cases' worth a row borrowed from the others: s<sub>f</sub> − α. */
  double borrowed(int row);

  /**
   * Returns the weights of a row's linear estimate, before adjustment and averaged over the parts.
   */
  RowWeights weights(int row);

  /**
   * Returns the variance of Σ g<sub>xf</sub> θ<sub>x|f</sub> given the data, with the covariance
   * between the errors of different rows.
   *
   * @param gradient g, one for each cell
   */
  double variance(double[] gradient);

  /** Returns how many rows had a linear estimate outside [0, 1] before the adjustment. */
  int inadmissibleRows();

  /** Returns whether the variances are approximate, as {@link Solution#isApproximate} describes. */
  boolean isApproximate();
}
