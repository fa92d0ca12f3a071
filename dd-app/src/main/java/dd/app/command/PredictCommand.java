package dd.app.command;

import dd.core.Progress;
import dd.core.inference.Interval;
import dd.core.network.Network;
import dd.io.DataReader;
import dd.io.Predictions;
import dd.prior.result.Answers;
import dd.prior.result.FittedNetwork;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
    call.warn("has no effect here: each case is judged on its own", "--group");
    DataReader reader = flags.reader(call, List.of(data)).withAbsentColumnsAllowed();
    FittedNetwork fit = level == null ? null : fit(call);
    Network tables = fit == null ? call.network(network) : fit.network();
    Answers answers =
        fit == null || level == null ? Answers.of(tables) : Answers.of(fit).withLevel(level);
    int threads = flags.threads(call);
    // Progress would be drawn across the lines if both went to one terminal.
    call.write(
        Map.of(
            output,
            Predictions.csv(
                output.equals("-") ? reader.withProgress(Progress.NONE) : reader,
                tables,
                target,
                cases -> answers.predict(cases, target, threads, Progress.NONE))));
  }

  private FittedNetwork fit(Invocation call) {
    call.checked("--level", () -> Interval.checkLevel(Objects.requireNonNull(level)));
    FittedNetwork fit = KnownNetwork.read(call, network).fit();
    if (fit == null) {
      throw call.misuse(
          "--level",
          "needs the JSON of a fit, which keeps its counts; save one with 'ddnet fit -o"
              + " fit.json'");
    }
    return fit;
  }
}
