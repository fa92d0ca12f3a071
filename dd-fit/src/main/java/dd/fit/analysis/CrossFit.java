package dd.fit.analysis;

import dd.core.InputException;
import dd.core.Remark;
import dd.core.data.Cases;
import dd.core.data.Grouping;
import dd.core.network.Network;
import dd.core.support.Text;
import dd.fit.folds.Folds;
import dd.prior.result.FittedNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The one held-out loop, which comparisons and validations share: cases dealt into folds, a fit
 * without each fold, and means over what the folds hold out.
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
    double[][] held = Folds.deal(cases, Folds.check(folds), seed);
    return new CrossFit(
        cases,
        cases.grouping().equals(Grouping.NONE)
            ? held
            : Arrays.stream(held)
                .filter(fold -> Arrays.stream(fold).sum() > 0)
                .toArray(double[][]::new));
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

  /** Takes the network that was fitted without a fold, and all the cases in that network's bins. */
  @FunctionalInterface
  interface Judge {
    void judge(int fold, Network fitted, Cases cases);
  }

  /**
   * Fits the cases without each fold in turn. Bins of equal counts are chosen without it too.
   *
   * @param fit may choose arcs, but must keep the variables and their states in order
   * @return the warnings that every fit gave. One about a single fold's counts would only puzzle
   */
  List<Remark> run(Function<Cases, FittedNetwork> fit, IntConsumer starting, Judge judge) {
    List<Remark> warnings = new ArrayList<>();
    for (int fold = 0; fold < held.length; fold++) {
      starting.accept(fold);
      double[] training = Folds.rest(Folds.weights(cases), held[fold]);
      Cases recut = cases.recut(training);
      FittedNetwork fitted = fit.apply(recut.withWeights(training));
      if (!layout(fitted.network()).equals(layout(cases.network()))) {
        throw new InputException(
            "a fit of the cases must keep their variables and states, in order");
      }
      if (fold == 0) {
        fitted.remarks().stream()
            .filter(remark -> remark.severity() == Remark.Severity.WARNING)
            .forEach(warnings::add);
      }
      warnings.retainAll(fitted.remarks());
      judge.judge(fold, fitted.network(), recut);
    }
    return warnings;
  }

  private static List<Map.Entry<String, List<String>>> layout(Network network) {
    return network.variables().stream().map(each -> Map.entry(each.name(), each.states())).toList();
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
    double centre = mean;
    return new Comparison.Mean(
        mean, Math.sqrt(squares / (n - 1) / n) * widening(values, value -> value - centre));
  }

  /**
   * Returns the factor by which groups or series raise the standard error of a sum, which is 1 or
   * more.
   *
   * @param residual turns a value into its case's term of that sum, less what is expected
   */
  double widening(double[][] values, DoubleUnaryOperator residual) {
    int[] units = cases.grouping().units().orElse(null);
    if (units == null) {
      return 1;
    }
    Map<Integer, Double> totals = new TreeMap<>();
    double alone = 0;
    double lines = 0;
    for (int fold = 0; fold < held.length; fold++) {
      for (int i = 0; i < units.length; i++) {
        double weight = held[fold][i];
        if (weight > 0 && !Double.isNaN(values[fold][i])) {
          double term = residual.applyAsDouble(values[fold][i]);
          totals.merge(units[i], weight * term, Double::sum);
          alone += weight * (cases.isSample() ? weight : 1) * term * term;
          lines += cases.isSample() ? 1 : weight;
        }
      }
    }
    double together = totals.values().stream().mapToDouble(total -> total * total).sum();
    double effect = together / (1 - 1.0 / totals.size()) / (alone / (1 - 1 / lines));
    return totals.size() > 1 && effect > 1 ? Math.sqrt(effect) : 1;
  }
}
