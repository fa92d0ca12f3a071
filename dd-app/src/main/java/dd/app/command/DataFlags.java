package dd.app.command;

import dd.core.data.Counts;
import dd.io.DataReader;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that reads cases. */
final class DataFlags {
  /** What to do about missing cells. */
  enum Missing {
    AVAILABLE,
    DROP,
    EM
  }

  @Option(
      names = "--weight",
      paramLabel = "COLUMN",
      description = "A column that says how many cases each line stands for.")
  private @Nullable String weight;

  @Option(
      names = "--missing",
      paramLabel = "HOW",
      description =
          "available (default): each table uses the cases that have its variables; drop: complete"
              + " cases only; em: fill in missing cells.")
  Missing missing = Missing.AVAILABLE;

  @Mixin ReadFlags read;

  DataReader reader(Invocation call, List<String> files) {
    DataReader reader = read.reader(call, files);
    reader = weight == null ? reader : reader.withWeight(weight);
    return missing == Missing.DROP ? reader.withCompleteCasesOnly() : reader;
  }

  /** Reads counts alone, which cannot fill in missing cells. */
  Counts count(Invocation call, String network, List<String> files) {
    if (missing == Missing.EM) {
      throw call.misuse("--missing em belongs to a fit; counts can be 'available' or 'drop'");
    }
    DataReader reader = reader(call, files);
    return reader.count(call.structure(network));
  }
}
