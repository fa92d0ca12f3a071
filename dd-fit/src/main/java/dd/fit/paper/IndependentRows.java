package dd.fit.paper;

import dd.core.network.Shape;
import dd.core.support.Text;
import dd.fit.estimator.Assignment;
import dd.fit.estimator.Estimator;
import dd.fit.estimator.OpenTable;
import dd.fit.option.FitOption;
import dd.fit.posterior.TablePosterior;
import dd.prior.Pi;
import dd.prior.TablePrior;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** The estimators that the paper sets out from, which take each row alone. */
public sealed interface IndependentRows extends Estimator {
  @Override
  default Set<FitOption> takes() {
    return Set.of();
  }

  private static TablePosterior fit(Assignment assignment, int t, ToDoubleFunction<Shape> alpha) {
    OpenTable table = assignment.open().get(t);
    return assignment
        .tableFitter()
        .fit(
            table.complete(alpha.applyAsDouble(table.shape()), table.uniform(), Pi.INDEPENDENT),
            table.counts());
  }

  /** An equivalent sample size, spread evenly over each table's cells. */
  record Bdeu(double ess) implements IndependentRows {
    @Override
    public Set<FitOption> takes() {
      return Set.of(FitOption.ESS);
    }

    @Override
    public String summary() {
      return "each row alone, under BDeu";
    }

    @Override
    public Choice choose(Assignment assignment) {
      return new Choice(
          t -> fit(assignment, t, shape -> ess / shape.rows()),
          "independent rows, equivalent sample size " + Text.number(ess));
    }
  }

  /** One case added to each cell. */
  record K2() implements IndependentRows {
    @Override
    public String summary() {
      return "each row alone, plus one case a cell";
    }

    @Override
    public Choice choose(Assignment assignment) {
      return new Choice(
          t -> fit(assignment, t, Shape::states), "independent rows, one case added to each cell");
    }
  }

  /** The proportions. A table whose prior the caller has constrained is fitted as under K2. */
  record Mle() implements IndependentRows {
    @Override
    public String summary() {
      return "each row's proportions";
    }

    @Override
    public Choice choose(Assignment assignment) {
      return new Choice(
          t ->
              assignment.open().get(t).isConstrained()
                  ? fit(assignment, t, Shape::states)
                  : assignment
                      .tableFitter()
                      .fit(new TablePrior.Proportions(), assignment.open().get(t).counts()),
          "none; a row without cases is uniform");
    }
  }
}
