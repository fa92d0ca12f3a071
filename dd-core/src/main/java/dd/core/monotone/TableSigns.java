package dd.core.monotone;

import dd.core.InputException;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Signs;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.core.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The signs of one table. Rows that agree on the parents without a sign form a grid, along whose
 * axes each tail P(X ≥ x) must not fall.
 *
 * <p>Each tail is projected on its own, with one weight for each row. The projection keeps the
 * order between tails, so that the result is a table, and has no zero where there was none.
 * Immutable.
 */
public final class TableSigns {
  /** The most cells of a table with signs. */
  public static final int MOST_CELLS = 500_000;

  /**
   * A move this small is a solver's rounding. It also keeps a tiny probability from vanishing in
   * the difference of two tails.
   */
  private static final double ROUNDING = 1e-10;

  private final Network network;
  private final List<Signs.Sign> signs;
  private final Shape shape;
  private final int[] order;
  private final Isotonic isotonic;

  /** By grid and point, the row. */
  private final int[][] grids;

  private TableSigns(Network network, int v, List<Signs.Sign> signs) {
    this.network = network;
    this.signs = signs;
    shape = network.shape(v);
    if (shape.cells() > MOST_CELLS) {
      throw InputException.tooLarge(
          "the table of "
              + Text.quote(signs.get(0).child())
              + " has "
              + Text.count(shape.cells(), "cell")
              + ", and the limit for one with signs is "
              + Text.number(MOST_CELLS)
              + "; use fewer parents or states");
    }
    order = StateOrder.of(network.variable(v), network.signs());
    int[] parents =
        signs.stream()
            .mapToInt(sign -> network.variable(v).parents().indexOf(sign.parent()))
            .toArray();
    isotonic = new Isotonic(Arrays.stream(parents).map(shape::parentStates).toArray());
    int[] offsets = {0};
    for (int axis = 0; axis < parents.length; axis++) {
      int[] states =
          StateOrder.of(
              network.variable(network.indexOf(signs.get(axis).parent())), network.signs());
      boolean raises = signs.get(axis).raises();
      int stride =
          IntStream.range(parents[axis] + 1, shape.parents())
              .map(shape::parentStates)
              .reduce(1, (a, b) -> a * b);
      offsets =
          Arrays.stream(offsets)
              .flatMap(
                  offset ->
                      IntStream.range(0, states.length)
                          .map(i -> offset + stride * states[raises ? i : states.length - 1 - i]))
              .toArray();
    }
    int[] within = offsets;
    grids =
        IntStream.range(0, shape.rows())
            .filter(row -> Arrays.stream(parents).allMatch(w -> shape.parentState(row, w) == 0))
            .mapToObj(first -> Arrays.stream(within).map(offset -> first + offset).toArray())
            .toArray(int[][]::new);
  }

  /**
   * Returns the signs of each table of a network that has any, by its variable.
   *
   * @throws InputException for a sign without its arc or its orders, or an order that is incomplete
   */
  public static Map<Integer, TableSigns> of(Network network) {
    network
        .signs()
        .orders()
        .keySet()
        .forEach(name -> StateOrder.of(network.variable(network.indexOf(name)), network.signs()));
    Map<Integer, List<Signs.Sign>> byChild = new TreeMap<>();
    for (Signs.Sign sign : network.signs().list()) {
      int v = network.indexOf(sign.child());
      List<String> parents = network.variable(v).parents();
      if (!parents.contains(network.variable(network.indexOf(sign.parent())).name())) {
        throw new InputException(
            "the sign that "
                + sign
                + " has no arc: the parents of "
                + Text.quote(sign.child())
                + " are "
                + Text.list(parents)
                + "; name the parent first, or add the arc");
      }
      byChild.computeIfAbsent(v, key -> new ArrayList<>()).add(sign);
    }
    Map<Integer, TableSigns> tables = new TreeMap<>();
    byChild.forEach((v, own) -> tables.put(v, new TableSigns(network, v, own)));
    return tables;
  }

  /** Returns the signs, one for each axis. */
  public List<Signs.Sign> list() {
    return signs;
  }

  /** Returns the table's states, from the lowest to the highest. */
  public int[] order() {
    return order.clone();
  }

  /** Returns the lines of rows along which a sign says that no tail falls. */
  public List<int[]> chains(int axis) {
    return Arrays.stream(grids)
        .flatMap(
            grid ->
                Arrays.stream(isotonic.chains(axis))
                    .map(chain -> Arrays.stream(chain).map(point -> grid[point]).toArray()))
        .toList();
  }

  /** Returns a sign as a sentence. */
  public String describe(Signs.Sign sign) {
    return "A higher "
        + ordered(sign.parent())
        + " never makes the higher states of "
        + ordered(sign.child())
        + (sign.raises() ? " less" : " more")
        + " likely.";
  }

  private String ordered(String name) {
    Variable variable = network.variable(network.indexOf(name));
    return Text.quote(name)
        + " ("
        + Text.list(
                Arrays.stream(StateOrder.of(variable, network.signs()))
                    .mapToObj(variable.states()::get)
                    .toList())
            .replace("', '", "' < '")
        + ")";
  }

  /** Returns whether a table obeys the signs, but for the digits that a file drops. */
  public boolean areObeyedBy(Table table) {
    double[] weights = new double[shape.rows()];
    Arrays.fill(weights, 1);
    double[] cells = table.toArray();
    double[] nearest = project(table, weights, null).toArray();
    return IntStream.range(0, cells.length)
        .allMatch(cell -> Math.abs(cells[cell] - nearest[cell]) < 1e-7);
  }

  /** Returns the nearest values, one for each row, that rise as a tail must. */
  public double[] project(double[] values, double[] weights) {
    return onGrids(values, weights, null);
  }

  private double[] onGrids(double[] values, double[] weights, double @Nullable [] precisions) {
    double[] result = new double[values.length];

    for (int[] grid : grids) {
      double[] own = Arrays.stream(grid).mapToDouble(row -> values[row]).toArray();
      double[] masses = Arrays.stream(grid).mapToDouble(row -> weights[row]).toArray();
      double[] changed =
          precisions != null
              ? ProjectedDraws.mean(
                  own,
                  Arrays.stream(grid).mapToDouble(row -> precisions[row]).toArray(),
                  draw -> isotonic.fit(draw, masses))
              : isotonic.fit(own, masses);
      IntStream.range(0, grid.length).forEach(point -> result[grid[point]] = changed[point]);
    }
    return result;
  }

  /**
   * Returns a table that obeys the signs. A row that need not move keeps its numbers exactly.
   *
   * @param weights how hard each row resists a move
   * @param precisions each row's, in cases, to take the mean of {@link ProjectedDraws}; or null for
   *     the nearest table
   */
  public Table project(Table free, double[] weights, double @Nullable [] precisions) {
    double[] cells = free.toArray();
    boolean proper = !free.hasNegativeEntry();
    double[] moved = new double[cells.length];
    double[] tail = new double[shape.rows()];
    double[] above = new double[shape.rows()];
    for (int rank = order.length - 1; rank >= 0; rank--) {
      int x = order[rank];
      double[] previous = above;
      Arrays.setAll(tail, row -> tail[row] + free.probability(row, x));
      double[] nearest =
          rank == 0
              ? DoubleStream.generate(() -> 1).limit(tail.length).toArray()
              : onGrids(tail, weights, precisions);
      above =
          IntStream.range(0, tail.length)
              .mapToDouble(
                  row -> proper ? Math.max(previous[row], Math.min(1, nearest[row])) : nearest[row])
              .toArray();
      for (int row = 0; row < tail.length; row++) {
        moved[shape.cell(row, x)] = above[row] - previous[row];
      }
    }
    for (int first = 0; first < cells.length; first += order.length) {
      if (IntStream.range(first, first + order.length)
          .anyMatch(cell -> Math.abs(moved[cell] - cells[cell]) > ROUNDING)) {
        for (int cell = first; cell < first + order.length; cell++) {
          cells[cell] =
              Math.abs(moved[cell]) < ROUNDING && cells[cell] > 0
                  ? Math.max(moved[cell], Math.min(cells[cell], ROUNDING / order.length))
                  : moved[cell];
        }
      }
    }
    return Table.of(shape, cells);
  }
}
