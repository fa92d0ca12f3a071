package dd.fit.paper;

import dd.core.network.Shape;
import dd.core.support.Text;
import dd.fit.estimator.Estimator;
import dd.fit.estimator.OpenPrior;
import dd.fit.estimator.Task;
import dd.prior.Pi;
import dd.prior.TablePrior;

/**
 * The estimators that the paper sets out from, which take each row alone: BDeu, K2 and the
 * proportions.
 */
public enum IndependentRows implements Estimator {
  BDEU,
  K2,
  MLE;

  @Override
  public Choice choose(Task task) {
    double ess = task.settings().ess;
    String prior =
        switch (this) {
          case BDEU -> "independent rows, equivalent sample size " + Text.number(ess);
          case K2 -> "independent rows, one case added to each cell";
          case MLE -> "none; a row without cases is uniform";
        };
    return new Choice(
        t -> {
          OpenPrior table = task.open().get(t);
          Shape shape = table.shape();
          if (this == MLE && !table.isConstrained()) {
            return task.tables().fit(new TablePrior.Proportions(), table.counts());
          }
          // Independent rows leave nothing to factorise.
          return task.tables()
              .withKernel()
              .fit(
                  table.complete(
                      this == BDEU ? ess / shape.rows() : shape.states(),
                      table.uniform(),
                      Pi.INDEPENDENT),
                  table.counts());
        },
        prior);
  }
}
