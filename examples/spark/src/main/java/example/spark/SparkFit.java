package example.spark;

import dd.core.network.Network;
import dd.fit.Fitter;
import dd.io.NetworkFiles;
import dd.io.NetworkFormat;
import dd.io.Outputs;
import dd.io.Source;
import dd.prior.result.FittedNetwork;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Fits a network to cases that are spread over a cluster. */
public final class SparkFit {
  private SparkFit() {}

  /**
   * Takes the network, the cases (Parquet if the name ends in .parquet, else CSV) and the output.
   */
  public static void main(String[] args) {
    if (args.length != 3) {
      System.err.println("usage: SparkFit NETWORK CASES OUT");
      System.exit(2);
    }
    SparkSession spark = SparkSession.builder().appName("ddnet").getOrCreate();
    try {
      fit(Path.of(args[0]), read(spark, args[1]), Path.of(args[2]));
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

  static void fit(Path networkFile, Dataset<Row> cases, Path output) {
    NetworkFormat format = NetworkFormat.of(output);
    Outputs.check(List.of(output), List.of());
    Network network = NetworkFiles.readStructure(Source.of(networkFile), System.err::println);
    FittedNetwork fit = Fitter.auto().fit(SparkCounts.count(cases, network));
    format.content(fit, 0.9, System.err::println).save(output);
  }
}
