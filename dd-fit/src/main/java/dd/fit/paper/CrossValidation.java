package dd.fit.paper;

import dd.core.data.Cases;
import dd.core.data.Counts;
import dd.core.data.TableCounts;
import dd.core.inference.Inference;
import dd.core.network.Network;
import dd.core.network.Table;
import dd.core.support.Parallel;
import dd.fit.estimator.Estimator;
import dd.fit.estimator.OpenPrior;
import dd.fit.estimator.Settings;
import dd.fit.estimator.Tables;
import dd.fit.estimator.Task;
import dd.fit.folds.Folds;
import dd.fit.folds.Losses;
import dd.prior.Adjustment;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Tunes one π and one α per state on k folds. The log-loss and the squared error are sums over
 * tables, so each table's counts can be dealt on their own, and no cases are needed.
 */
public final class CrossValidation implements Estimator {
  /**
   * A point this far behind on one fold, a likelihood ratio of e¹⁰⁰, is not tried on the others.
   */
  private static final double HOPELESS = 100;

  @Override
  public Adjustment adjustment() {
    return Adjustment.SMOOTH;
  }

  @Override
  public Choice choose(Task task) {
    Settings settings = task.settings();
    Cases cases = task.cases();
    ToDoubleFunction<GridSearch.Point> loss =
        settings.target == null
            ? tableLoss(task)
            : errors(task, Objects.requireNonNull(cases), settings.target);
    GridSearch.Point point =
        GridSearch.minimise(
            loss,
            task.open().stream().anyMatch(table -> table.alpha() == null),
            task.open().stream().anyMatch(table -> table.pi() == null),
            settings.progress);
    return FlatPrior.at(
        point, task, ", by " + settings.lossName + " on " + settings.folds + " folds");
  }

  private static Table fit(
      Task task, OpenPrior table, TableCounts training, GridSearch.Point point) {
    return Tables.naming(
        table.name(),
        () ->
            task.tables()
                .withKernel()
                .fit(table.complete(point.alphaPerState(), point.pi()), training)
                .table());
  }

  private static ToDoubleFunction<GridSearch.Point> tableLoss(Task task) {
    int folds = task.settings().folds;
    List<double[][]> held = task.folds(folds);
    // The loss of the best point so far: on the first fold, and on all.
    double[] leader = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    return point -> {
      double first = foldLoss(task, held, point, 0, 1);
      if (first > leader[0] + HOPELESS) {
        return leader[1] + folds * (first - leader[0]);
      }
      double all = first + foldLoss(task, held, point, 1, folds - 1);
      if (all < leader[1]) {
        leader[0] = first;
        leader[1] = all;
      }
      return all;
    };
  }

  private static double foldLoss(
      Task task, List<double[][]> held, GridSearch.Point point, int from, int folds) {
    return Parallel.map(
            task.settings().threads,
            held.size() * folds,
            i -> {
              OpenPrior table = task.open().get(i / folds);
              double[] test = held.get(i / folds)[from + i % folds];
              Table fitted =
                  fit(
                      task,
                      table,
                      TableCounts.of(table.shape(), Folds.rest(table.counts().toArray(), test)),
                      point);
              return task.settings().squaredLoss
                  ? Losses.squared(fitted, test)
                  : Losses.log(fitted, test);
            })
        .stream()
        .mapToDouble(Double::doubleValue)
        .sum();
  }

  private static ToDoubleFunction<GridSearch.Point> errors(Task task, Cases all, String name) {
    int target = all.network().indexOf(name);
    double[] weights = Folds.weights(all);
    double[][] held = Folds.deal(all, task.settings().folds, task.settings().seed);
    List<Counts> training =
        Arrays.stream(held)
            .map(fold -> all.withWeights(Folds.rest(weights, fold)).count())
            .toList();
    return point ->
        Parallel.map(
                task.settings().threads,
                held.length,
                fold ->
                    errors(
                        network(task, training.get(fold), point),
                        all.withWeights(held[fold]),
                        target))
            .stream()
            .mapToDouble(Double::doubleValue)
            .sum();
  }

  private static Network network(Task task, Counts training, GridSearch.Point point) {
    Map<String, OpenPrior> open =
        task.open().stream().collect(Collectors.toMap(OpenPrior::name, table -> table));
    Network network = training.network();
    return network.withTables(
        IntStream.range(0, network.size())
            .mapToObj(
                v -> {
                  String name = network.variable(v).name();
                  OpenPrior table = open.get(name);
                  return table == null
                      ? task.others().apply(name, training.table(v))
                      : fit(task, table, training.table(v), point);
                })
            .toList());
  }

  private static double errors(Network fitted, Cases test, int target) {
    Inference inference = Inference.of(fitted);
    double errors = 0;
    for (int i = 0; i < test.size(); i++) {
      int[] states = test.states(i);
      if (test.weight(i) > 0
          && states[target] >= 0
          && Losses.misclassifies(inference, states, target)) {
        errors += test.weight(i);
      }
    }
    return errors;
  }
}
