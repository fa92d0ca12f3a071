package dd.fit.folds;

import dd.core.support.Text;
import org.jspecify.annotations.Nullable;

/**
 * What cross-validation minimises.
 *
 * @param squared whether each table is scored by its squared error, and not by its log-loss
 * @param target the variable whose misclassification counts in place of either, or null
 */
public record HeldOutLoss(boolean squared, @Nullable String target) {
  /** The log-loss. */
  public static final HeldOutLoss LOG = new HeldOutLoss(false, null);

  /** The squared error of the cells. */
  public static final HeldOutLoss SQUARED = new HeldOutLoss(true, null);

  @Override
  public String toString() {
    return target != null
        ? "the misclassification of " + Text.quote(target)
        : squared ? "squared error" : "log-loss";
  }
}
