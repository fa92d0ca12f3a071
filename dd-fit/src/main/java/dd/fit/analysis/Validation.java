package dd.fit.analysis;

import dd.core.Progress;
import dd.core.Remark;
import dd.core.data.Cases;
import dd.core.inference.Inference;
import dd.core.inference.Question;
import dd.core.network.Network;
import dd.fit.Fitter;
import dd.fit.folds.Folds;
import dd.prior.result.Assessment;
import dd.prior.result.FittedNetwork;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Measures how well a network predicts some targets, each from the other cells of a case. Missing
 * cells are summed out, and a case without its target is left out of that target's scores.
 *
 * @since 1.2
 */
public final class Validation {
  private Validation() {}

  /**
   * Fits the cases without each fold in turn, and predicts that fold. Priors, filled-in cells and
   * bins of equal counts are all chosen without it. The folds are those of {@link Comparison#of}.
   *
   * @throws dd.core.InputException if there are fewer than two cases, or none has a target
   */
  public static Assessment crossValidate(
      Fitter fitter, Cases cases, List<String> targets, int folds, long seed, Progress progress) {
    return crossValidate(
        fitter.withProgress(Progress.NONE)::fit, cases, targets, folds, seed, progress);
  }

  /**
   * The same for any way to fit cases, such as one that also chooses the arcs.
   *
   * @param fit is given all the cases, with no weight on those that are held out. It must keep
   *     their variables and states, in order
   * @since 1.3
   */
  public static Assessment crossValidate(
      Function<Cases, FittedNetwork> fit,
      Cases cases,
      List<String> targets,
      int folds,
      long seed,
      Progress progress) {
    CrossFit dealt = CrossFit.of(cases, folds, seed);
    List<Forecasts> forecasts = forecasts(dealt, targets);
    List<Remark> warnings =
        dealt.run(
            fit,
            fold -> progress.report("validating", fold, dealt.held.length),
            (fold, fitted, recut) -> predict(fitted, recut, fold, forecasts));
    return assess(dealt, dealt.held.length, forecasts, warnings);
  }

  /**
   * Tests the tables of the cases' own network, and fits nothing.
   *
   * @throws dd.core.InputException if a variable has no usable table, or no case has a target
   */
  public static Assessment asIs(Cases cases, List<String> targets) {
    CrossFit whole = CrossFit.whole(cases);
    List<Forecasts> forecasts = forecasts(whole, targets);
    predict(cases.network(), cases, 0, forecasts);
    return assess(whole, 0, forecasts, List.of());
  }

  private static List<Forecasts> forecasts(CrossFit folds, List<String> targets) {
    return Question.of(targets.toArray(new String[0])).targets().stream()
        .map(name -> new Forecasts(folds, folds.target(name)))
        .toList();
  }

  private static void predict(Network network, Cases cases, int fold, List<Forecasts> forecasts) {
    Inference inference = Inference.of(network);
    forecasts.forEach(target -> target.add(inference, cases, fold));
  }

  private static Assessment assess(
      CrossFit dealt, int folds, List<Forecasts> forecasts, List<Remark> warnings) {
    List<Remark> all =
        Stream.concat(
                warnings.stream(), forecasts.stream().flatMap(target -> target.warning().stream()))
            .toList();
    return new Assessment(
        Arrays.stream(Folds.weights(dealt.cases)).sum(),
        folds,
        forecasts.stream().map(Forecasts::assess).toList(),
        Remark.texts(all, Remark.Severity.WARNING),
        all);
  }
}
