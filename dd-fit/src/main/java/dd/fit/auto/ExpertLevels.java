package dd.fit.auto;

import dd.core.support.Parallel;
import dd.fit.dirichlet.Mixing;
import dd.fit.estimator.OpenTable;
import dd.fit.linear.LevelShift;
import java.util.List;
import java.util.Objects;

/**
 * Applies a {@link LevelShift} to each of an expert's tables. The prior probability of a shift is
 * estimated from all the tables, so an expert whose level is right in many is trusted in the
 * others.
 */
final class ExpertLevels {
  /** The prior probabilities that a table's level is right and wrong, which count as one table. */
  private static final double[] START = {0.4, 0.6};

  /** A level that is less likely to be wrong stays as it is. */
  private static final double LEAST_DOUBT = 0.05;

  private ExpertLevels() {}

  static List<OpenTable> shift(List<OpenTable> tables, int threads) {
    List<double[]> logs =
        Parallel.map(
            threads,
            tables.size(),
            t ->
                new double[] {
                  0, hasLevel(tables.get(t)) ? fit(tables.get(t), 1).logBayesFactor() : 0
                });
    double[] shares =
        Mixing.weights(
            logs,
            tables.stream().mapToDouble(table -> hasLevel(table) ? 1 : 0).toArray(),
            START,
            1);
    return Parallel.map(
        threads,
        tables.size(),
        t -> {
          OpenTable table = tables.get(t);
          double doubt = Mixing.posterior(logs.get(t), shares)[1];
          return hasLevel(table) && doubt >= LEAST_DOUBT
              ? table.withExpert(fit(table, doubt).table())
              : table;
        });
  }

  /**
   * Whether a table can be shifted. A root has one row, so a shift would simply replace the expert.
   */
  private static boolean hasLevel(OpenTable table) {
    return table.expert() != null && NetworkSearch.needsSearch(table) && table.counts().total() > 0;
  }

  private static LevelShift fit(OpenTable table, double doubt) {
    return LevelShift.fit(Objects.requireNonNull(table.expert()), table.counts(), doubt);
  }
}
