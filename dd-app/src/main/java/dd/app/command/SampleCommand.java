package dd.app.command;

import dd.core.Progress;
import dd.core.data.Sampler;
import dd.io.Documents;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Draw cases from a network, as CSV.",
    footer = "  ddnet sample network.bif -n 1000 --seed 7 -o cases.csv")
final class SampleCommand extends Subcommand {
  @Parameters(paramLabel = "NETWORK", description = "A network with tables.")
  private String network;

  @Option(names = "-n", required = true, paramLabel = "N", description = "The number of cases.")
  private long size;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same cases. Default: 1.")
  private long seed = 1;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "CASES.csv",
      description = "Default: standard output.")
  private String output = "-";

  @Override
  void run(Invocation call) {
    if (size < 0) {
      throw call.misuse("-n", "must be 0 or more, but is " + size);
    }
    call.requireExtension("-o", output, ".csv");
    call.checkOutputs(List.of(output));
    // Progress would be drawn across the cases if both went to one terminal.
    Progress progress = output.equals("-") ? Progress.NONE : call.console.progress();
    call.write(
        Map.of(output, Documents.sample(Sampler.of(call.network(network), seed), size, progress)));
  }
}
