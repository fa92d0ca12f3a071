package dd.core.data;

import dd.core.InputException;
import dd.core.network.Shape;
import dd.core.support.Require;
import dd.core.support.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The counts m<sub>xf</sub> of one table, which may be fractional. Immutable. */
public final class TableCounts implements Serializable {
  /** The largest count of a cell; whole numbers are exact up to it. */
  public static final double MAX_COUNT = 1e15;

  private static final long serialVersionUID = 1;

  private final Shape shape;
  private final double[] cells;
  private final double[] rowCounts;

  private TableCounts(Shape shape, double[] cells) {
    this.shape = shape;
    this.cells = cells;
    rowCounts = new double[shape.rows()];
    for (int row = 0, cell = 0; row < rowCounts.length; row++) {
      for (int x = 0; x < shape.states(); x++) {
        rowCounts[row] += Require.within("a count", cells[cell++], 0, MAX_COUNT);
      }
    }
  }

  /**
   * Returns the given counts, row after row.
   *
   * @throws InputException if a count is negative or their number is wrong
   */
  public static TableCounts of(Shape shape, double... cells) {
    Require.length("the table of counts", cells.length, shape.cells());
    return new TableCounts(shape, cells.clone());
  }

  /** Returns the sum of these counts and others of the same shape. */
  public TableCounts merge(TableCounts other) {
    shape.requireSame("the other table of counts", other.shape);
    double[] sum = cells.clone();
    for (int cell = 0; cell < sum.length; cell++) {
      sum[cell] += other.cells[cell];
    }
    return new TableCounts(shape, sum);
  }

  /** Returns the size of the table. */
  public Shape shape() {
    return shape;
  }

  /** Returns m<sub>xf</sub>. */
  public double count(int row, int state) {
    return cells[shape.cell(row, state)];
  }

  /** Returns n<sub>f</sub>, the sum of a row. */
  public double rowCount(int row) {
    return rowCounts[row];
  }

  /** Returns a copy of a row. */
  public double[] row(int row) {
    Objects.checkIndex(row, shape.rows());
    return Arrays.copyOfRange(cells, row * shape.states(), (row + 1) * shape.states());
  }

  /** Returns a copy of all counts, row after row. */
  public double[] toArray() {
    return cells.clone();
  }

  /**
   * Returns each state's count over all rows.
   *
   * @since 1.3
   */
  public double[] stateCounts() {
    double[] sums = new double[shape.states()];
    for (int first = 0; first < cells.length; first += sums.length) {
      for (int x = 0; x < sums.length; x++) {
        sums[x] += cells[first + x];
      }
    }
    return sums;
  }

  /** Returns the sum of all counts. */
  public double total() {
    double total = 0;
    for (double count : rowCounts) {
      total += count;
    }
    return total;
  }

  /** Returns the rows that have cases, in order. */
  public int[] observedRows() {
    int[] rows = new int[rowCounts.length];
    int size = 0;
    for (int row = 0; row < rows.length; row++) {
      if (rowCounts[row] > 0) {
        rows[size++] = row;
      }
    }
    return Arrays.copyOf(rows, size);
  }

  /** Returns the number of rows without a case. */
  public int emptyRows() {
    return shape.rows() - observedRows().length;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TableCounts that
        && shape.equals(that.shape)
        && Arrays.equals(cells, that.cells);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(cells);
  }

  /**
   * Returns these counts with each row scaled to another total. A row without cases stays so.
   *
   * @throws InputException if a total is negative
   * @since 1.1
   */
  public TableCounts withRowCounts(IntToDoubleFunction totals) {
    double[] scaled = cells.clone();
    for (int row = 0; row < rowCounts.length; row++) {
      double factor = rowCounts[row] == 0 ? 1 : totals.applyAsDouble(row) / rowCounts[row];
      for (int cell = row * shape.states(); cell < (row + 1) * shape.states(); cell++) {
        scaled[cell] *= factor;
      }
    }
    return new TableCounts(shape, scaled);
  }

  @Override
  public String toString() {
    return "counts " + Text.numbers(cells) + " of " + shape;
  }
}
