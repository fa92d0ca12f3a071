package dd.core.network;

import dd.core.InputException;
import dd.core.support.Require;
import dd.core.support.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A conditional probability table θ<sub>x|f</sub>, with a row f per state of the parents.
 * Immutable.
 */
public final class Table implements Serializable {
  private static final long serialVersionUID = 1;

  private final Shape shape;
  private final double[] cells;

  private Table(Shape shape, double[] cells) {
    this.shape = shape;
    this.cells = cells;
  }

  /**
   * Returns a table of the given cells, row after row. An entry may lie outside [0, 1], as an
   * unadjusted linear estimate can; {@link Network#distribution} refuses such a table.
   *
   * @throws InputException if a row does not sum to one
   */
  public static Table of(Shape shape, double... cells) {
    Require.length("the table", cells.length, shape.cells());
    double[] copy = cells.clone();
    for (int row = 0, cell = 0; row < shape.rows(); row++) {
      double sum = 0;
      for (int x = 0; x < shape.states(); x++) {
        sum += copy[cell++];
      }
      if (!(Math.abs(sum - 1) <= 1e-6)) {
        throw new InputException("row " + row + " of the table must sum to 1, but sums to " + sum);
      }
    }
    return new Table(shape, copy);
  }

  /** Returns the size of the table. */
  public Shape shape() {
    return shape;
  }

  /** Returns θ<sub>x|f</sub>. */
  public double probability(int row, int state) {
    return cells[shape.cell(row, state)];
  }

  /** Returns a copy of a row. */
  public double[] row(int row) {
    Objects.checkIndex(row, shape.rows());
    return Arrays.copyOfRange(cells, row * shape.states(), (row + 1) * shape.states());
  }

  /** Returns a copy of all cells, row after row. */
  public double[] toArray() {
    return cells.clone();
  }

  /** Returns whether any entry is below zero. */
  public boolean hasNegativeEntry() {
    for (double cell : cells) {
      if (cell < 0) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Table that
        && shape.equals(that.shape)
        && Arrays.equals(cells, that.cells);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(cells);
  }

  @Override
  public String toString() {
    return "table " + Text.numbers(cells) + " of " + shape;
  }
}
