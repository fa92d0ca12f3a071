package dd.app.command;

import dd.app.view.CheckView;
import dd.core.InputException;
import dd.core.Phrase;
import dd.io.DataCheck;
import dd.io.DataReader;
import dd.io.NetworkFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Show how the data suits the network: every mismatch at once.",
    footer = {
      "  ddnet check network.bif cases.csv -o map.csv",
      "  ddnet fit network.bif cases.csv --map map.csv"
    })
final class CheckCommand extends Subcommand {
  @Mixin private Inputs inputs;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "MAP.csv",
      description = "Also draft a code book, for --map. One that exists keeps its lines.")
  private @Nullable String output;

  @Option(
      names = "--prior",
      paramLabel = "FILE",
      description = "Priors, whose pinned variables need no column.")
  private @Nullable String prior;

  @Option(
      names = "--update",
      paramLabel = "STRENGTH",
      description = "Check as for an update, in which no variable needs a column.")
  private @Nullable String update;

  @Mixin private DataFlags flags;

  @Override
  void run(Invocation call) {
    if (output != null) {
      call.requireExtension("-o", output, ".csv");
      // A code book may be extended in place.
      call.checkOutputs(
          List.of(output),
          Stream.of(
                  List.of(inputs.network),
                  inputs.data,
                  prior == null ? List.<String>of() : List.of(prior))
              .flatMap(List::stream)
              .toList());
    }
    DataReader reader = flags.reader(call, inputs.data);
    reader =
        prior == null
            ? reader
            : reader.withAbsentColumnsAllowed(NetworkFiles.readPinned(call.source(prior)));
    reader = update == null ? reader : reader.withAbsentColumnsAllowed();
    DataCheck check = reader.check(call.structure(inputs.network));
    if (!"-".equals(output)) {
      call.console.print(CheckView.of(check, call.console));
    }
    if (output != null) {
      call.write(
          Map.of(
              output,
              Files.isRegularFile(Path.of(output)) && !output.startsWith("/dev/")
                  ? reader.draftCodeBook(check, call.source(output))
                  : reader.draftCodeBook(check)));
    }
    if (!check.passes()) {
      throw new InputException(
          "a fit would refuse this data; "
              + (output == null
                  ? "mend it, or add -o map.csv to draft a code book"
                  : "replace each TODO in the code book, check any column that it proposes, and add"
                      + " --map "
                      + Phrase.word(output)));
    }
  }
}
