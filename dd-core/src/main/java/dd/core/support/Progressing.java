package dd.core.support;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Lets the inner loops of one table's fit notice an interrupt, and show that the work goes on. */
public final class Progressing {
  private static final ThreadLocal<Runnable> LISTENER = new ThreadLocal<>();

  /** How many turns of a light loop pass between two ticks. */
  private static final int STRIDE = 1 << 10;

  private Progressing() {}

  /** Does some work on this thread, during which each tick calls a listener. */
  public static <T> T during(Runnable listener, Supplier<T> work) {
    Runnable outer = LISTENER.get();
    LISTENER.set(listener);
    try {
      return work.get();
    } finally {
      if (outer == null) {
        LISTENER.remove();
      } else {
        LISTENER.set(outer);
      }
    }
  }

  /**
   * Marks a point in long work.
   *
   * @throws CancellationException if the thread has been interrupted
   */
  public static void tick() {
    Parallel.checkInterrupt();
    Runnable listener = LISTENER.get();
    if (listener != null) {
      listener.run();
    }
  }

  /** Ticks now and then, for a loop whose turns are short. */
  public static void tick(int turn) {
    if (turn % STRIDE == STRIDE - 1) {
      tick();
    }
  }
}
