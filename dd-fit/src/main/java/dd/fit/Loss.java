package dd.fit;

import dd.core.support.Text;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What cross-validation minimises. Immutable. */
public final class Loss {
  /** The negative log-likelihood of the held-out cases. */
  public static final Loss LOG = new Loss("log-loss", null);

  /** The squared distance between each held-out case's state and its row of each table. */
  public static final Loss SQUARED = new Loss("squared error", null);

  private final String name;
  final @Nullable String target;

  private Loss(String name, @Nullable String target) {
    this.name = name;
    this.target = target;
  }

  /** Returns the rate at which a variable is predicted wrongly from the others. It needs cases. */
  public static Loss misclassification(String target) {
    return new Loss("the misclassification of " + Text.quote(target), target);
  }

  @Override
  public String toString() {
    return name;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Loss that
        && name.equals(that.name)
        && Objects.equals(target, that.target);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
