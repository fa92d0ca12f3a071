package dd.app.command;

import dd.core.Phrase;
import dd.core.data.Counts;
import dd.io.DataReader;
import java.util.ArrayList;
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
      names = "--sampling-weight",
      paramLabel = "COLUMN",
      description = "Survey weights: a line is one case, however much it weighs.")
  private @Nullable String samplingWeight;

  @Option(
      names = "--missing",
      paramLabel = "HOW",
      description =
          "available (default): each table uses the cases that have its variables; drop: complete"
              + " cases only; em: fill in missing cells.")
  private Missing missing = Missing.AVAILABLE;

  @Option(
      names = "--latent",
      paramLabel = "X[=N]",
      description =
          "X has no column; N states, if it declares none. Implies --missing em. May be repeated.")
  private List<String> latent = new ArrayList<>();

  @Mixin ReadFlags read;

  boolean isSample() {
    return samplingWeight != null;
  }

  boolean hasLatent() {
    return !latent.isEmpty();
  }

  boolean fillsIn() {
    return missing == Missing.EM || hasLatent();
  }

  DataReader reader(Invocation call, List<String> files) {
    if (weight != null) {
      call.refuse("cannot go with {--weight}", "--sampling-weight");
    }
    if (hasLatent() && call.has("--missing") && missing != Missing.EM) {
      throw call.misuse(Phrase.of("{--latent} needs {--missing=}, which it implies", "em"));
    }
    DataReader reader =
        call.apply(
            read.reader(call, files),
            "--sampling-weight",
            samplingWeight,
            DataReader::withSamplingWeight);
    for (String value : latent) {
      boolean sized = value.matches(".+=\\d{1,9}");
      int end = sized ? value.lastIndexOf('=') : value.length();
      reader =
          call.apply(
              reader,
              "--latent",
              sized ? Integer.parseInt(value.substring(end + 1)) : 0,
              (before, states) -> before.withLatent(value.substring(0, end), states));
    }
    reader = weight == null ? reader : reader.withWeight(weight);
    return missing == Missing.DROP ? reader.withCompleteCasesOnly() : reader;
  }

  /** Reads counts alone, which cannot fill in missing cells. */
  Counts count(Invocation call, String network, List<String> files) {
    if (missing == Missing.EM) {
      throw call.misuse(
          Phrase.of("{--missing=} belongs to a fit; counts can be 'available' or 'drop'", "em"));
    }
    DataReader reader = reader(call, files);
    return reader.count(call.structure(network));
  }
}
