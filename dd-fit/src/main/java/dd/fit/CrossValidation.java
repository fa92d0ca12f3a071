package dd.fit;

import dd.core.data.Cases;
import dd.core.data.Counts;
import dd.core.data.TableCounts;
import dd.core.inference.Inference;
import dd.core.network.Network;
import dd.core.network.Table;
import dd.core.support.Parallel;
import dd.fit.choice.Folds;
import dd.fit.choice.GridSearch;
import dd.fit.choice.Losses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Scores a choice of hyperparameters on k folds. The log-loss and the squared error are sums over
 * tables, so each table's counts can be dealt on their own, and no cases are needed.
 */
final class CrossValidation {
  private final Settings settings;
  private final Plan plan;
  private final @Nullable Cases cases;

  CrossValidation(Settings settings, Plan plan, @Nullable Cases cases) {
    this.settings = settings;
    this.plan = plan;
    this.cases = cases;
  }

  GridSearch.Point choose() {
    String target = settings.loss.target;
    ToDoubleFunction<GridSearch.Point> loss =
        target == null ? tableLoss() : errors(Objects.requireNonNull(cases), target);
    return GridSearch.minimise(
        loss,
        plan.anyOpen(table -> table.alpha() == null),
        plan.anyOpen(table -> table.pi() == null),
        settings.progress);
  }

  private ToDoubleFunction<GridSearch.Point> tableLoss() {
    Counts counts = plan.counts();
    List<double[][]> held = new ArrayList<>();
    for (int v = 0; v < counts.tables().size(); v++) {
      long seed = settings.seed * 1_000_003 + counts.network().variable(v).name().hashCode();
      held.add(
          plan.isOpen(v)
              ? Folds.deal(counts.table(v).toArray(), settings.folds, seed)
              : new double[0][]);
    }
    return point ->
        Parallel.map(settings.threads, held.size(), v -> tableLoss(v, held.get(v), point)).stream()
            .mapToDouble(Double::doubleValue)
            .sum();
  }

  private double tableLoss(int v, double[][] folds, GridSearch.Point point) {
    TableCounts all = plan.counts().table(v);
    double loss = 0;
    for (double[] held : folds) {
      Table table =
          plan.fit(v, TableCounts.of(all.shape(), Folds.rest(all.toArray(), held)), point).table();
      loss +=
          settings.loss.equals(Loss.LOG) ? Losses.log(table, held) : Losses.squared(table, held);
    }
    return loss;
  }

  private ToDoubleFunction<GridSearch.Point> errors(Cases all, String name) {
    int target = all.network().indexOf(name);
    double[] weights = Folds.weights(all);
    double[][] held = Folds.deal(weights, settings.folds, settings.seed);
    List<Counts> training =
        Arrays.stream(held)
            .map(fold -> all.withWeights(Folds.rest(weights, fold)).count())
            .toList();
    return point ->
        Parallel.map(
                settings.threads,
                held.length,
                fold -> errors(training.get(fold), all.withWeights(held[fold]), target, point))
            .stream()
            .mapToDouble(Double::doubleValue)
            .sum();
  }

  private double errors(Counts training, Cases test, int target, GridSearch.Point point) {
    Network network = training.network();
    List<Table> tables =
        IntStream.range(0, network.size())
            .mapToObj(v -> plan.fit(v, training.table(v), point).table())
            .toList();
    Inference inference = Inference.of(network.withTables(tables));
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
