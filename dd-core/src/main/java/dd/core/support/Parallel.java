package dd.core.support;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;

/** Runs independent tasks on several threads, with results that do not depend on how many. */
public final class Parallel {
  private Parallel() {}

  /** Returns the number of threads to use when the caller names none. */
  public static int defaultThreads() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** Checks a caller's number of threads. */
  public static int checkThreads(int threads) {
    return (int) Require.within("the number of threads", threads, 1, 1024);
  }

  /**
   * Returns the task's result for each index. Of several failures, the first by index is thrown.
   */
  public static <T> List<T> map(int threads, int size, IntFunction<T> task) {
    List<FutureTask<T>> futures = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      int index = i;
      futures.add(new FutureTask<>(() -> task.apply(index)));
    }
    AtomicInteger next = new AtomicInteger();
    Runnable work =
        () -> {
          for (int i = next.getAndIncrement(); i < size; i = next.getAndIncrement()) {
            futures.get(i).run();
          }
        };
    for (int t = 1; t < Math.min(threads, size); t++) {
      thread(work).start();
    }
    try {
      List<T> results = new ArrayList<>(size);
      for (FutureTask<T> future : futures) {
        // The calling thread works too, and so meets a failure as soon as its turn comes.
        while (!future.isDone() && next.get() < size) {
          int i = next.getAndIncrement();
          if (i < size) {
            futures.get(i).run();
          }
        }
        results.add(join(future));
      }
      return results;
    } finally {
      next.set(size);
    }
  }

  /** Returns an unstarted daemon thread. */
  public static Thread thread(Runnable work) {
    Thread thread = new Thread(work, "ddnet-worker");
    thread.setDaemon(true);
    return thread;
  }

  /** Waits for a result, and throws what the task threw. */
  public static <T> T join(Future<T> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException failure) {
        throw failure;
      }
      if (e.getCause() instanceof Error failure) {
        throw failure;
      }
      throw new IllegalStateException(e);
    }
  }
}
