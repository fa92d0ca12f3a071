package dd.fit.paper;

import dd.core.support.Text;
import dd.fit.estimator.Assignment;
import dd.fit.estimator.Estimator;
import dd.fit.estimator.FixedPrior;
import dd.fit.estimator.OpenTable;
import dd.fit.estimator.Options;
import dd.fit.option.FitOption;
import dd.prior.Pi;
import java.util.Objects;
import java.util.Set;

/** The paper's estimator under the flat prior, with its compromise π. */
public record FlatPrior(FixedPrior fixed) implements Estimator {
  /** Takes its options from those of a fit. */
  public FlatPrior(Options options) {
    this(options.fixed());
  }

  @Override
  public Set<FitOption> takes() {
    return SHARING;
  }

  @Override
  public String summary() {
    return "the paper's flat prior";
  }

  @Override
  public Choice choose(Assignment assignment) {
    return at(new GridSearch.Point(1, Pi.COMPROMISE), assignment, "");
  }

  /** Returns the choice of one α per state and one π for every table, with the reason for it. */
  Choice at(GridSearch.Point point, Assignment assignment, String reason) {
    Double given = fixed.alpha();
    String alpha =
        given != null
            ? Text.number(given)
            : (point.alphaPerState() == 1 ? "" : Text.number(point.alphaPerState()) + " x ")
                + "the number of states";
    return new Choice(
        t -> {
          OpenTable table = assignment.open().get(t);
          return assignment
              .tableFitter()
              .fit(table.complete(point.alphaPerState(), point.pi()), table.counts());
        },
        "alpha = "
            + alpha
            + ", pi = "
            + Objects.requireNonNullElse(fixed.pi(), point.pi())
            + reason);
  }
}
