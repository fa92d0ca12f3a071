package dd.app.command;

import dd.app.view.AnalysisView;
import dd.app.view.FitView;
import dd.core.data.Cases;
import dd.core.network.Network;
import dd.fit.Fitter;
import dd.fit.Method;
import dd.fit.analysis.Comparison;
import dd.fit.analysis.Truth;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Score the methods side by side on held-out cases.",
    footer = {
      "  ddnet compare network.bif cases.csv --target Disease",
      "  ddnet compare network.bif sample.csv --truth network.bif --methods auto,bdeu"
    })
final class CompareCommand extends Subcommand {
  private static final List<Method> USUAL =
      List.of(Method.AUTO, Method.OL, Method.EB, Method.CV, Method.BDEU, Method.K2, Method.MLE);

  @Mixin private Inputs inputs;

  @Option(
      names = "--methods",
      split = ",",
      paramLabel = "NAME",
      description =
          "Default: auto, ol, eb, cv, bdeu, k2 and mle. Also: blend, logistic, noisy-or and tree.")
  private List<Method> methods = new ArrayList<>();

  @Option(
      names = "--target",
      paramLabel = "X",
      description = "Also give the error rate of predicting X from the other variables.")
  private @Nullable String target;

  @Option(
      names = "--truth",
      paramLabel = "NETWORK",
      description =
          "Give the KL divergence and squared error from a known network, in place of the held-out"
              + " scores. With --target, give both.")
  private @Nullable String truth;

  @Mixin private MethodFlags flags;

  @Override
  void run(Invocation call) {
    Fitter base = flags.fitter(call, target);
    Network network = flags.network(call, inputs.network);
    Truth known = truth == null ? null : Truth.of(call.network(truth));
    Cases cases = flags.reader(call, inputs.data).cases(network);
    FitView.summarise(cases.count(), call.console);
    Fitter withPriors = flags.withPriors(call, base, cases.network());
    List<Fitter> fitters =
        (!methods.isEmpty()
                ? methods
                : flags.findsStrength()
                    ? List.of(Method.AUTO, Method.BDEU, Method.K2, Method.MLE)
                    : USUAL)
            .stream().distinct().map(withPriors::withMethod).toList();
    if (known != null) {
      call.console.print(
          AnalysisView.distances(
              known.distances(fitters, cases, call.console.progress()), call.console));
    }
    if (known == null || target != null) {
      List<Comparison.Score> scores =
          Comparison.of(cases, flags.folds, flags.seed, target)
              .score(fitters, call.console.progress());
      call.console.print(out -> out.write(known == null ? "" : "\n"));
      call.console.print(AnalysisView.scores(scores, flags.folds, call.console));
    }
  }
}
