package dd.io.saved;

import dd.core.data.Counts;
import dd.core.network.Network;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The counts of a variable's own column, which saved counts and saved fits both keep. */
final class ColumnsJson {
  private ColumnsJson() {}

  /** Returns the columns that do not follow from the tables. */
  static Map<Integer, double[]> toSave(Counts counts) {
    Map<Integer, double[]> implied = counts.withColumns(Map.of()).columns();
    Map<Integer, double[]> columns = counts.columns();
    columns.entrySet().removeIf(each -> agree(each.getValue(), implied.get(each.getKey())));
    return columns;
  }

  /** Fractional weights that were added in another order differ in their last digits. */
  private static boolean agree(double[] column, double @Nullable [] implied) {
    return implied != null
        && IntStream.range(0, column.length)
            .allMatch(x -> Math.abs(column[x] - implied[x]) <= 1e-12 * column[x]);
  }

  /** Writes a variable's field, if it has a column to save. */
  static void write(double @Nullable [] column, JsonOut json) throws IOException {
    if (column != null) {
      json.key("column").numbers(column);
    }
  }

  static Map<Integer, double[]> read(Json root, Network network) {
    Map<Integer, double[]> columns = new HashMap<>();
    List<Json> entries = root.get("variables").items();
    for (int v = 0; v < entries.size(); v++) {
      if (entries.get(v).has("column")) {
        columns.put(v, entries.get(v).get("column").numbersByName(network.variable(v).states()));
      }
    }
    return columns;
  }
}
