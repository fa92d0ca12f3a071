package dd.fit.model;

import dd.core.data.TableCounts;
import dd.core.network.Shape;
import dd.prior.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A logistic model that fits a table, if one does. Shared evidence draws a thin row toward the rows
 * that have cases, so at the end of a trend it falls short. The model says how far the trend could
 * go on.
 */
public final class Trend {
  private static final int MOST_STATES = 12;
  private static final int MOST_CELLS = 20_000;

  /** Nearly free slopes, and no effect of a row's own. */
  private static final Model.Logistic PRIOR =
      new Model.Logistic(List.of(25.0, 1e-6, 10.0, 2.0, 2.0, 1e-6, 1e-6));

  /** In units of log-likelihood. */
  private static final double TOLERANCE = 0.05;

  /**
   * How many standard deviations of a χ² show an effect, and a misfit. A model that is wrongly kept
   * only widens an interval.
   */
  private static final double EFFECT = 2;

  private static final double MISFIT = 3;

  private Trend() {}

  /**
   * Returns the model with a slope along each parent's states or, if that misfits, with an effect
   * for each state. Returns nothing if both misfit, or if the parents show no clear effect.
   */
  public static Optional<FittedModel> of(TableCounts counts) {
    Shape shape = counts.shape();
    int cells = counts.observedRows().length * shape.states();
    if (shape.states() > MOST_STATES || counts.observedRows().length < 3 || cells > MOST_CELLS) {
      return Optional.empty();
    }
    int tried = 0;
    for (int contrasts : new int[] {1, Integer.MAX_VALUE}) {
      LogitDesign design = LogitDesign.ofMainEffects(shape, contrasts);
      int free = cells - counts.observedRows().length - design.size();
      // A model with an effect for each row would fit anything.
      if (design.size() > tried && free > 0) {
        FittedModel model =
            new LogisticModel(new NewtonSearch(design, PRIOR, counts).converge(TOLERANCE));
        if (fits(model, counts, design.size() - shape.states() + 1, free)) {
          return Optional.of(model);
        }
      }
      tried = design.size();
    }
    return Optional.empty();
  }

  /** Tests the model against one distribution for all rows, and one for each, by the deviance. */
  private static boolean fits(FittedModel model, TableCounts counts, int effects, int free) {
    double fitted = 0;
    double saturated = 0;
    for (int row : counts.observedRows()) {
      double[] theta = model.row(row);
      for (int x = 0; x < theta.length; x++) {
        double m = counts.count(row, x);
        fitted += m * Math.log(theta[x]);
        saturated += m > 0 ? m * Math.log(m / counts.rowCount(row)) : 0;
      }
    }
    double pooled =
        Arrays.stream(counts.stateCounts())
            .map(m -> m > 0 ? m * Math.log(m / counts.total()) : 0)
            .sum();
    return isClear(2 * (fitted - pooled), effects, EFFECT)
        && !isClear(2 * (saturated - fitted), free, MISFIT);
  }

  private static boolean isClear(double deviance, int freedom, double deviations) {
    return deviance > freedom + deviations * Math.sqrt(2.0 * freedom);
  }
}
