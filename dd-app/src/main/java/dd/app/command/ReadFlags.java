package dd.app.command;

import dd.core.support.Parallel;
import dd.io.DataReader;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options for reading cases one by one, whatever is then done with them. */
final class ReadFlags {
  @Option(
      names = "--na",
      paramLabel = "TOKEN",
      description = "Marks a missing cell, besides empty, NA, NaN, ? and *. May be repeated.")
  private List<String> tokens = new ArrayList<>();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Default: one for each processor. Results do not depend on it.")
  private int threads = Parallel.defaultThreads();

  int threads(Invocation call) {
    return call.checked("--threads", () -> Parallel.checkThreads(threads));
  }

  DataReader reader(Invocation call, List<String> files) {
    return DataReader.of(files.stream().map(call::source).toList(), call.console::warn)
        .withThreads(threads(call))
        .withMissingTokens(tokens)
        .withProgress(call.console.progress());
  }
}
