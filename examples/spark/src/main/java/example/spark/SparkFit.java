package example.spark;

import dd.core.network.Network;
import dd.fit.Fitter;
import dd.io.NetworkFiles;
import dd.io.NetworkFormat;
import dd.io.Outputs;
import dd.io.Source;
import dd.prior.result.FittedNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Fits a network to cases that are spread over a cluster. */
public final class SparkFit {
  private SparkFit() {}

  /**
   * Takes the network, the cases (Parquet if the name ends in .parquet, else CSV) the output, and
   * perhaps a code book.
   */
  public static void main(String[] args) throws IOException {
    if (args.length < 3 || args.length > 4) {
      System.err.println("usage: SparkFit NETWORK CASES OUT [CODE_BOOK]");
      System.exit(2);
    }
    Outputs.check(List.of(Path.of(args[2])), List.of(Path.of(args[1])));
    String book = args.length == 4 ? Files.readString(Path.of(args[3])) : "";
    SparkCounts.Options options =
        reader ->
            book.isEmpty() ? reader : reader.withCodeBook(Source.ofText("the code book", book));
    SparkSession spark = SparkSession.builder().appName("ddnet").getOrCreate();
    try {
      fit(Path.of(args[0]), read(spark, args[1]), options, Path.of(args[2]));
    } finally {
      spark.stop();
    }
  }

  static Dataset<Row> read(SparkSession spark, String path) {
    return path.endsWith(".parquet")
        ? spark.read().parquet(path)
        : spark
            .read()
            .option("header", true)
            .option("escape", "\"")
            .option("mode", "FAILFAST")
            .csv(path);
  }

  static void fit(Path networkFile, Dataset<Row> cases, SparkCounts.Options options, Path output) {
    NetworkFormat format = NetworkFormat.of(output);

    Network network = NetworkFiles.readStructure(Source.of(networkFile), System.err::println);
    FittedNetwork fit = Fitter.auto().fit(SparkCounts.count(cases, network, options));
    format.content(fit, 0.9, System.err::println).save(output);
  }
}
