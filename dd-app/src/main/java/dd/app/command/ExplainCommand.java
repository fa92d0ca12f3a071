package dd.app.command;

import dd.app.view.ExplainView;
import dd.core.network.Network;
import dd.fit.Fitter;
import dd.prior.result.FittedNetwork;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Show the counts, estimates, weights and MSE of one table.",
    footer = "  ddnet explain network.bif cases.csv --variable Disease")
final class ExplainCommand extends Subcommand {
  @Mixin private Inputs inputs;

  @Option(
      names = "--variable",
      required = true,
      paramLabel = "X",
      description = "The variable whose table to show.")
  private String variable = "";

  @Mixin private FitFlags flags;

  @Override
  void run(Invocation call) {
    Fitter fitter = flags.fitter(call, variable, inputs.data);
    Network network = flags.priors.network(call, inputs.network);
    int v = network.indexOf(variable);
    FittedNetwork fit = flags.fit(call, fitter, network, inputs.data);
    call.console.print(new ExplainView(fit, v, flags.level, call.console)::write);
  }
}
