package dd.fit.analysis;

import dd.core.Remark;
import dd.core.data.Cases;
import dd.core.data.Grouping;
import dd.core.inference.Inference;
import dd.core.inference.Prediction;
import dd.core.network.Variable;
import dd.core.support.Progressing;
import dd.core.support.Text;
import dd.prior.result.Assessment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The predictions of one target in held-out cases, and what they come to. */
final class Forecasts {
  private final CrossFit folds;
  private final int target;
  private final Variable variable;
  private final List<Forecast> all = new ArrayList<>();
  private double impossible;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Forecast(int fold, int index, double weight, int truth, double[] probabilities) {}

  Forecasts(CrossFit folds, int target) {
    this.folds = folds;
    this.target = target;
    variable = folds.cases.network().variable(target);
  }

  void add(Inference inference, Cases cases, int fold) {
    double[] fallback = null;
    for (int i = 0; i < cases.size(); i++) {
      Progressing.tick(i);
      double weight = folds.held[fold][i];
      int[] states = cases.states(i);
      if (weight > 0 && states[target] >= 0) {
        double[] probabilities = inference.predict(target, states).orElse(null);
        if (probabilities == null) {
          impossible += weight;
          fallback = fallback == null ? inference.posterior(variable.name(), Map.of()) : fallback;
          probabilities = fallback;
        }
        all.add(new Forecast(fold, i, weight, states[target], probabilities));
      }
    }
  }

  Optional<Remark> warning() {
    return impossible == 0
        ? Optional.empty()
        : Optional.of(
            Remark.warning(
                    "impossible-cases",
                    "the tables hold the other cells of "
                        + Text.count(impossible, "case")
                        + " to be impossible, so there "
                        + Text.quote(variable.name())
                        + " was predicted without evidence")
                .about(variable.name()));
  }

  Assessment.Target assess() {
    int size = variable.states().size();
    double[][] confusion = new double[size][size];
    all.forEach(
        forecast ->
            confusion[forecast.truth][Prediction.mostProbable(forecast.probabilities)] +=
                forecast.weight);
    double cases = all.stream().mapToDouble(Forecast::weight).sum();
    double[] shares =
        Arrays.stream(confusion).mapToDouble(row -> Arrays.stream(row).sum() / cases).toArray();
    return new Assessment.Target(
        variable.name(),
        cases,
        measure(Forecasts::error, shares),
        measure((truth, p) -> 0 - Math.log(p[truth]), shares),
        measure(
            (truth, p) -> 1 - 2 * p[truth] + Arrays.stream(p).map(each -> each * each).sum(),
            shares),
        IntStream.range(0, size).mapToObj(x -> state(x, confusion[x])).toList());
  }

  Comparison.Mean errorRate() {
    return mean(Forecasts::error);
  }

  private static double error(int truth, double[] probabilities) {
    return Prediction.mostProbable(probabilities) == truth ? 0 : 1;
  }

  private Comparison.Mean mean(ToDoubleBiFunction<Integer, double[]> loss) {
    return folds.mean(
        values(forecast -> loss.applyAsDouble(forecast.truth, forecast.probabilities)));
  }

  /** Returns a value by fold and case, or NaN where nothing was predicted. */
  private double[][] values(ToDoubleFunction<Forecast> value) {
    double[][] values = new double[folds.held.length][folds.cases.size()];
    Arrays.stream(values).forEach(fold -> Arrays.fill(fold, Double.NaN));
    all.forEach(forecast -> values[forecast.fold][forecast.index] = value.applyAsDouble(forecast));
    return values;
  }

  /** Returns how much groups raise the standard error of the sum of some terms. */
  private double widening(ToDoubleFunction<Forecast> term) {
    return folds.cases.grouping().equals(Grouping.NONE)
        ? 1
        : folds.widening(values(term), value -> value);
  }

  private Assessment.Measure measure(ToDoubleBiFunction<Integer, double[]> loss, double[] shares) {
    Comparison.Mean mean = mean(loss);
    return new Assessment.Measure(
        mean.value(),
        mean.standardError(),
        IntStream.range(0, shares.length)
            .filter(x -> shares[x] > 0)
            .mapToDouble(x -> shares[x] * loss.applyAsDouble(x, shares))
            .sum());
  }

  private Assessment.State state(int x, double[] predictedAs) {
    Ranking pooled = new Ranking();
    List<Ranking> byFold = Stream.generate(Ranking::new).limit(folds.held.length).toList();
    for (Forecast forecast : all) {
      pooled.add(forecast.probabilities[x], forecast.truth == x, forecast.weight);
      byFold
          .get(forecast.fold)
          .add(forecast.probabilities[x], forecast.truth == x, forecast.weight);
    }
    // A fold that holds many of a state's cases was fitted to few, so ranks across folds are biased
    // against the fit.
    List<Ranking> paired = byFold.stream().filter(Ranking::hasPairs).toList();
    List<Ranking> ranked = paired.isEmpty() && pooled.hasPairs() ? List.of(pooled) : paired;
    Assessment.Measure auc = Ranking.auc(ranked);
    List<Ranking.Influence> influences =
        byFold.stream()
            .map(fold -> (paired.isEmpty() ? pooled : fold).influence(auc.value()))
            .toList();
    double aucWidening =
        widening(each -> influences.get(each.fold).of(each.probabilities[x], each.truth == x));
    return new Assessment.State(
        variable.states().get(x),
        Arrays.stream(predictedAs).boxed().toList(),
        new Assessment.Measure(auc.value(), auc.standardError() * aucWidening, auc.baseline()),
        Ranking.roc(ranked),
        pooled.calibration(widening(each -> (each.truth == x ? 1 : 0) - each.probabilities[x])));
  }
}
