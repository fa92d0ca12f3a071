package dd.app.command;

import dd.core.Phrase;
import dd.io.DataReader;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for lines that come in groups or in time. */
final class PanelFlags {
  @Option(
      names = "--group",
      paramLabel = "COLUMN",
      description =
          "Lines with one value belong together, as a patient's visits do. Intervals and folds"
              + " allow for it.")
  private @Nullable String group;

  @Option(
      names = "--time",
      paramLabel = "COLUMN",
      description =
          "A line's step, as a whole number or a date. The variable X_lag1 is then X one step"
              + " earlier.")
  private @Nullable String time;

  @Option(
      names = "--series",
      paramLabel = "COLUMN",
      description = "Which series a line with a time belongs to.")
  private @Nullable String series;

  /** Adds the options that are set, by their names. */
  void addTo(Map<String, String> settings) {
    settings.compute("group", (name, none) -> group);
    settings.compute("time", (name, none) -> time);
    settings.compute("series", (name, none) -> series);
  }

  /** Takes the options of a saved fit, unless any is given. */
  void inherit(Map<String, String> settings) {
    if (group == null && time == null && series == null) {
      group = settings.get("group");
      time = settings.get("time");
      series = settings.get("series");
    }
  }

  /** Returns whether a fold must keep some lines together. */
  boolean binds() {
    return group != null || time != null;
  }

  DataReader apply(Invocation call, DataReader plain) {
    if (series != null && time == null) {
      throw call.misuse(
          Phrase.of("{--series} needs {--time}; for lines without an order, use {--group}"));
    }
    DataReader reader = call.apply(plain, "--group", group, DataReader::withGroup);
    reader = call.apply(reader, "--time", time, DataReader::withTime);
    return call.apply(reader, "--series", series, DataReader::withSeries);
  }
}
