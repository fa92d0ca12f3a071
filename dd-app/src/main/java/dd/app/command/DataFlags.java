package dd.app.command;

import dd.core.Phrase;
import dd.core.Remark;
import dd.core.data.Counts;
import dd.core.support.Text;
import dd.io.DataReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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

  /** Returns the options without which more cases would be read wrongly, by their names. */
  Map<String, String> settings() {
    Map<String, String> settings = new TreeMap<>();
    settings.compute("sampling-weight", (name, none) -> samplingWeight);
    settings.compute("missing", (name, none) -> missing == Missing.DROP ? "drop" : null);
    read.panel.addTo(settings);
    return settings;
  }

  /** Takes those options from a saved fit where no other is given, and says which. */
  void inherit(Invocation call, Map<String, String> saved) {
    Map<String, String> given = settings();
    samplingWeight =
        samplingWeight == null && weight == null ? saved.get("sampling-weight") : samplingWeight;
    missing =
        !call.has("--missing") && !hasLatent() && "drop".equals(saved.get("missing"))
            ? Missing.DROP
            : missing;
    read.panel.inherit(saved);
    List<String> taken =
        settings().entrySet().stream()
            .filter(setting -> !given.containsKey(setting.getKey()))
            .map(setting -> setting.getKey() + " " + Text.quote(setting.getValue()))
            .toList();
    if (!taken.isEmpty()) {
      call.console.show(
          Remark.note(
              "inherited",
              "Cases are read as in the saved fit: " + String.join("; ", taken) + "."));
    }
  }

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
