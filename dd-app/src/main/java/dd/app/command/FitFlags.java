package dd.app.command;

import dd.app.view.FitView;
import dd.core.data.Cases;
import dd.core.data.Counts;
import dd.core.inference.Interval;
import dd.core.network.Network;
import dd.fit.Fitter;
import dd.fit.Method;
import dd.fit.option.FitOption;
import dd.io.DataReader;
import dd.prior.result.FittedNetwork;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that makes one fit, and the fit itself. */
final class FitFlags {

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "One of the methods below. Default: auto.")
  private Method method = Method.AUTO;

  @Option(
      names = "--level",
      paramLabel = "L",
      description = "The level of intervals. Default: 0.9.")
  double level = 0.9;

  @Mixin MethodFlags priors;

  /** Checks the options, before any file is read. */
  Fitter fitter(Invocation call, @Nullable String target) {
    level = call.checked("--level", () -> Interval.checkLevel(level));
    return fitter(call, target, false);
  }

  Fitter fitter(Invocation call, @Nullable String target, boolean holdsOut) {
    Fitter fitter = priors.fitter(call, method, target, holdsOut);
    priors.refuseIdle(call, fitter);
    return fitter.withProgress(call.console.progress());
  }

  /** Reads the data, fits, and gives the summary. */
  FittedNetwork fit(Invocation call, Fitter fitter, Network network, List<String> files) {
    DataReader reader = priors.reader(call, files);
    FittedNetwork fit;
    // Only the cases can keep a respondent whole in one fold.
    if (fitter.needsCases() || (method.takes(FitOption.FOLDS) && priors.data.isSample())) {
      Cases cases = reader.cases(network);
      fit = priors.withPriors(call, fitter, cases.network()).fit(cases);
    } else {
      Counts counts = reader.count(network);
      fit = priors.withPriors(call, fitter, counts.network()).fit(counts);
    }
    FitView.summarise(fit, call.console);
    return fit;
  }
}
