package dd.app.command;

import dd.core.inference.Prediction;
import dd.core.support.Text;
import dd.io.DataReader;
import dd.io.Documents;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Write a variable's probabilities for each case, as CSV.",
    footer = "  ddnet predict fitted.bif new.csv --target Disease -o predictions.csv")
final class PredictCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "NETWORK", description = "A network with tables.")
  private String network;

  @Parameters(
      index = "1",
      paramLabel = "DATA",
      description = "A file of cases. Missing cells and absent columns are summed out.")
  private String data;

  @Option(
      names = "--target",
      required = true,
      paramLabel = "X",
      description = "The variable to predict. Its own column is not used.")
  private String target = "";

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
    DataReader reader =
        flags.reader(call, List.of(data)).withTarget(target).withAbsentColumnsAllowed();
    Prediction prediction =
        Prediction.of(
            reader.cases(call.network(network)),
            target,
            flags.threads(call),
            call.console.progress());
    call.console.summary(
        "Predicted " + Text.quote(target) + " for " + Text.count(prediction.size(), "case") + ".");
    if (prediction.impossibleCases() > 0) {
      call.console.warn(
          "the network holds "
              + Text.count(prediction.impossibleCases(), "case")
              + " to be impossible; their probabilities are left empty");
    }
    call.write(Map.of(output, Documents.prediction(prediction)));
  }
}
