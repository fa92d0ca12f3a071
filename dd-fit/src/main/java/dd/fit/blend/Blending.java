package dd.fit.blend;

import dd.core.data.TableCounts;
import dd.core.support.Text;
import dd.fit.dirichlet.Mixing;
import dd.fit.dirichlet.RowPriors;
import dd.fit.estimator.Estimator;
import dd.fit.estimator.OpenPrior;
import dd.fit.estimator.Tables;
import dd.fit.estimator.Task;
import dd.fit.folds.Folds;
import dd.fit.model.BlendFit;
import dd.fit.model.Estimate;
import dd.fit.model.Family;
import dd.fit.model.ModelFit;
import dd.prior.Adjustment;
import dd.prior.Blend;
import dd.prior.result.FittedTable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Weighs an estimator and the three models, table by table, by how well they predict counts that
 * they did not see. A small table says little of its own shape, so the weights lean on what the
 * network's other tables show.
 */
public record Blending(Estimator linear) implements Estimator {
  private static final List<Family> FAMILIES = List.of(Family.values());
  private static final int MEMBERS = FAMILIES.size() + 1;

  /** Every member, and every pair of them. */
  private static final List<Blend.Term> TERMS =
      IntStream.range(0, MEMBERS)
          .boxed()
          .flatMap(a -> IntStream.range(a, MEMBERS).mapToObj(b -> new Blend.Term(0, a, b)))
          .toList();

  /**
   * The terms' weights before any table is seen: most on the linear estimator, and little on a pair
   * with the noisy-OR, whose near-zeros drag a geometric mean down.
   */
  private static final double[] START = {3, 0.3, 0.1, 6, 1, 0.1, 2, 0.2, 0.1, 1};

  /** The start counts as this many tables. */
  private static final double ANCHOR = 1.5;

  /**
   * Held-out scores count half, since the folds share their training cases and the hyperparameters
   * saw all.
   */
  private static final double TEMPER = 0.5;

  /** A term with less weight is dropped, which keeps a saved blend short. */
  private static final double LEAST_WEIGHT = 1e-3;

  /** A table's members, by their place in the terms, and each term's held-out log-likelihood. */
  private static final class Trial {
    final Map<Integer, FittedTable> members = new TreeMap<>();
    final double[] scores = new double[TERMS.size()];
  }

  @Override
  public Adjustment adjustment() {
    return linear.adjustment();
  }

  /**
   * A table that has one row or one state has no shape, and one whose prior the user has
   * constrained keeps that.
   */
  static boolean isModelled(OpenPrior table) {
    return table.shape().rows() > 1 && table.shape().states() > 1 && !table.isConstrained();
  }

  static Optional<String> tooLarge(Task task, Family family) {
    List<String> names =
        task.open().stream()
            .filter(table -> isModelled(table) && !family.takes(table.counts()))
            .map(OpenPrior::name)
            .toList();
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Too large for the "
                + family
                + " model, and fitted without it: "
                + Text.list(names)
                + ".");
  }

  @Override
  public Choice choose(Task task) {
    Choice first = linear.choose(task);
    RowPriors rowPriors = RowPriors.of(task.open().stream().map(OpenPrior::counts).toList());
    List<double[][]> folds = task.folds(task.settings().folds);
    List<Trial> trials =
        task.forEach(
            "trying the models",
            t ->
                trial(
                    task.open().get(t),
                    first.tables().apply(t),
                    folds.get(t),
                    rowPriors,
                    task.tables().withKernel()));
    List<double[]> scores =
        trials.stream()
            .filter(trial -> trial.members.size() > 1)
            .map(trial -> trial.scores)
            .toList();
    double[] even = Arrays.stream(START).map(x -> x / Arrays.stream(START).sum()).toArray();
    double[] shares =
        Mixing.weights(scores, scores.stream().mapToDouble(table -> 1).toArray(), even, ANCHOR);
    return new Choice(
        t -> blend(trials.get(t), shares),
        "auto and the logistic, noisy-or and tree models, weighed for each table on "
            + task.settings().folds
            + " folds",
        () ->
            Arrays.stream(Family.values())
                .flatMap(family -> tooLarge(task, family).stream())
                .toList());
  }

  /** The folds keep the hyperparameters that all the counts chose, and estimate the rest again. */
  private static Trial trial(
      OpenPrior table,
      FittedTable linearFit,
      double[][] folds,
      RowPriors rowPriors,
      Tables tables) {
    Trial trial = new Trial();
    trial.members.put(0, linearFit);
    Map<Integer, Estimate> models = new TreeMap<>();
    for (Family family : Family.values()) {
      if (isModelled(table) && family.takes(table.counts())) {
        ModelFit fit =
            ModelFit.of(family.choose(table.counts(), rowPriors), table.counts(), table.counts());
        int place = FAMILIES.indexOf(family) + 1;
        trial.members.put(place, fit);
        models.put(place, fit.estimate());
      }
    }
    for (int fold = 0; fold < folds.length && !models.isEmpty(); fold++) {
      TableCounts training =
          TableCounts.of(table.shape(), Folds.rest(table.counts().toArray(), folds[fold]));
      Map<Integer, IntFunction<double[]>> rows =
          new TreeMap<>(Map.of(0, tables.fit(linearFit.prior(), training).table()::row));
      models.forEach((place, model) -> rows.put(place, model.refit(training)::row));
      score(trial.scores, rows, TableCounts.of(table.shape(), folds[fold]));
    }
    Arrays.setAll(
        trial.scores,
        j ->
            trial.members.keySet().containsAll(List.of(TERMS.get(j).first(), TERMS.get(j).second()))
                ? trial.scores[j] * TEMPER
                : Double.NEGATIVE_INFINITY);
    return trial;
  }

  private static void score(
      double[] scores, Map<Integer, IntFunction<double[]>> members, TableCounts held) {
    for (int row : held.observedRows()) {
      double[][] rows = new double[MEMBERS][0];
      members.forEach((place, member) -> rows[place] = member.apply(row));
      for (int j = 0; j < scores.length; j++) {
        double[] a = rows[TERMS.get(j).first()];
        double[] b = rows[TERMS.get(j).second()];
        double[] p = a.length == b.length ? BlendFit.geometricMean(a, b) : new double[0];
        for (int x = 0; x < p.length; x++) {
          scores[j] += held.count(row, x) == 0 ? 0 : held.count(row, x) * Math.log(p[x]);
        }
      }
    }
  }

  private static FittedTable blend(Trial trial, double[] shares) {
    List<FittedTable> members = List.copyOf(trial.members.values());
    if (members.size() == 1) {
      return members.get(0);
    }
    List<Integer> places = List.copyOf(trial.members.keySet());
    double[] weights = Mixing.posterior(trial.scores, shares);
    double kept = Arrays.stream(weights).filter(weight -> weight >= LEAST_WEIGHT).sum();
    List<Blend.Term> terms =
        IntStream.range(0, weights.length)
            .filter(j -> weights[j] >= LEAST_WEIGHT)
            .mapToObj(
                j ->
                    new Blend.Term(
                        weights[j] / kept,
                        places.indexOf(TERMS.get(j).first()),
                        places.indexOf(TERMS.get(j).second())))
            .toList();
    return new BlendFit(
        new Blend(members.stream().map(FittedTable::prior).toList(), terms), members);
  }
}
