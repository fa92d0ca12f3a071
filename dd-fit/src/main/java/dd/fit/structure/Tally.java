package dd.fit.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The counts in a table's observed rows, and the units that are left out of them in turn. */
final class Tally {
  /**
   * Lines with less than this share of their cell are pooled, and leave with their mean weight. The
   * error is of second order: a hundredth of a line's weight at most, for each cell.
   */
  private static final double LIGHT = 0.02;

  /**
   * Like units in one cell. A unit is what must leave at once for its prediction to be honest: a
   * case, or a survey's line.
   *
   * @param size the weight of one unit
   * @param total that of them all
   */
  record Units(int row, int state, double size, double total) {}

  final int states;
  final int[] parentSizes;

  /** By observed row: its parents' states, its counts m_f, and their total n_f. */
  final int[][] given;

  final double[][] counts;
  final double[] totals;

  /** The counts of each state in all rows. */
  final double[] margin;

  final List<Units> units = new ArrayList<>();

  /**
   * Counts some lines.
   *
   * @param cells each line's cell, with the child's state running fastest
   * @param counted each line's weight
   * @param scored the same, or zero for a line that is never left out
   * @param sizes the weight of each line's units; null if all are single cases
   */
  Tally(
      int states,
      int[] parentSizes,
      int[] cells,
      double[] counted,
      double[] scored,
      double @Nullable [] sizes) {
    this.states = states;
    this.parentSizes = parentSizes;
    int size = states;
    for (int parentSize : parentSizes) {
      size *= parentSize;
    }
    double[] table = sum(cells, counted, size);
    int[] rows = observedRows(table);
    given = new int[rows.length][];
    counts = new double[rows.length][];
    totals = new double[rows.length];
    margin = new double[states];
    for (int f = 0; f < rows.length; f++) {
      given[f] = parentStates(rows[f]);
      counts[f] = Arrays.copyOfRange(table, rows[f] * states, (rows[f] + 1) * states);
      for (int x = 0; x < states; x++) {
        totals[f] += counts[f][x];
        margin[x] += counts[f][x];
      }
    }
    if (sizes == null) {
      addPools(rows, scored == counted ? table : sum(cells, scored, size), null);
    } else {
      addLines(rows, table, cells, scored, sizes);
    }
  }

  private static double[] sum(int[] cells, double[] weights, int size) {
    double[] table = new double[size];
    for (int i = 0; i < cells.length; i++) {
      table[cells[i]] += weights[i];
    }
    return table;
  }

  private int[] observedRows(double[] table) {
    int[] rows = new int[table.length / states];
    int found = 0;
    for (int cell = 0; cell < table.length; cell++) {
      if (table[cell] > 0 && (found == 0 || rows[found - 1] != cell / states)) {
        rows[found++] = cell / states;
      }
    }
    return Arrays.copyOf(rows, found);
  }

  private int[] parentStates(int row) {
    int[] digits = new int[parentSizes.length];
    for (int w = digits.length - 1, rest = row; w >= 0; w--) {
      digits[w] = rest % parentSizes[w];
      rest /= parentSizes[w];
    }
    return digits;
  }

  private void addLines(int[] rows, double[] table, int[] cells, double[] scored, double[] sizes) {
    double[] pooled = new double[table.length];
    double[] moments = new double[table.length];
    for (int i = 0; i < cells.length; i++) {
      int cell = cells[i];
      if (sizes[i] < LIGHT * table[cell]) {
        pooled[cell] += scored[i];
        moments[cell] += scored[i] * sizes[i];
      } else if (scored[i] > 0) {
        units.add(
            new Units(
                Arrays.binarySearch(rows, cell / states), cell % states, sizes[i], scored[i]));
      }
    }
    addPools(rows, pooled, moments);
  }

  private void addPools(int[] rows, double[] pooled, double @Nullable [] moments) {
    for (int f = 0; f < rows.length; f++) {
      for (int x = 0, cell = rows[f] * states; x < states; x++, cell++) {
        if (pooled[cell] > 0) {
          units.add(
              new Units(f, x, moments == null ? 1 : moments[cell] / pooled[cell], pooled[cell]));
        }
      }
    }
  }

  int rows() {
    return totals.length;
  }

  double total() {
    double total = 0;
    for (double count : margin) {
      total += count;
    }
    return total;
  }
}
