package example.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkFitTest {
  private static void ddnet(Object... arguments) throws IOException {
    List<String> command =
        Stream.concat(Stream.of("../../ddnet"), Arrays.stream(arguments).map(Object::toString))
            .toList();
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.onExit().join().exitValue(), output);
  }

  @Test
  void equalsDdnetFitOnCsvAndParquet(@TempDir Path folder) throws IOException {
    Path network = folder.resolve("network.bif");
    Path csv = folder.resolve("cases.csv");
    ddnet("fit", "../titanic.json", "../titanic.csv", "--weight", "Freq", "-o", network);
    ddnet("sample", network, "-n", 5_000, "-o", csv);
    Files.writeString(csv, "1st,,Child,Yes\n2nd,MALE,Adult,lost\n", StandardOpenOption.APPEND);
    ddnet("fit", network, csv, "--na", "lost", "-o", folder.resolve("expected.json"));

    SparkSession spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.files.maxPartitionBytes", 20_000)
            .config("spark.sql.warehouse.dir", folder.resolve("warehouse").toString())
            .getOrCreate();
    try {
      String parquet = folder.resolve("cases.parquet").toString();
      SparkFit.read(spark, csv.toString()).write().parquet(parquet);
      for (String path : List.of(csv.toString(), parquet)) {
        Dataset<Row> cases = SparkFit.read(spark, path);
        assertTrue(cases.javaRDD().getNumPartitions() > 2);
        SparkFit.fit(
            network,
            cases,
            reader -> reader.withMissingTokens(List.of("lost")),
            folder.resolve("found.json"));
        assertEquals(
            Files.readString(folder.resolve("expected.json")),
            Files.readString(folder.resolve("found.json")));
      }
    } finally {
      spark.stop();
    }
  }
}
