package dd.prior.answers;

import dd.core.network.Network;
import dd.core.network.Shape;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The derivatives of an answer by the cells of the tables. A state whose cells in a table all have
 * none takes no room, which is what keeps a target of many states cheap. Mutable.
 */
public final class Gradient {
  private final Network network;

  /** By variable and state, an entry for each row. */
  private final Map<Integer, Map<Integer, double[]>> tables = new TreeMap<>();

  /** Starts at zero. */
  public Gradient(Network network) {
    this.network = network;
  }

  /**
   * Returns the gradient of q = P(h | e), from the use that e makes of the cells and that which h
   * and e make. A row sums to one, so its slopes are centred, and one that cannot move q has none.
   */
  static Gradient of(Network network, CellUse given, CellUse both) {
    Gradient gradient = new Gradient(network);
    double q = Math.exp(both.logProbability() - given.logProbability());
    both.tables()
        .forEach(
            (v, after) -> {
              double[] cells = network.table(v).toArray();
              int states = network.shape(v).states();
              CellUse.InTable before = given.tables().get(v);
              for (int cell = 0; cell < cells.length; cell++) {
                int row = cell / states;
                double old = before == null ? 0 : before.rows[row];
                if (cells[cell] > 0 && old + after.rows[row] > 0) {
                  double plus = after.of(cell) / cells[cell] + old;
                  double minus =
                      (before == null ? 0 : before.of(cell)) / cells[cell] + after.rows[row];
                  if (Math.abs(plus - minus) > CellUse.ROUNDING * plus) {
                    gradient.add(v, row, cell % states, q * (plus - minus));
                  }
                }
              }
            });
    return gradient;
  }

  void add(int variable, int row, int state, double slope) {
    double[] column =
        tables
            .computeIfAbsent(variable, key -> new TreeMap<>())
            .computeIfAbsent(state, key -> new double[network.shape(variable).rows()]);
    column[row] += slope;
  }

  /** Adds a multiple of another gradient. */
  public Gradient add(double factor, Gradient other) {
    other.tables.forEach(
        (v, columns) ->
            columns.forEach(
                (x, column) -> {
                  for (int row = 0; row < column.length; row++) {
                    if (column[row] != 0) {
                      add(v, row, x, factor * column[row]);
                    }
                  }
                }));
    return this;
  }

  /** Returns the tables that have a slope. */
  public Set<Integer> tables() {
    return tables.keySet();
  }

  /** Returns a table's slopes by state, each with an entry for every row. */
  public Map<Integer, double[]> columns(int table) {
    return tables.getOrDefault(table, Map.of());
  }

  /** Returns a table's slopes, one for each cell. */
  public double[] cells(int table) {
    Shape shape = network.shape(table);
    double[] cells = new double[shape.cells()];
    columns(table)
        .forEach(
            (x, column) -> {
              for (int row = 0; row < column.length; row++) {
                cells[row * shape.states() + x] = column[row];
              }
            });
    return cells;
  }

  /** Returns a row's slopes, and sets them to zero. */
  public double[] remove(int table, int row) {
    double[] slopes = new double[network.shape(table).states()];
    columns(table)
        .forEach(
            (x, column) -> {
              slopes[x] = column[row];
              column[row] = 0;
            });
    return slopes;
  }
}
