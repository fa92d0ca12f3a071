package dd.fit.analysis;

import dd.core.InputException;
import dd.core.Progress;
import dd.core.data.Cases;
import dd.core.inference.Inference;
import dd.core.network.Network;
import dd.core.support.Progressing;
import dd.fit.Fitter;
import dd.fit.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Scores methods side by side on held-out cases, by k-fold cross-validation. */
public final class Comparison {
  /** A mean over cases, and its standard error. */
  public record Mean(double value, double standardError) {}

  /**
   * How one method did.
   *
   * @param logLoss −log probability per case, in nats, of all its observed cells; infinite if the
   *     method gave a held-out case probability zero
   * @param behindBest the same less the best method's, case by case, whose error is much the
   *     smaller
   * @param errorRate how often the target was predicted wrongly from the other variables
   */
  public record Score(Method method, Mean logLoss, Mean behindBest, Optional<Mean> errorRate) {}

  private final CrossFit folds;

  private final int target;
  private final double[][] held;

  private Comparison(CrossFit folds, int target) {
    this.folds = folds;
    this.target = target;

    held = folds.held;
  }

  /**
   * Deals the cases into folds. A case of weight w is dealt as w cases, unless the cases are a
   * sample.
   *
   * @param target a variable whose error rate is wanted, or null
   * @throws InputException if there are fewer than two cases, or none has the target
   */
  public static Comparison of(Cases cases, int folds, long seed, @Nullable String target) {
    CrossFit dealt = CrossFit.of(cases, folds, seed);
    return new Comparison(dealt, target == null ? -1 : dealt.target(target));
  }

  /**
   * Returns the number of folds, which is at most that of the groups.
   *
   * @since 1.3
   */
  public int folds() {
    return held.length;
  }

  /** Returns each fitter's score on the same folds, in the order given. */
  public List<Score> score(List<Fitter> fitters, Progress progress) {
    List<double[][]> losses = new ArrayList<>();
    List<Optional<Mean>> errorRates = new ArrayList<>();

    for (Fitter fitter : fitters) {
      double[][] loss = new double[held.length][];
      Optional<Forecasts> forecasts =
          target < 0 ? Optional.empty() : Optional.of(new Forecasts(folds, target));
      folds.run(
          fitter.withProgress(Progress.NONE)::fit,
          fold ->
              progress.report(
                  "comparing",
                  (long) losses.size() * held.length + fold,
                  (long) fitters.size() * held.length),
          (fold, fitted, cases) -> {
            loss[fold] = losses(fitted, cases, held[fold]);
            forecasts.ifPresent(each -> each.add(Inference.of(fitted), cases, fold));
          });
      losses.add(loss);
      errorRates.add(forecasts.map(Forecasts::errorRate));
    }
    double[][] best =
        Collections.min(losses, Comparator.comparingDouble(loss -> folds.mean(loss).value()));
    List<Score> scores = new ArrayList<>();
    for (int m = 0; m < fitters.size(); m++) {
      scores.add(
          new Score(
              fitters.get(m).method(),
              folds.mean(losses.get(m)),
              folds.mean(difference(losses.get(m), best)),
              errorRates.get(m)));
    }
    return scores;
  }

  private static double[] losses(Network fitted, Cases cases, double[] weights) {
    Map<Boolean, Inference> made = new HashMap<>();
    Supplier<Inference> inference = () -> made.computeIfAbsent(true, key -> Inference.of(fitted));
    double[][] tables =
        IntStream.range(0, fitted.size())
            .mapToObj(v -> fitted.table(v).toArray())
            .toArray(double[][]::new);
    double[] losses = new double[weights.length];
    for (int i = 0; i < weights.length; i++) {
      Progressing.tick(i);
      losses[i] = weights[i] == 0 ? 0 : -logLikelihood(fitted, tables, cases.states(i), inference);
    }
    return losses;
  }

  /**
   * Missing cells are summed out. Where that is too large, only the case's whole families are
   * scored.
   */
  private static double logLikelihood(
      Network fitted, double[][] tables, int[] states, Supplier<Inference> inference) {
    double log = 0;
    boolean whole = true;
    for (int v = 0; v < tables.length; v++) {
      int cell = fitted.cell(v, states);
      whole &= cell >= 0 || states[v] < 0;
      log += cell < 0 ? 0 : Math.log(Math.max(0, tables[v][cell]));
    }
    try {
      return whole ? log : inference.get().logProbability(states);
    } catch (InputException e) {
      if (e.kind() != InputException.Kind.TOO_LARGE) {
        throw e;
      }
      return log;
    }
  }

  private static double[][] difference(double[][] values, double[][] base) {
    double[][] difference = new double[values.length][];
    for (int fold = 0; fold < values.length; fold++) {
      difference[fold] = values[fold].clone();
      for (int i = 0; i < difference[fold].length; i++) {
        difference[fold][i] -= Double.isInfinite(values[fold][i]) ? 0 : base[fold][i];
      }
    }
    return difference;
  }
}
