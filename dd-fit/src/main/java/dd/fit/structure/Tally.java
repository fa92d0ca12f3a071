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

  /** By row: its parents' states, its counts m_f, and their total n_f. */
  final int[][] given;

  final double[][] counts;
  final double[] totals;

  /** The counts of each state in all rows. */
  final double[] margin;

  final List<Units> units = new ArrayList<>();

  /**
   * Counts some lines.
   *
   * @param rows each line's row in the whole table; it is overwritten
   * @param values each line's state of the child
   * @param counted each line's weight
   * @param scored the same, or zero for a line that is never left out
   * @param sizes the weight of each line's units; null if all are single cases
   */
  Tally(
      int states,
      int[] parentSizes,
      int[] rows,
      int[] values,
      double[] counted,
      double[] scored,
      double @Nullable [] sizes) {
    this.states = states;
    this.parentSizes = parentSizes;
    int[] observed = toCells(rows, values, counted);
    double[] table = sum(rows, counted, Math.max(1, observed.length * states));
    given = new int[observed.length][];
    counts = new double[observed.length][];
    totals = new double[observed.length];
    margin = new double[states];
    for (int f = 0; f < observed.length; f++) {
      given[f] = parentStates(observed[f]);
      counts[f] = Arrays.copyOfRange(table, f * states, (f + 1) * states);
      for (int x = 0; x < states; x++) {
        totals[f] += counts[f][x];
        margin[x] += counts[f][x];
      }
    }
    if (sizes != null) {
      addLines(table, rows, scored, sizes);
    } else {
      addPools(scored == counted ? table : sum(rows, scored, table.length), null);
    }
  }

  /** Turns each line's row into its cell among the observed rows, and returns those rows. */
  private int[] toCells(int[] rows, int[] values, double[] counted) {
    int size = 1;
    for (int parentSize : parentSizes) {
      size *= parentSize;
    }
    int[] ends = new int[size];
    int[] observed = new int[Math.min(size, rows.length)];
    int found = 0;
    for (int i = 0; i < rows.length; i++) {
      int row = rows[i];
      if (ends[row] == 0 && counted[i] > 0) {
        observed[found++] = row;
        ends[row] = found * states;
      }
      rows[i] = Math.max(0, ends[row] - states + values[i]);
    }
    return Arrays.copyOf(observed, found);
  }

  private static double[] sum(int[] cells, double[] weights, int size) {
    double[] table = new double[size];
    for (int i = 0; i < cells.length; i++) {
      table[cells[i]] += weights[i];
    }
    return table;
  }

  private int[] parentStates(int row) {
    int[] digits = new int[parentSizes.length];
    for (int w = digits.length - 1, rest = row; w >= 0; w--) {
      digits[w] = rest % parentSizes[w];
      rest /= parentSizes[w];
    }
    return digits;
  }

  private void addLines(double[] table, int[] cells, double[] scored, double[] sizes) {
    double[] pooled = new double[table.length];
    double[] moments = new double[table.length];
    for (int i = 0; i < cells.length; i++) {
      int cell = cells[i];
      if (sizes[i] < LIGHT * table[cell]) {
        pooled[cell] += scored[i];
        moments[cell] += scored[i] * sizes[i];
      } else if (scored[i] > 0) {
        units.add(new Units(cell / states, cell % states, sizes[i], scored[i]));
      }
    }
    addPools(pooled, moments);
  }

  private void addPools(double[] pooled, double @Nullable [] moments) {
    for (int f = 0, cell = 0; f < rows(); f++) {
      for (int x = 0; x < states; x++, cell++) {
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
