package dd.fit;

import dd.fit.folds.HeldOutLoss;
import org.jspecify.annotations.Nullable;

/** What cross-validation minimises. Immutable. */
public final class Loss {
  /** The negative log-likelihood of the held-out cases. */
  public static final Loss LOG = new Loss(HeldOutLoss.LOG);

  /** The squared distance between each held-out case's state and its row of each table. */
  public static final Loss SQUARED = new Loss(HeldOutLoss.SQUARED);

  final HeldOutLoss definition;

  private Loss(HeldOutLoss definition) {
    this.definition = definition;
  }

  /** Returns the rate at which a variable is predicted wrongly from the others. It needs cases. */
  public static Loss misclassification(String target) {
    return new Loss(new HeldOutLoss(false, target));
  }

  @Override
  public String toString() {
    return definition.toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Loss that && definition.equals(that.definition);
  }

  @Override
  public int hashCode() {
    return definition.hashCode();
  }
}
