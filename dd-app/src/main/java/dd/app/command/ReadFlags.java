package dd.app.command;

import dd.core.support.Parallel;
import dd.io.DataReader;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options for reading cases one by one, whatever is then done with them. */
final class ReadFlags {
  @Mixin private StateFlags states;
  @Mixin private LayoutFlags layout;
  @Mixin PanelFlags panel;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Default: one for each processor. Results do not depend on it.")
  private int threads = Parallel.defaultThreads();

  private @Nullable DataReader reader;

  int threads(Invocation call) {
    return call.checked("--threads", () -> Parallel.checkThreads(threads));
  }

  /** Returns the same reader each time, since a code book may come from a stream. */
  DataReader reader(Invocation call, List<String> files) {
    if (reader == null) {
      DataReader plain =
          DataReader.of(files.stream().map(call::source).toList(), call.console)
              .withThreads(threads(call))
              .withNotes(call.console)
              .withProgress(call.console.progress());
      reader = panel.apply(call, states.apply(call, layout.apply(call, plain)));
    }
    return reader;
  }
}
