package dd.prior.answers;

import dd.core.data.TableCounts;
import dd.core.inference.Interval;
import dd.core.network.Network;
import java.util.Arrays;
import java.util.Optional;

/** What the error of an answer needs to know of a fit. A table goes by its variable's index. */
public interface TableErrors {
  /** Returns the network with the estimates as its tables. */
  Network network();

  /** Returns the counts behind a table. */
  TableCounts counts(int table);

  /** Returns the interval of a cell. */
  Interval interval(int table, int row, int state, double level);

  /** Returns the variance of anything that moves with the cells as a gradient says. */
  default double variance(Gradient gradient) {
    return Arrays.stream(variances(gradient)).reduce(0, Double::sum);
  }

  /** Returns its independent parts: one for each joint error, and then one for each table. */
  double[] variances(Gradient gradient);

  /** Returns the variance of one cell, times the square of a slope. */
  double variance(int table, int row, int state, double slope);

  /** Returns the variance of a weighted sum of one row's cells. */
  double variance(int table, int row, double[] slopes);

  /** Returns whether any case records all the variables of a table. */
  boolean isRecorded(int table);

  /** Returns whether a row shares its error with rows of other tables. */
  boolean isJoint(int table, int row);

  /** Returns the same fit without its signs, if it has any. */
  Optional<TableErrors> withoutSigns();
}
