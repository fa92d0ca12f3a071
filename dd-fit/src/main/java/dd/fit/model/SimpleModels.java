package dd.fit.model;

import dd.core.data.TableCounts;
import dd.core.network.Shape;
import dd.fit.dirichlet.NetworkRows;
import dd.fit.dirichlet.RowMixture;
import dd.prior.Model;
import dd.prior.result.Disagreement;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Tells an exception from a row that only follows a model which sums of effects cannot express, as
 * a noisy-OR's row without causes does.
 */
public final class SimpleModels {
  /**
   * The models are tried on tables of up to so many states and cells with cases: a fraction of a
   * second.
   */
  private static final int MOST_STATES = 6;

  private static final int MOST_CELLS = 20_000;

  /** A logistic model: free effects for each parent, and none for pairs or rows. */
  private static final Model.Logistic LOGISTIC =
      new Model.Logistic(List.of(100.0, 100.0, 100.0, 100.0, 100.0, 1e-6, 1e-6));

  /** In units of log-likelihood, and far below the log 10 by which a row is judged. */
  private static final double TOLERANCE = 0.01;

  private static final double ROUGH_PER_CASE = 1e-4;

  private SimpleModels() {}

  /** Returns the rows that neither a noisy-OR nor a logistic model explains. */
  public static List<Disagreement> unexplained(List<Disagreement> rows, TableCounts counts) {
    Shape shape = counts.shape();
    int observed = counts.observedRows().length;
    int effects = 1 + IntStream.range(0, shape.parents()).map(w -> shape.parentStates(w) - 1).sum();
    // A model with an effect for each row would explain anything.
    if (rows.isEmpty()
        || effects >= observed
        || shape.states() > MOST_STATES
        || observed * shape.states() > MOST_CELLS
        || !ModelFamily.NOISY_OR.takes(counts)) {
      return rows;
    }
    // Where a noisy-OR holds, its order shows early, and the more cases the wider its lead.
    Model.NoisyOr noisy = NoisyMaxModel.choose(counts, TOLERANCE + ROUGH_PER_CASE * counts.total());
    List<Disagreement> left =
        unexplained(rows, new NoisyMaxModel(noisy, counts, null, TOLERANCE), counts);
    return left.isEmpty()
        ? left
        : unexplained(
            left,
            new LogisticModel(
                new NewtonSearch(
                        LogitDesign.ofMainEffects(shape, Integer.MAX_VALUE), LOGISTIC, counts)
                    .converge(TOLERANCE)),
            counts);
  }

  /**
   * A model can bend to take in one crowded row, at the cost of others. So it explains nothing
   * unless it misses fewer rows than it is to explain.
   */
  private static List<Disagreement> unexplained(
      List<Disagreement> rows, FittedModel law, TableCounts counts) {
    RowMixture vague =
        new RowMixture(NetworkRows.vague(counts.shape().states()), counts.shape().states());
    Set<Integer> missed = new HashSet<>();
    for (int row : counts.observedRows()) {
      double[] cases = counts.row(row);
      double[] theta = law.row(row);
      double logOdds = vague.update(cases) - RowMixture.constant(cases);
      for (int x = 0; x < cases.length; x++) {
        logOdds -= cases[x] == 0 ? 0 : cases[x] * Math.log(theta[x]);
      }
      if (logOdds > Math.log(10)) {
        missed.add(row);
      }
    }
    return missed.size() < rows.size()
        ? rows.stream().filter(row -> missed.contains(row.row())).toList()
        : rows;
  }
}
