package dd.io.network;

import dd.core.network.Shape;
import dd.core.network.Table;
import dd.io.text.Numbers;
import java.io.IOException;
import java.io.Writer;

/** Writes a table in brackets that nest once for each parent, as Hugin and Netica do. */
public final class NestedTable {
  private NestedTable() {}

  /** A bracket opens at a parent's first state and closes at its last. */
  public static void write(Table table, String betweenValues, String betweenRows, Writer out)
      throws IOException {
    Shape shape = table.shape();
    for (int row = 0; row < shape.rows(); row++) {
      out.write(row == 0 ? "" : betweenRows);
      for (int w = shape.parents() - 1; w >= 0 && shape.parentState(row, w) == 0; w--) {
        out.write('(');
      }
      out.write("( " + Numbers.join(table.row(row), betweenValues) + " )");
      for (int w = shape.parents() - 1;
          w >= 0 && shape.parentState(row, w) == shape.parentStates(w) - 1;
          w--) {
        out.write(')');
      }
    }
  }
}
