package dd.app.command;

import dd.app.view.ArcsView;
import dd.core.data.Cases;
import dd.core.network.Network;
import dd.fit.Fitter;
import dd.fit.structure.Learner;
import dd.io.SampledCounts;
import dd.prior.result.FittedNetwork;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Estimate every table of a network.",
    footer = {
      "  ddnet fit network.bif cases.csv -o fitted.bif -o cells.csv",
      "  ddnet fit titanic.json titanic.csv --weight Freq --report titanic.html",
      "  ddnet fit expert.xdsl new.csv --update 20 -o updated.xdsl"
    })
final class FitCommand extends Subcommand {
  @Mixin private Inputs inputs;

  @Mixin private OutputFlags outputs;
  @Mixin private FitFlags flags;

  @Option(
      names = "--target",
      paramLabel = "X",
      description = "The variable for --loss misclassification.")
  private @Nullable String target;

  @Override
  void run(Invocation call) {
    Fitter fitter = flags.fitter(call, target, inputs.data);
    if (flags.priors.loss != MethodFlags.LossName.MISCLASSIFICATION) {
      call.refuse("belongs to {--method} cv {--loss} misclassification", "--target");
    }
    outputs.check(call, inputs.network);
    Network network = flags.priors.network(call, inputs.network);
    FittedNetwork fit;
    Cases cases;
    if (!outputs.hasReport() || flags.addsByEm(call, network, inputs.data)) {
      outputs.write(
          call, flags.fit(call, fitter, network, inputs.data), flags.level, Optional::empty);
      return;
    } else if (flags.needsCases(fitter)) {
      cases = flags.reader(call, inputs.data).cases(network);
      fit = flags.fit(call, fitter, cases);
    } else {
      SampledCounts read = SampledCounts.read(flags.reader(call, inputs.data), network);
      cases = read.sample();
      fit = flags.fit(call, fitter, read.counts());
    }
    Learner learner =
        Learner.of()
            .withThreads(flags.priors.data.read.threads(call))
            .withProgress(call.console.progress());
    outputs.write(call, fit, flags.level, () -> ArcsView.forReport(learner, cases, call.console));
  }
}
