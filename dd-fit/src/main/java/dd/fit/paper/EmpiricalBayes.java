package dd.fit.paper;

import dd.fit.estimator.Assignment;
import dd.fit.estimator.Estimator;
import dd.fit.estimator.FixedPrior;
import dd.fit.estimator.Options;
import dd.fit.option.FitOption;
import java.util.Set;

/** The flat prior with one π for the network, from the regression of section 5.2. */
public record EmpiricalBayes(FixedPrior fixed) implements Estimator {
  /** Takes its options from those of a fit. */
  public EmpiricalBayes(Options options) {
    this(options.fixed());
  }

  @Override
  public Set<FitOption> takes() {
    return SHARING;
  }

  @Override
  public String summary() {
    return "the paper's empirical Bayes";
  }

  @Override
  public Choice choose(Assignment assignment) {
    FlatPrior flat = new FlatPrior(fixed);
    if (fixed.pi() != null) {
      return flat.choose(assignment);
    }
    CorrelationRegression.Result line = CorrelationRegression.fit(assignment.open());
    return new Choice(
        flat.at(new GridSearch.Point(1, line.pi()), assignment, "").tables(), line.note());
  }
}
