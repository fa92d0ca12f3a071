package dd.fit.paper;

import dd.core.support.Text;
import dd.fit.estimator.Estimator;
import dd.fit.estimator.Task;
import dd.prior.Pi;
import java.util.Objects;

/**
 * The paper's estimator under the flat prior, with its compromise π or one from empirical Bayes.
 */
public enum FlatPrior implements Estimator {
  COMPROMISE,
  EMPIRICAL_BAYES;

  @Override
  public Choice choose(Task task) {
    if (this == COMPROMISE || task.settings().pi != null) {
      return at(new GridSearch.Point(1, Pi.COMPROMISE), task, "");
    }
    EmpiricalBayes.Result result = EmpiricalBayes.fit(task.open());
    return new Choice(at(new GridSearch.Point(1, result.pi()), task, "").tables(), result.note());
  }

  /** Returns the choice of one α per state and one π for every table, with the reason for it. */
  static Choice at(GridSearch.Point point, Task task, String reason) {
    Double fixed = task.settings().fixedAlpha();
    String alpha =
        fixed != null
            ? Text.number(fixed)
            : (point.alphaPerState() == 1 ? "" : Text.number(point.alphaPerState()) + " x ")
                + "the number of states";
    return new Choice(
        t ->
            task.tables()
                .fit(
                    task.open().get(t).complete(point.alphaPerState(), point.pi()),
                    task.open().get(t).counts()),
        "alpha = "
            + alpha
            + ", pi = "
            + Objects.requireNonNullElse(task.settings().pi, point.pi())
            + reason);
  }
}
