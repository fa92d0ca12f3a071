package dd.core.data;

import dd.core.InputException;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.support.Require;
import dd.core.support.Text;
import dd.core.survey.WeightSums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Counts cases as they stream past, in memory that does not grow with their number. Each table
 * counts the cases in which its own variables are all present. Not thread-safe: give each thread
 * its own counter, and {@link Counts#merge} the results.
 */
public final class Counter {
  private final Network network;
  private final int[][] parents;
  private final double[][] cells;

  /** By variable and state, the cases that its table leaves out, because they lack a parent. */
  private final double[][] leftOut;

  /** For a sample, the weights in each table. */
  private final WeightSums @Nullable [] sums;

  private double squares;
  private double cases;
  private double missingCells;
  private int[] places = new int[0];

  private Counter(Network network, boolean sample) {
    this.network = network;
    parents = new int[network.size()][];
    cells = new double[network.size()][];
    leftOut = new double[network.size()][];
    for (int v = 0; v < cells.length; v++) {
      parents[v] = network.parents(v);
      cells[v] = new double[network.shape(v).cells()];
      leftOut[v] = new double[network.shape(v).states()];
    }
    sums =
        sample
            ? IntStream.range(0, cells.length)
                .mapToObj(v -> new WeightSums(network.shape(v)))
                .toArray(WeightSums[]::new)
            : null;
  }

  /** Returns a counter at zero for a network whose variables have their states. */
  public static Counter of(Network network) {
    return new Counter(network, false);
  }

  /**
   * Returns a counter of a weighted sample, such as a survey's. Each row keeps its weighted
   * proportions, and a full one has Kish's effective size for its total: (Σw)²/Σw² over its cases.
   * A row of few cases is scaled as the whole table is, so that its light cases stay light.
   *
   * @since 1.2
   */
  public static Counter ofSample(Network network) {
    return new Counter(network, true);
  }

  /**
   * Counts a case.
   *
   * @param states a state index for each variable, or -1 where it is missing
   * @param weight how many cases it stands for
   */
  public void add(int[] states, double weight) {
    network.checkCase(states);
    cases += Require.within("a case's weight", weight, 0, TableCounts.MAX_COUNT);
    squares += weight * weight;
    double log = sums == null ? 0 : Math.log(weight);
    for (int v = 0; v < cells.length; v++) {
      int cell = network.cell(v, states);
      if (cell >= 0) {
        cells[v][cell] += weight;
        addLine(v, cell, weight, log);
      } else if (states[v] < 0) {
        missingCells += weight;
      } else {
        leftOut[v][states[v]] += weight;
      }
    }
  }

  private void addLine(int v, int cell, double weight, double logWeight) {
    if (sums != null && cell >= 0 && weight > 0) {
      sums[v].add(cell, weight, logWeight);
    }
  }

  /**
   * Counts a run of cases, which is much faster than adding them one by one.
   *
   * @param columns for each variable, its state index in each case, or -1 where it is missing
   * @param weights how many cases each stands for
   * @param size how many cases to take from the start of the arrays
   * @throws InputException if any case is invalid, and then counts none of them
   */
  public void add(int[][] columns, double[] weights, int size) {
    Require.length("the columns of cases", columns.length, cells.length);
    Objects.checkFromToIndex(0, size, weights.length);
    boolean gaps = false;
    for (int v = 0; v < cells.length; v++) {
      gaps |= checkColumn(v, columns[v], size);
    }
    boolean unweighted = checkWeights(weights, size);
    for (int i = 0; i < size; i++) {
      cases += weights[i];
      squares += weights[i] * weights[i];
      for (int v = 0; gaps && v < cells.length; v++) {
        missingCells += columns[v][i] < 0 ? weights[i] : 0;
      }
    }
    double[] logs = Arrays.stream(weights, 0, sums == null ? 0 : size).map(Math::log).toArray();
    if (places.length < size) {
      places = new int[size];
    }
    for (int v = 0; v < cells.length; v++) {
      Shape shape = network.shape(v);
      Arrays.fill(places, 0, size, 0);
      for (int w = 0; w < parents[v].length; w++) {
        extend(places, shape.parentStates(w), columns[parents[v][w]], size);
      }
      extend(places, shape.states(), columns[v], size);
      if (unweighted && 8L * cells[v].length < size) {
        tallyUnweighted(cells[v], places, size);
      } else {
        tally(cells[v], places, weights, size);
      }
      for (int i = 0; i < logs.length; i++) {
        addLine(v, places[i], weights[i], logs[i]);
      }
      tallyLeftOut(leftOut[v], columns[v], weights, gaps ? size : 0);
    }
  }

  private void tallyLeftOut(double[] counts, int[] column, double[] weights, int size) {
    for (int i = 0; i < size; i++) {
      if (places[i] < 0 && column[i] >= 0) {
        counts[column[i]] += weights[i];
      }
    }
  }

  /** Returns whether every weight is one. */
  private static boolean checkWeights(double[] weights, int size) {
    boolean unweighted = true;
    for (int i = 0; i < size; i++) {
      unweighted &= weights[i] == 1;
    }
    for (int i = 0; !unweighted && i < size; i++) {
      Require.within("a case's weight", weights[i], 0, TableCounts.MAX_COUNT);
    }
    return unweighted;
  }

  /**
   * Returns whether a column has a missing cell. The loop keeps its branch: as reductions of sign
   * bits it is vectorised, which can crash the optimising compiler of JDK 17.
   */
  private boolean checkColumn(int v, int[] column, int size) {
    int last = network.shape(v).states() - 1;
    boolean missing = false;
    for (int i = 0; i < size; i++) {
      if (column[i] < 0 || column[i] > last) {
        if (column[i] != -1) {
          throw new InputException(
              "a state index of "
                  + Text.quote(network.variable(v).name())
                  + " is not from -1 to "
                  + last);
        }
        missing = true;
      }
    }
    return missing;
  }

  /** Appends a digit to each place; a place stays -1 once one of its digits is missing. */
  private static void extend(int[] places, int base, int[] digits, int size) {
    for (int i = 0; i < size; i++) {
      places[i] = (places[i] * base + digits[i]) | ((places[i] | digits[i]) >> 31);
    }
  }

  private static void tally(double[] cells, int[] places, double[] weights, int size) {
    for (int i = 0; i < size; i++) {
      if (places[i] >= 0) {
        cells[places[i]] += weights[i];
      }
    }
  }

  /** Adding to the same cell again and again is several times faster in whole numbers. */
  private static void tallyUnweighted(double[] cells, int[] places, int size) {
    int[] tally = new int[cells.length + 1];
    for (int i = 0; i < size; i++) {
      tally[places[i] + 1]++;
    }
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell] += tally[cell + 1];
    }
  }

  /** Returns the counts so far. */
  public Counts counts() {
    List<TableCounts> tables = new ArrayList<>();
    Map<Integer, double[]> columns = new HashMap<>();
    double scale = sums == null || squares == 0 ? 1 : cases / squares;
    for (int v = 0; v < cells.length; v++) {
      TableCounts table = TableCounts.of(network.shape(v), cells[v]);
      double[] column = table.stateCounts();
      for (int x = 0; x < column.length; x++) {
        column[x] = (column[x] + leftOut[v][x]) * scale;
      }
      columns.put(v, column);
      double[] scales = sums == null ? null : sums[v].scales();
      tables.add(
          scales == null ? table : table.withRowCounts(row -> table.rowCount(row) * scales[row]));
    }
    return Counts.of(network, tables, cases * scale, missingCells * scale).withColumns(columns);
  }
}
