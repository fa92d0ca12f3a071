package dd.app.command;

import dd.core.Remark;
import dd.core.inference.Interval;
import dd.core.inference.Prediction;
import dd.core.support.Text;
import dd.io.DataReader;
import dd.io.Documents;
import dd.prior.result.Answers;
import dd.prior.result.FittedNetwork;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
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

  @Option(
      names = "--level",
      paramLabel = "L",
      description = "Add bounds at this level, such as 0.9. NETWORK must be the JSON of a fit.")
  private @Nullable Double level;

  @Mixin private ReadFlags flags;

  @Override
  void run(Invocation call) {
    call.requireExtension("-o", output, ".csv");
    call.checkOutputs(List.of(output));
    DataReader reader =
        flags.reader(call, List.of(data)).withTarget(target).withAbsentColumnsAllowed();
    Prediction prediction =
        level == null
            ? Prediction.of(
                reader.cases(call.network(network)),
                target,
                flags.threads(call),
                call.console.progress())
            : bounded(call, reader, level);
    call.console.summary(
        "Predicted " + Text.quote(target) + " for " + Text.count(prediction.size(), "case") + ".");
    if (prediction.impossibleCases() > 0) {
      call.console.hear(
          Remark.warning(
              "impossible-cases",
              "the network holds "
                  + Text.count(prediction.impossibleCases(), "case")
                  + " to be impossible; their probabilities are left empty"));
    }
    call.write(Map.of(output, Documents.prediction(prediction)));
  }

  private Prediction bounded(Invocation call, DataReader reader, double chosen) {
    double checked = call.checked("--level", () -> Interval.checkLevel(chosen));
    FittedNetwork fit = KnownNetwork.read(call, network).fit();
    if (fit == null) {
      throw call.misuse(
          "--level",
          "needs the JSON of a fit, which keeps its counts; save one with 'ddnet fit -o"
              + " fit.json'");
    }
    return Answers.of(fit)
        .withLevel(checked)
        .predict(reader.cases(fit.network()), target, flags.threads(call), call.console.progress());
  }
}
