package dd.fit;

import dd.fit.folds.Objective;
import org.jspecify.annotations.Nullable;

/** What cross-validation minimises. Immutable. */
public final class Loss {
  /** The negative log-likelihood of the held-out cases. */
  public static final Loss LOG = new Loss(Objective.LOG);

  /** The squared distance between each held-out case's state and its row of each table. */
  public static final Loss SQUARED = new Loss(new Objective(true, null));

  final Objective objective;

  private Loss(Objective objective) {
    this.objective = objective;
  }

  /** Returns the rate at which a variable is predicted wrongly from the others. It needs cases. */
  public static Loss misclassification(String target) {
    return new Loss(new Objective(false, target));
  }

  @Override
  public String toString() {
    return objective.toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Loss that && objective.equals(that.objective);
  }

  @Override
  public int hashCode() {
    return objective.hashCode();
  }
}
