package dd.prior.answers;

import dd.core.network.Shape;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The expected count of each cell of the fitted tables for one case, given some event. This is
 * called the cell's use. Divided by the cell, that is the derivative of the logarithm of the
 * event's probability.
 */
record CellUse(double logProbability, Map<Integer, InTable> tables) {
  /** Below this, two uses of a cell differ only by rounding. */
  static final double ROUNDING = 1e-11;

  /** The cells that are used, in rising order, and the use of each row. */
  static final class InTable {
    int[] cells = new int[8];
    double[] uses = new double[8];
    int size;
    final double[] rows;

    /** Whether several copies of the table were used, as the steps of a forecast are. */
    boolean shared;

    private final Shape shape;

    InTable(Shape shape) {
      this.shape = shape;
      rows = new double[shape.rows()];
    }

    void add(int cell, double use) {
      if (size == cells.length) {
        cells = Arrays.copyOf(cells, 2 * size);
        uses = Arrays.copyOf(uses, 2 * size);
      }
      cells[size] = cell;
      uses[size++] = use;
      rows[cell / shape.states()] += use;
    }

    double of(int cell) {
      int i = Arrays.binarySearch(cells, 0, size, cell);
      return i < 0 ? 0 : uses[i];
    }

    /** Returns the use of two copies of a table together. */
    InTable plus(InTable other) {
      InTable sum = new InTable(shape);
      sum.shared = true;
      IntStream.concat(Arrays.stream(cells, 0, size), Arrays.stream(other.cells, 0, other.size))
          .sorted()
          .distinct()
          .forEachOrdered(cell -> sum.add(cell, of(cell) + other.of(cell)));
      return sum;
    }
  }
}
