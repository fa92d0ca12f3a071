package dd.prior.result;

import java.util.List;

/**
 * The errors of rows that the data cannot tell apart, which may lie in several tables. Each row
 * alone is then far less certain than some sums of them are. Only filling in missing cells leaves
 * such rows. Immutable.
 *
 * @param directions independent errors of variance one. Each says how it moves every cell of the
 *     rows, in order, so the covariance of the cells is the sum of their outer products
 * @since 1.2
 */
public record JointError(List<Row> rows, List<List<Double>> directions) {
  /** Copies the lists. */
  public JointError {
    rows = List.copyOf(rows);
    directions = directions.stream().map(List::copyOf).toList();
  }

  /** A row of the table of the variable with some index. */
  public record Row(int variable, int row) {}
}
