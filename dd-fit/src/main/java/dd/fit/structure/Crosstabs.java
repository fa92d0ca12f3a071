package dd.fit.structure;

import java.util.Arrays;

/**
 * Counts the neighbours of each variable's present family, without a pass over all the lines. It
 * keeps the family's lines merged by cell. One more parent then costs only the lines that are not
 * in its commonest state, and one less costs none. Only for whole counts without gaps, which
 * subtract exactly.
 */
final class Crosstabs {
  /** A larger family serves as well if it has this many lines for each cell. */
  private static final int SMALL = 100;

  private final Observations data;
  private final int[][] columns;
  private final double[] weights;

  /** By variable, its commonest state, and the lines that have another. */
  private final int[] modes;

  private final int[][] uncommon;
  private final Cells[] present;

  /** A family's observed cells: that of each line, and by cell one of its lines and its count. */
  private static final class Cells {
    Parents parents = Parents.NONE;
    int[] ofLine = {};
    int[] examples = {};
    double[] counts = {};
  }

  Crosstabs(Observations data, int[][] columns, double[] weights) {
    this.data = data;
    this.columns = columns;
    this.weights = weights;
    modes = new int[columns.length];
    uncommon = new int[columns.length][];
    present = new Cells[columns.length];
    for (int v = 0; v < columns.length; v++) {
      int[] lines = new int[data.states(v)];
      for (int state : columns[v]) {
        modes[v] = ++lines[state] > lines[modes[v]] ? state : modes[v];
      }
      uncommon[v] = new int[weights.length - lines[modes[v]]];
      for (int i = 0, found = 0; found < uncommon[v].length; i++) {
        uncommon[v][found] = i;
        found += columns[v][i] == modes[v] ? 0 : 1;
      }
    }
  }

  /**
   * Makes some parents a variable's present ones, unless those have them all and few more cells.
   */
  void moveTo(int child, Parents parents) {
    if (present[child] != null
        && parents.firstNotIn(present[child].parents, -1) < 0
        && (present[child].parents.size() == parents.size()
            || present[child].counts.length < weights.length / SMALL)) {
      return;
    }
    Cells cells = new Cells();
    cells.parents = parents;
    cells.ofLine = data.rows(parents);
    int states = data.states(child);
    int[] numbers = new int[(int) data.cells(child, parents)];
    int[] examples = new int[Math.min(numbers.length, weights.length)];
    double[] counts = new double[examples.length];
    int found = 0;
    for (int i = 0; i < weights.length; i++) {
      int cell = cells.ofLine[i] * states + columns[child][i];
      if (numbers[cell] == 0) {
        examples[found] = i;
        numbers[cell] = ++found;
      }
      cells.ofLine[i] = numbers[cell] - 1;
      counts[numbers[cell] - 1] += weights[i];
    }
    cells.examples = Arrays.copyOf(examples, found);
    cells.counts = Arrays.copyOf(counts, found);
    present[child] = cells;
  }

  /** Returns whether a family has at most one parent that the present one lacks. */
  boolean isNear(int child, Parents parents) {
    return present[child] != null
        && parents.firstNotIn(
                present[child].parents, parents.firstNotIn(present[child].parents, -1))
            < 0;
  }

  /** Counts a family that is near. */
  Tally tally(int child, Parents parents) {
    Cells cells = present[child];
    int added = parents.firstNotIn(cells.parents, -1);
    int width = added < 0 ? 1 : data.states(added);
    double[] counts = added < 0 ? cells.counts : split(cells, added);
    int[] parentSizes = data.sizes(parents);
    int[] rows = new int[counts.length];
    for (int w = parentSizes.length - 1, stride = 1; w >= 0; stride *= parentSizes[w--]) {
      addDigit(rows, cells, width, parents.get(w) == added ? -1 : parents.get(w), stride);
    }
    int[] values = new int[counts.length];
    addDigit(values, cells, width, child, 1);
    return new Tally(data.states(child), parentSizes, rows, values, counts, counts, null);
  }

  /** Adds a multiple of a variable's state to each part of each cell; −1 is the added variable. */
  private void addDigit(int[] sums, Cells cells, int width, int variable, int stride) {
    for (int c = 0; c < cells.examples.length; c++) {
      int own = variable < 0 ? 0 : columns[variable][cells.examples[c]];
      for (int state = 0; state < width; state++) {
        sums[c * width + state] += stride * (variable < 0 ? state : own);
      }
    }
  }

  /** Returns the counts by cell and state of one more variable. */
  private double[] split(Cells cells, int added) {
    int width = data.states(added);
    int[] column = columns[added];
    double[] counts = new double[cells.counts.length * width];
    for (int i : uncommon[added]) {
      counts[cells.ofLine[i] * width + column[i]] += weights[i];
    }
    for (int c = 0; c < cells.counts.length; c++) {
      double rest = cells.counts[c];
      for (int state = 0; state < width; state++) {
        rest -= counts[c * width + state];
      }
      counts[c * width + modes[added]] = rest;
    }
    return counts;
  }
}
