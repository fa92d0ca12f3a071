package dd.app.command;

import static dd.fit.option.FitOption.AUTOMATIC_UPDATE;
import static dd.fit.option.FitOption.UPDATE;

import dd.app.view.AnalysisView;
import dd.app.view.FitView;
import dd.app.view.Flags;
import dd.core.Phrase;
import dd.core.Remark;
import dd.core.data.Cases;
import dd.core.data.Counts;
import dd.core.network.Network;
import dd.fit.Fitter;
import dd.fit.Method;
import dd.fit.analysis.Comparison;
import dd.fit.analysis.Truth;
import dd.fit.option.FitOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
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

  @Mixin private Inputs inputs;

  @Option(
      names = "--methods",
      split = ",",
      paramLabel = "NAME",
      description = "Default: all, but for those that would be slow.")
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
    // This method takes the folds and the seed, which each of the others then keeps or drops.
    Fitter base = flags.fitter(call, Fitter.of(Method.CV), target, true);

    Network network = flags.network(call, inputs.network);
    Truth known = truth == null ? null : Truth.of(call.network(truth));
    Cases cases = flags.reader(call, inputs.data).cases(network);
    Counts counts = cases.count();
    FitView.summarise(counts, call.console);
    Fitter withPriors = flags.withPriors(call, base, cases.network());
    List<Method> chosen =
        methods.isEmpty() ? affordable(call, counts) : methods.stream().distinct().toList();
    List<Fitter> fitters = chosen.stream().map(withPriors::withMethod).toList();
    fitters.forEach(fitter -> call.checked("--update", fitter::check));
    sayWhoTakesWhat(call, chosen);
    if (known != null) {
      call.console.print(
          AnalysisView.distances(
              known.distances(fitters, cases, call.console.progress()), call.console));
    }
    if (known == null || target != null) {
      Comparison comparison = Comparison.of(cases, flags.folds, flags.seed, target);
      List<Comparison.Score> scores = comparison.score(fitters, call.console.progress());
      call.console.print(out -> out.write(known == null ? "" : "\n"));
      call.console.print(AnalysisView.scores(scores, comparison.folds(), call.console));
    }
  }

  private List<Method> affordable(Invocation call, Counts counts) {
    Map<Boolean, List<Method>> bySlowness =
        Arrays.stream(Method.values())
            .filter(
                method ->
                    !flags.findsStrength()
                        || method.takes(AUTOMATIC_UPDATE)
                        || !method.takes(UPDATE))
            .collect(Collectors.partitioningBy(method -> method.isSlow(counts)));
    List<Method> slow = bySlowness.getOrDefault(true, List.of());
    if (!slow.isEmpty()) {
      call.console.show(
          Remark.note("slow-methods", "Left out, as slow on this network: " + names(slow) + ".")
              .remedy("Name them in {--methods} to score them."));
    }
    return bySlowness.getOrDefault(false, List.of());
  }

  private void sayWhoTakesWhat(Invocation call, List<Method> chosen) {
    for (FitOption option : FitOption.values()) {
      String flag = Flags.of(option);
      List<Method> takers =
          chosen.stream()
              .filter(
                  method ->
                      method.takes(
                          option == UPDATE && flags.findsStrength() ? AUTOMATIC_UPDATE : option))
              .toList();
      if (call.has(flag)
          && !List.of("--folds", "--seed").contains(flag)
          && takers.size() < chosen.size()) {
        if (takers.isEmpty()) {
          call.warn("has no effect with any of these methods", flag);
        } else {
          call.console.show(
              Remark.note("partial-option", " applies only to " + names(takers) + ".")
                  .after(Phrase.of("{" + option.setter() + "}")));
        }
      }
    }
  }

  private static String names(List<Method> methods) {
    return methods.stream().map(Method::toString).collect(Collectors.joining(", "));
  }
}
