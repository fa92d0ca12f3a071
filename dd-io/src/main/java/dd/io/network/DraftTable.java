package dd.io.network;

import dd.core.InputException;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.core.support.Require;
import dd.core.support.Text;
import dd.io.text.Numbers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A variable's parents and table as a file gives them, before anything is checked. */
public final class DraftTable {
  /** A row that sums to within this of one was merely rounded. */
  private static final double ROUNDING = 0.005;

  /** The order of a flat list of P(C | A, B), from the slowest to the fastest. */
  public enum Order {
    /** A, B, C. */
    STATE_FASTEST,
    /** C, A, B. */
    STATE_SLOWEST,
    /** B, A, C. */
    FIRST_PARENT_FASTEST
  }

  private record Row(List<String> given, TableValues values, int line) {}

  final String child;
  final List<String> parents;
  final int line;
  private final List<Row> rows = new ArrayList<>();
  private @Nullable TableValues flat;
  private Order order = Order.STATE_FASTEST;
  private @Nullable TableValues fallback;
  private @Nullable List<String> results;
  private @Nullable Function<Shape, double[]> formula;
  private @Nullable String problem;
  private boolean negativesAllowed;

  /** The line that a fault belongs to. */
  int faultLine;

  /** How many rows were off by more than rounding, and how many held counts but no cases. */
  int rescaledRows;

  int zeroRows;

  DraftTable(String child, List<String> parents, int line) {
    this.child = child;
    this.parents = parents;
    this.line = line;
    faultLine = line;
  }

  /** Sets all cells at once. */
  public void flat(TableValues values, Order valueOrder) {
    if (flat != null) {
      unusable("it is given twice");
    }
    flat = values;
    order = valueOrder;
  }

  /** Sets the row in which the parents have the given states. It overrides a flat table. */
  public void row(List<String> given, TableValues values, int rowLine) {
    rows.add(new Row(given, values, rowLine));
  }

  /** Sets the row to use where no other is given. */
  public void fallback(TableValues values) {
    fallback = values;
  }

  /** Gives each row as the one state that is certain in it. */
  public void deterministic(List<String> states) {
    results = states;
  }

  /** Gives all cells, with the state fastest, by a rule that needs the table's size. */
  public void computed(Function<Shape, double[]> cells) {
    formula = cells;
  }

  /** Records why the table cannot be used. */
  public void unusable(String reason) {
    problem = reason;
  }

  /** Accepts the negative entries that an unadjusted fit can have. */
  public void allowNegatives() {
    negativesAllowed = true;
  }

  boolean isAbsent() {
    return flat == null
        && rows.isEmpty()
        && fallback == null
        && results == null
        && formula == null
        && problem == null;
  }

  /**
   * Returns the table, for a network that has the file's own names.
   *
   * @throws InputException if it is incomplete or broken
   */
  Table build(Network network, int v) {
    if (problem != null) {
      throw new InputException(problem);
    }
    Shape shape = network.shape(v);
    double[] cells = new double[shape.cells()];
    BitSet filled = new BitSet();
    if (flat != null) {
      fillFlat(shape, flat.require("it", shape.cells()), cells);
      filled.set(0, shape.rows());
    }
    if (formula != null) {
      cells = formula.apply(shape);
      filled.set(0, shape.rows());
    }
    if (results != null) {
      fillCertain(network.variable(v), shape, results, cells);
      filled.set(0, shape.rows());
    }
    filled.or(fillRows(network, v, cells));
    for (int row = filled.nextClearBit(0); row < shape.rows(); row = filled.nextClearBit(row + 1)) {
      if (fallback == null) {
        throw new InputException("the row (" + Text.list(network.given(v, row)) + ") is missing");
      }
      System.arraycopy(
          fallback.require("the default", shape.states()),
          0,
          cells,
          shape.cell(row, 0),
          shape.states());
    }
    normalise(network, v, cells);
    return Table.of(shape, cells);
  }

  private static void fillCertain(
      Variable variable, Shape shape, List<String> certain, double[] cells) {
    Require.length("it", certain.size(), shape.rows());
    for (int row = 0; row < shape.rows(); row++) {
      cells[shape.cell(row, variable.stateIndex(certain.get(row)))] = 1;
    }
  }

  private void fillFlat(Shape shape, double[] values, double[] cells) {
    for (int row = 0; row < shape.rows(); row++) {
      int place = order == Order.FIRST_PARENT_FASTEST ? 0 : row;
      for (int w = shape.parents() - 1; order == Order.FIRST_PARENT_FASTEST && w >= 0; w--) {
        place = place * shape.parentStates(w) + shape.parentState(row, w);
      }
      for (int x = 0; x < shape.states(); x++) {
        cells[shape.cell(row, x)] =
            values[order == Order.STATE_SLOWEST ? x * shape.rows() + place : shape.cell(place, x)];
      }
    }
  }

  private BitSet fillRows(Network network, int v, double[] cells) {
    Shape shape = network.shape(v);
    int[] indices = network.parents(v);
    int[] given = new int[indices.length];
    BitSet seen = new BitSet();
    for (Row row : rows) {
      faultLine = row.line;
      Require.length("a row's list of parent states", row.given.size(), given.length);
      for (int w = 0; w < given.length; w++) {
        given[w] = network.variable(indices[w]).stateIndex(row.given.get(w));
      }
      int index = shape.row(given);
      if (seen.get(index)) {
        throw new InputException("the row (" + Text.list(row.given) + ") is given twice");
      }
      seen.set(index);
      System.arraycopy(
          row.values.require("a row", shape.states()),
          0,
          cells,
          shape.cell(index, 0),
          shape.states());
    }
    faultLine = line;
    return seen;
  }

  private void normalise(Network network, int v, double[] cells) {
    Shape shape = network.shape(v);
    double[] sums = new double[shape.rows()];
    boolean holdsCounts = false;
    for (int cell = 0; cell < cells.length; cell++) {
      if (cells[cell] < 0 && !negativesAllowed) {
        throw new InputException("it holds the negative value " + Numbers.format(cells[cell]));
      }
      sums[cell / shape.states()] += cells[cell];
      holdsCounts |= cells[cell] >= 2;
    }
    for (int row = 0; row < sums.length; row++) {
      double sum = sums[row];
      if (sum == 0 && !holdsCounts) {
        throw new InputException("the row (" + Text.list(network.given(v, row)) + ") is all zeros");
      }
      zeroRows += sum == 0 ? 1 : 0;
      rescaledRows += sum != 0 && Math.abs(sum - 1) > ROUNDING ? 1 : 0;
      // A row that already sums to one keeps its bits.
      for (int x = 0; Math.abs(sum - 1) > 1e-12 && x < shape.states(); x++) {
        cells[shape.cell(row, x)] =
            sum == 0 ? 1.0 / shape.states() : cells[shape.cell(row, x)] / sum;
      }
    }
  }
}
