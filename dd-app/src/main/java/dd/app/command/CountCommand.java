package dd.app.command;

import dd.app.view.FitView;
import dd.core.data.Counts;
import dd.io.Documents;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Save the counts of some cases, which fit takes in their place.",
    footer = {
      "  ddnet count network.bif may.csv -o may.json",
      "  ddnet fit network.bif may.json june.csv -o fitted.bif"
    })
final class CountCommand extends Subcommand {
  @Mixin private Inputs inputs;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "COUNTS.json",
      description = "Default: standard output.")
  private String output = "-";

  @Mixin private DataFlags flags;

  @Override
  void run(Invocation call) {
    call.requireExtension("-o", output, ".json");
    call.checkOutputs(List.of(output));
    Counts counts = flags.count(call, inputs.network, inputs.data);
    FitView.summarise(counts, call.console);
    call.write(Map.of(output, Documents.counts(counts)));
  }
}
