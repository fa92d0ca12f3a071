package dd.core.data;

import dd.core.InputException;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.support.Require;
import dd.core.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

  /** For a sample, each row's sum of squared weights, and last that of all cases. */
  private final double @Nullable [][] squares;

  private double cases;
  private double missingCells;
  private int[] places = new int[0];

  private Counter(Network network, boolean sample) {
    this.network = network;
    parents = new int[network.size()][];
    cells = new double[network.size()][];
    for (int v = 0; v < cells.length; v++) {
      parents[v] = network.parents(v);
      cells[v] = new double[network.shape(v).cells()];
    }
    squares =
        sample
            ? IntStream.rangeClosed(0, cells.length)
                .mapToObj(v -> new double[v < cells.length ? network.shape(v).rows() : 1])
                .toArray(double[][]::new)
            : null;
  }

  /** Returns a counter at zero for a network whose variables have their states. */
  public static Counter of(Network network) {
    return new Counter(network, false);
  }

  /**
   * Returns a counter of a weighted sample, such as a survey's. Each row keeps its weighted
   * proportions, and has Kish's effective size for its total: (Σw)²/Σw² over the cases in that row.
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
    addSquare(cells.length, 0, weight);
    for (int v = 0; v < cells.length; v++) {
      int cell = network.cell(v, states);
      if (cell >= 0) {
        cells[v][cell] += weight;
        addSquare(v, cell / network.shape(v).states(), weight);
      } else if (states[v] < 0) {
        missingCells += weight;
      }
    }
  }

  private void addSquare(int v, int row, double weight) {
    if (squares != null) {
      squares[v][row] += weight * weight;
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
      addSquare(cells.length, 0, weights[i]);
      for (int v = 0; gaps && v < cells.length; v++) {
        missingCells += columns[v][i] < 0 ? weights[i] : 0;
      }
    }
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
      for (int i = 0; squares != null && i < size; i++) {
        addSquare(v, Math.max(0, places[i]) / shape.states(), places[i] < 0 ? 0 : weights[i]);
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

  /** Returns whether a column has a missing cell. Sign bits stand in for branches. */
  private boolean checkColumn(int v, int[] column, int size) {
    int last = network.shape(v).states() - 1;
    int missing = 0;
    int invalid = 0;
    for (int i = 0; i < size; i++) {
      missing |= column[i];
      invalid |= (last - column[i]) | (column[i] + 1);
    }
    if (invalid < 0) {
      throw new InputException(
          "a state index of "
              + Text.quote(network.variable(v).name())
              + " is not from -1 to "
              + last);
    }
    return missing < 0;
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
    for (int v = 0; v < cells.length; v++) {
      int variable = v;
      TableCounts table = TableCounts.of(network.shape(v), cells[v]);
      tables.add(
          squares == null
              ? table
              : table.withRowCounts(
                  row -> table.rowCount(row) * worth(variable, row, table.rowCount(row))));
    }
    double worth = worth(cells.length, 0, cases);
    return Counts.of(network, tables, cases * worth, missingCells * worth);
  }

  /** Returns what a unit of weight is worth in a row: Σw/Σw². */
  private double worth(int v, int row, double sum) {
    return squares == null || squares[v][row] == 0 ? 1 : sum / squares[v][row];
  }
}
