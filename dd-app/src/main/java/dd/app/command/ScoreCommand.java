package dd.app.command;

import dd.core.Progress;
import dd.io.DataReader;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Write each case's log-probability and oddest cell, as CSV.",
      "That cell is the least probable one, given the others."
    },
    footer = "  ddnet score fitted.bif new.csv -o scores.csv")
final class ScoreCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "NETWORK", description = "A network with tables.")
  private String network;

  @Parameters(
      index = "1",
      paramLabel = "DATA",
      description = "A file of cases. Missing cells and absent columns are summed out.")
  private String data;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.csv",
      description = "Default: standard output.")
  private String output = "-";

  @Mixin private ReadFlags flags;

  @Override
  void run(Invocation call) {
    call.requireExtension("-o", output, ".csv");
    call.checkOutputs(List.of(output));
    call.warn("has no effect here: each case is judged on its own", "--group");
    DataReader reader = flags.reader(call, List.of(data)).withAbsentColumnsAllowed();
    // Progress would be drawn across the lines if both went to one terminal.
    call.write(
        Map.of(
            output,
            (output.equals("-") ? reader.withProgress(Progress.NONE) : reader)
                .scores(call.network(network))));
  }
}
