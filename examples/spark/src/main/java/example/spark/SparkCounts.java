package example.spark;

import dd.core.data.Counter;
import dd.core.data.Counts;
import dd.core.network.Network;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Counts a DataFrame with a counter for each partition. Only counts travel between machines. */
public final class SparkCounts {
  private SparkCounts() {}

  /**
   * Counts the columns that are named after the network's variables, which must declare their
   * states. A null is a missing cell. Any other value, as text, must be a state exactly.
   */
  public static Counts count(Dataset<Row> cases, Network network) {
    Column[] columns =
        network.variables().stream()
            .map(
                variable ->
                    cases.col("`" + variable.name().replace("`", "``") + "`").cast("string"))
            .toArray(Column[]::new);
    return cases
        .select(columns)
        .javaRDD()
        .mapPartitions(rows -> List.of(count(rows, network)).iterator())
        .fold(Counter.of(network).counts(), Counts::merge);
  }

  private static Counts count(Iterator<Row> rows, Network network) {
    Counter counter = Counter.of(network);
    int[] states = new int[network.size()];
    while (rows.hasNext()) {
      Row row = rows.next();
      for (int v = 0; v < states.length; v++) {
        states[v] = row.isNullAt(v) ? -1 : network.variable(v).stateIndex(row.getString(v));
      }
      counter.add(states, 1);
    }
    return counter.counts();
  }
}
