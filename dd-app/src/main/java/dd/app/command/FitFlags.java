package dd.app.command;

import dd.app.view.FitView;
import dd.core.data.Cases;
import dd.core.data.Counts;
import dd.core.inference.Interval;
import dd.core.network.Network;
import dd.fit.Fitter;
import dd.fit.Method;
import dd.io.DataReader;
import dd.prior.result.FittedNetwork;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that makes one fit, and the fit itself. */
final class FitFlags {
  private static final Set<Method> MODELS =
      Set.of(Method.LOGISTIC, Method.NOISY_OR, Method.TREE, Method.BLEND);

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description =
          "auto (default) fits each table's prior. blend, the most accurate, adds the models"
              + " logistic, noisy-or and tree. ol, eb and cv are the paper's. bdeu, k2 and mle take"
              + " each row alone.")
  private Method method = Method.AUTO;

  @Option(
      names = "--level",
      paramLabel = "L",
      description = "The level of intervals. Default: 0.9.")
  double level = 0.9;

  @Mixin MethodFlags priors;

  /** Checks the options, before any file is read. */
  Fitter fitter(Invocation call, @Nullable String target) {
    String reason = "has no effect with --method " + method;
    if (!method.sharesEvidence()) {
      call.refuse(reason, "--alpha", "--pi", "--update");
    }
    if (method != Method.BDEU) {
      call.refuse(reason + "; it belongs to bdeu", "--ess");
    }
    if (method != Method.CV) {
      call.refuse(reason + "; it belongs to cv", "--loss");
    }
    if (!dealsFolds()) {
      call.refuse(reason + "; it belongs to cv and blend", "--folds");
    }
    if (method != Method.AUTO && priors.findsStrength()) {
      throw call.misuse("--update auto needs --method auto; give " + method + " a number");
    }
    if (MODELS.contains(method)) {
      call.refuse(reason, "--correlation", "--adjust");
    }
    // Scripts may pass these, so they are not refused.
    if (!dealsFolds() && !priors.data.fillsIn()) {
      call.warn(reason, "--seed");
    }
    if (!method.sharesEvidence() && !priors.hasPriors()) {
      call.warn(reason, "--correlation", "--adjust");
    }
    level = call.checked("--level", () -> Interval.checkLevel(level));
    return priors.fitter(call, target).withMethod(method).withProgress(call.console.progress());
  }

  private boolean dealsFolds() {
    return method == Method.CV || method == Method.BLEND;
  }

  /** Reads the data, fits, and gives the summary. */
  FittedNetwork fit(Invocation call, Fitter fitter, Network network, List<String> files) {
    DataReader reader = priors.reader(call, files);
    FittedNetwork fit;
    // Only the cases can keep a respondent whole in one fold.
    if (fitter.needsCases() || (dealsFolds() && priors.data.isSample())) {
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
