package dd.fit.paper;

import dd.core.data.Cases;
import dd.core.data.Counts;
import dd.core.data.TableCounts;
import dd.core.inference.Inference;
import dd.core.network.Network;
import dd.core.network.Table;
import dd.core.support.Parallel;
import dd.fit.estimator.Assignment;
import dd.fit.estimator.Estimator;
import dd.fit.estimator.FixedPrior;
import dd.fit.estimator.OpenTable;
import dd.fit.estimator.Options;
import dd.fit.estimator.TableFitter;
import dd.fit.folds.Folds;
import dd.fit.folds.HeldOut;
import dd.fit.folds.HeldOutLoss;
import dd.fit.option.FitOption;
import dd.prior.Adjustment;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Tunes one π and one α per state on k folds. The log-loss and the squared error are sums over
 * tables, so each table's counts can be dealt on their own, and no cases are needed.
 */
public record CrossValidation(FixedPrior fixed, int folds, HeldOutLoss loss) implements Estimator {
  /**
   * A point this far behind on one fold, a likelihood ratio of e¹⁰⁰, is not tried on the others.
   */
  private static final double HOPELESS = 100;

  /** Takes its options from those of a fit. */
  public CrossValidation(Options options) {
    this(options.fixed(), options.folds(), options.loss());
  }

  @Override
  public Set<FitOption> takes() {
    return Estimator.sharingAnd(FitOption.LOSS, FitOption.FOLDS, FitOption.SEED);
  }

  @Override
  public String summary() {
    return "the paper's cross-validation";
  }

  @Override
  public boolean needsCases() {
    return loss.target() != null;
  }

  @Override
  public Adjustment adjustment() {
    return Adjustment.SMOOTH;
  }

  @Override
  public Choice choose(Assignment assignment) {
    String target = loss.target();
    Cases cases = assignment.cases();
    ToDoubleFunction<GridSearch.Point> heldOut =
        target == null
            ? tableLoss(assignment)
            : errors(assignment, Objects.requireNonNull(cases), target);
    GridSearch.Point point =
        GridSearch.minimise(
            heldOut,
            assignment.open().stream().anyMatch(table -> table.alpha() == null),
            assignment.open().stream().anyMatch(table -> table.pi() == null),
            assignment.workers().progress());
    return new FlatPrior(fixed).at(point, assignment, ", by " + loss + " on " + folds + " folds");
  }

  private static Table fit(
      Assignment assignment, OpenTable table, TableCounts training, GridSearch.Point point) {
    return TableFitter.naming(
        table.name(),
        () ->
            assignment
                .tableFitter()
                .fit(table.complete(point.alphaPerState(), point.pi()), training)
                .table());
  }

  private ToDoubleFunction<GridSearch.Point> tableLoss(Assignment assignment) {

    List<double[][]> held = assignment.folds(folds);
    // The loss of the best point so far: on the first fold, and on all.
    double[] leader = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    return point -> {
      double first = foldLoss(assignment, held, point, 0, 1);
      if (first > leader[0] + HOPELESS) {
        return leader[1] + folds * (first - leader[0]);
      }
      double all = first + foldLoss(assignment, held, point, 1, folds - 1);
      if (all < leader[1]) {
        leader[0] = first;
        leader[1] = all;
      }
      return all;
    };
  }

  private double foldLoss(
      Assignment assignment, List<double[][]> held, GridSearch.Point point, int from, int count) {
    return Parallel.map(
            assignment.workers().threads(),
            held.size() * count,
            i -> {
              OpenTable table = assignment.open().get(i / count);
              double[] test = held.get(i / count)[from + i % count];
              Table fitted =
                  fit(
                      assignment,
                      table,
                      TableCounts.of(table.shape(), Folds.rest(table.counts().toArray(), test)),
                      point);
              return loss.squared() ? HeldOut.squared(fitted, test) : HeldOut.log(fitted, test);
            })
        .stream()
        .mapToDouble(Double::doubleValue)
        .sum();
  }

  private ToDoubleFunction<GridSearch.Point> errors(Assignment assignment, Cases all, String name) {
    int target = all.network().indexOf(name);
    double[] weights = Folds.weights(all);
    double[][] held = Folds.deal(all, folds, assignment.seed());
    List<Counts> training =
        Arrays.stream(held)
            .map(fold -> all.withWeights(Folds.rest(weights, fold)).count())
            .toList();
    return point ->
        Parallel.map(
                assignment.workers().threads(),
                held.length,
                fold ->
                    errors(
                        network(assignment, training.get(fold), point),
                        all.withWeights(held[fold]),
                        target))
            .stream()
            .mapToDouble(Double::doubleValue)
            .sum();
  }

  private static Network network(Assignment assignment, Counts training, GridSearch.Point point) {
    Map<String, OpenTable> open =
        assignment.open().stream().collect(Collectors.toMap(OpenTable::name, table -> table));
    Network network = training.network();
    return network.withTables(
        IntStream.range(0, network.size())
            .mapToObj(
                v -> {
                  String name = network.variable(v).name();
                  OpenTable table = open.get(name);
                  return table == null
                      ? assignment.others().apply(name, training.table(v))
                      : fit(assignment, table, training.table(v), point);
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
          && HeldOut.misclassifies(inference, states, target)) {
        errors += test.weight(i);
      }
    }
    return errors;
  }
}
