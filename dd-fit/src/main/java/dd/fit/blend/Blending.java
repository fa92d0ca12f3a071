package dd.fit.blend;

import dd.core.data.Counts;
import dd.core.data.TableCounts;
import dd.core.support.Text;
import dd.fit.dirichlet.Mixing;
import dd.fit.dirichlet.NetworkRows;
import dd.fit.estimator.Assignment;
import dd.fit.estimator.Estimator;
import dd.fit.estimator.OpenTable;
import dd.fit.estimator.TableFitter;
import dd.fit.folds.Folds;
import dd.fit.model.FittedModel;
import dd.fit.model.ModelFamily;
import dd.fit.model.ModelPosterior;
import dd.fit.option.FitOption;
import dd.fit.posterior.BlendPosterior;
import dd.fit.posterior.TablePosterior;
import dd.prior.Adjustment;
import dd.prior.Blend;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Weighs an estimator and the three models, table by table, by how well they predict counts that
 * they did not see. A small table says little of its own shape, so the weights lean on what the
 * network's other tables show.
 */
public record Blending(Estimator linear, int folds) implements Estimator {
  private static final List<ModelFamily> FAMILIES = List.of(ModelFamily.values());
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
    final Map<Integer, TablePosterior> members = new TreeMap<>();
    final double[] scores = new double[TERMS.size()];
  }

  @Override
  public Set<FitOption> takes() {
    return Set.of(FitOption.FOLDS, FitOption.SEED, FitOption.CORRELATION, FitOption.ADJUSTMENT);
  }

  @Override
  public String summary() {
    return "the most accurate; weighs auto and the three models";
  }

  @Override
  public boolean isSlow(Counts counts) {
    return ModelFamily.isSlow(counts);
  }

  @Override
  public Adjustment adjustment() {
    return linear.adjustment();
  }

  /**
   * A table that has one row or one state has no shape, and one whose prior the user has
   * constrained keeps that.
   */
  static boolean isModelled(OpenTable table) {
    return table.shape().rows() > 1 && table.shape().states() > 1 && !table.isConstrained();
  }

  static Optional<String> tooLarge(Assignment assignment, ModelFamily family) {
    List<String> names =
        assignment.open().stream()
            .filter(table -> isModelled(table) && !family.takes(table.counts()))
            .map(OpenTable::name)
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
  public Choice choose(Assignment assignment) {
    Choice first = linear.choose(assignment);
    NetworkRows rowPriors =
        NetworkRows.of(assignment.open().stream().map(OpenTable::counts).toList());
    List<double[][]> held = assignment.folds(folds);
    List<Trial> trials =
        assignment.forEach(
            "trying the models",
            t ->
                trial(
                    assignment.open().get(t),
                    first.tables().apply(t),
                    held.get(t),
                    rowPriors,
                    assignment.tableFitter()));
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
            + folds
            + " folds",
        () ->
            Arrays.stream(ModelFamily.values())
                .flatMap(family -> tooLarge(assignment, family).stream())
                .toList());
  }

  /** The folds keep the hyperparameters that all the counts chose, and estimate the rest again. */
  private static Trial trial(
      OpenTable table,
      TablePosterior linearFit,
      double[][] folds,
      NetworkRows rowPriors,
      TableFitter tableFitter) {
    Trial trial = new Trial();
    trial.members.put(0, linearFit);
    Map<Integer, FittedModel> models = new TreeMap<>();
    for (ModelFamily family : ModelFamily.values()) {
      if (isModelled(table) && family.takes(table.counts())) {
        ModelPosterior fit =
            ModelPosterior.of(
                family.choose(table.counts(), rowPriors), table.counts(), table.counts());
        int place = FAMILIES.indexOf(family) + 1;
        trial.members.put(place, fit);
        models.put(place, fit.estimate());
      }
    }
    for (int fold = 0; fold < folds.length && !models.isEmpty(); fold++) {
      TableCounts training =
          TableCounts.of(table.shape(), Folds.rest(table.counts().toArray(), folds[fold]));
      Map<Integer, IntFunction<double[]>> rows =
          new TreeMap<>(Map.of(0, tableFitter.fit(linearFit.prior(), training).table()::row));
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
        double[] p = a.length == b.length ? BlendPosterior.geometricMean(a, b) : new double[0];
        for (int x = 0; x < p.length; x++) {
          scores[j] += held.count(row, x) == 0 ? 0 : held.count(row, x) * Math.log(p[x]);
        }
      }
    }
  }

  private static TablePosterior blend(Trial trial, double[] shares) {
    List<TablePosterior> members = List.copyOf(trial.members.values());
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
    return new BlendPosterior(
        new Blend(members.stream().map(TablePosterior::prior).toList(), terms),
        members.get(0).counts(),
        members.get(0).counts(),
        members);
  }
}
