package dd.core.support;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is worked out once, when it is first wanted. Safe for threads. */
public final class Lazy<T> {
  private final Supplier<T> work;
  private @Nullable T value;

  /** Takes how to work it out. */
  public Lazy(Supplier<T> work) {
    this.work = work;
  }

  /** Returns the value. */
  public synchronized T get() {
    if (value == null) {
      value = work.get();
    }
    return value;
  }
}
