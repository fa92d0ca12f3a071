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
    return needsCases(fitter)
        ? fit(call, fitter, reader.cases(network))
        : fit(call, fitter, reader.count(network));
  }

  /** Only the cases can keep a respondent or a group whole in one fold. */
  boolean needsCases(Fitter fitter) {
    return fitter.needsCases()
        || (method.takes(FitOption.FOLDS)
            && (priors.data.isSample() || priors.data.read.panel.binds()));
  }

  FittedNetwork fit(Invocation call, Fitter fitter, Cases cases) {
    return needsCases(fitter)
        ? summarised(call, priors.withPriors(call, fitter, cases.network()).fit(cases))
        : fit(call, fitter, cases.count());
  }

  FittedNetwork fit(Invocation call, Fitter fitter, Counts counts) {
    return summarised(call, priors.withPriors(call, fitter, counts.network()).fit(counts));
  }

  private static FittedNetwork summarised(Invocation call, FittedNetwork fit) {
    FitView.summarise(fit, call.console);
    return fit;
  }
}
