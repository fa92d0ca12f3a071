package dd.fit.analysis;

import dd.core.InputException;
import dd.core.data.Cases;
import dd.core.inference.Inference;
import dd.core.support.Text;
import dd.fit.folds.Folds;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Cases dealt into folds, and the means over what the folds hold out. Comparisons and validations
 * share it.
 */
final class CrossFit {
  final Cases cases;

  /** What each fold holds out of each case. */
  final double[][] held;

  private CrossFit(Cases cases, double[][] held) {
    this.cases = cases;
    this.held = held;
  }

  static CrossFit of(Cases cases, int folds, long seed) {
    if (Arrays.stream(Folds.weights(cases)).sum() < 2) {
      throw new InputException(
          "cross-validation needs at least 2 cases, some to fit and some to hold out");
    }
    return new CrossFit(cases, Folds.deal(cases, Folds.check(folds), seed));
  }

  /** Returns one fold that holds out everything. */
  static CrossFit whole(Cases cases) {
    return new CrossFit(cases, new double[][] {Folds.weights(cases)});
  }

  /** Returns the index of a target that some case has. */
  int target(String name) {
    int t = cases.network().indexOf(name);
    if (IntStream.range(0, cases.size())
        .noneMatch(i -> cases.weight(i) > 0 && cases.states(i)[t] >= 0)) {
      throw new InputException("the target " + Text.quote(name) + " is missing in every case");
    }
    return t;
  }

  double[] training(int fold) {
    return Folds.rest(Folds.weights(cases), held[fold]);
  }

  /**
   * Returns a target's distribution given the rest of a case, or nothing if the network holds that
   * rest to be impossible.
   */
  static Optional<double[]> predict(Inference inference, int[] states, int target) {
    int[] evidence = states.clone();
    evidence[target] = -1;
    return inference.posterior(target, evidence);
  }

  /** Returns what stands in for that: the target's distribution without evidence. */
  static double[] fallback(Inference inference, int target) {
    return inference.posterior(target, inference.evidence(Map.of())).orElseThrow();
  }

  /**
   * Weights each value by what its fold holds out of its case. NaN marks a case without a value.
   */
  Comparison.Mean mean(double[][] values) {
    double n = 0;
    double mean = 0;
    double squares = 0;
    for (int fold = 0; fold < held.length; fold++) {
      for (int i = 0; i < values[fold].length; i++) {
        double value = values[fold][i];
        double weight = held[fold][i];
        if (weight > 0 && Double.isInfinite(value)) {
          return new Comparison.Mean(value, Double.NaN);
        }
        if (weight > 0 && !Double.isNaN(value)) {
          n += weight;
          double gap = value - mean;
          mean += gap * weight / n;
          squares += weight * gap * (value - mean);
        }
      }
    }
    return new Comparison.Mean(mean, Math.sqrt(squares / (n - 1) / n));
  }
}
