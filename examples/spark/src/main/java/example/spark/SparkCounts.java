package example.spark;

import dd.core.data.Counts;
import dd.core.network.Network;
import dd.io.DataReader;
import dd.io.Source;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Counts a DataFrame with a reader for each partition. Only counts travel between machines. */
public final class SparkCounts {
  private SparkCounts() {}

  /**
   * Sets a partition's code book, missing tokens and cuts. Bins of equal counts would differ
   * between partitions, so give the cuts, or ranges as the network's states.
   */
  public interface Options extends UnaryOperator<DataReader>, Serializable {}

  /** Counts the rows under the rules that files have. */
  public static Counts count(Dataset<Row> cases, Network network, Options options) {
    List<String> header = List.of(cases.columns());
    return cases
        .javaRDD()
        .mapPartitions(rows -> count(header, rows, network, options).iterator())
        .reduce(Counts::merge);
  }

  private static List<Counts> count(
      List<String> header, Iterator<Row> rows, Network network, Options options) {
    if (!rows.hasNext()) {
      return List.of();
    }
    AtomicReference<Row> row = new AtomicReference<>();
    Source source =
        Source.ofCursor(
            "a partition",
            header,
            () -> rows.hasNext() && row.updateAndGet(previous -> rows.next()) != null,
            name -> row.get().getAs(name));
    return List.of(
        options.apply(DataReader.of(List.of(source), System.err::println)).count(network));
  }
}
