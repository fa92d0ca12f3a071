package dd.core.network;

import dd.core.InputException;
import dd.core.support.Text;
import java.util.HashSet;
import java.util.List;

/** Matches the cells of a table to those of the same table laid out in another order, by name. */
public final class Alignment {
  private Alignment() {}

  /**
   * Returns, for each cell of a variable's table in {@code from}, its cell in {@code to}. Parents
   * and states may be in any order, and {@code to} may have further states.
   *
   * @throws InputException if the parents differ, or {@code to} lacks the variable or a state
   */
  public static int[] cells(Network from, String variable, Network to) {
    int source = from.indexOf(variable);
    int target = to.indexOf(variable);
    List<String> parents = from.variable(source).parents();
    List<String> expected = to.variable(target).parents();
    if (!new HashSet<>(parents).equals(new HashSet<>(expected))) {
      throw new InputException(
          "variable "
              + Text.quote(variable)
              + " has the parents ("
              + Text.list(parents)
              + "), but the network gives it ("
              + Text.list(expected)
              + ")");
    }
    int[] own = states(from, variable, to);
    int[][] inherited = new int[parents.size()][];
    int[] places = new int[parents.size()];
    for (int w = 0; w < places.length; w++) {
      inherited[w] = states(from, parents.get(w), to);
      places[w] = expected.indexOf(parents.get(w));
    }
    Shape shape = from.shape(source);
    int[] cells = new int[shape.cells()];
    int[] given = new int[places.length];
    for (int row = 0; row < shape.rows(); row++) {
      for (int w = 0; w < places.length; w++) {
        given[places[w]] = inherited[w][shape.parentState(row, w)];
      }
      int aligned = to.shape(target).row(given);
      for (int x = 0; x < own.length; x++) {
        cells[shape.cell(row, x)] = to.shape(target).cell(aligned, own[x]);
      }
    }
    return cells;
  }

  private static int[] states(Network from, String variable, Network to) {
    Variable target = to.variable(to.indexOf(variable));
    return from.variable(from.indexOf(variable)).states().stream()
        .mapToInt(target::stateIndex)
        .toArray();
  }
}
