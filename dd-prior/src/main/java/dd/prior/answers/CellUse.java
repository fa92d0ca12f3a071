package dd.prior.answers;

import dd.core.inference.Inference;
import dd.core.network.Network;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;

/**
 * How probable it is that a case passes through each cell of the tables, given some event. Divided
 * by the cell, that is the derivative of the logarithm of the event's probability.
 */
final class CellUse {
  /** By variable. */
  final Map<Integer, InTable> tables = new TreeMap<>();

  private final double logProbability;

  /** The cells that are used, and the use of each row. */
  static final class InTable {
    int[] cells = new int[8];
    double[] uses = new double[8];
    int size;
    final double[] rows;

    InTable(int rowCount) {
      rows = new double[rowCount];
    }

    private void add(int row, int cell, double use) {
      if (size == cells.length) {
        cells = Arrays.copyOf(cells, 2 * size);
        uses = Arrays.copyOf(uses, 2 * size);
      }
      cells[size] = cell;
      uses[size++] = use;
      rows[row] += use;
    }

    /** Returns the use of a cell. Inference visits a table's cells in rising order. */
    double of(int cell) {
      int i = Arrays.binarySearch(cells, 0, size, cell);
      return i < 0 ? 0 : uses[i];
    }
  }

  /** Leaves out the tables that are certain. */
  CellUse(Network network, Inference inference, int[] event, BitSet certain) {
    logProbability =
        inference.visitCells(
            event,
            new int[0],
            (v, cell, use) -> {
              if (!certain.get(v)) {
                tables
                    .computeIfAbsent(v, key -> new InTable(network.shape(v).rows()))
                    .add(cell / network.shape(v).states(), cell, use);
              }
            });
  }

  double logProbability() {
    return logProbability;
  }
}
