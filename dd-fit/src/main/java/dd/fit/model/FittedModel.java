package dd.fit.model;

import dd.core.data.TableCounts;
import dd.core.network.Network;
import java.util.List;

/** A model that has been fitted to a table's counts. Rows are worked out on demand. Immutable. */
public interface FittedModel {
  /** Returns a row's probabilities, none of which is zero. */
  double[] row(int row);

  /** Returns the posterior variance of each cell of a row. */
  double[] variances(int row);

  /** Returns the posterior variance of Σ g θ, for a g with an entry for each cell. */
  double variance(double[] gradient);

  /** Returns the model in words. */
  List<String> describe(Network network, int variable);

  /** Returns the same model fitted to other counts, which may start from this fit. */
  FittedModel refit(TableCounts counts);
}
