package dd.core.support;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;

/**
 * Runs independent tasks on several threads, with results that do not depend on how many. No thread
 * outlives its call, even after a failure or an interrupt.
 */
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
   * Ends long work if its thread has been interrupted, which the thread then stays.
   *
   * @throws CancellationException if it has
   */
  public static void checkInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the work was interrupted");
    }
  }

  /**
   * Returns the task's result for each index. Of several failures, the first by index is thrown.
   */
  public static <T> List<T> map(int threads, int size, IntFunction<T> task) {
    List<FutureTask<T>> futures = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      int index = i;
      futures.add(
          new FutureTask<>(
              () -> {
                checkInterrupt();
                return task.apply(index);
              }));
    }
    AtomicInteger next = new AtomicInteger();
    Runnable work =
        () -> {
          for (int i = next.getAndIncrement(); i < size; i = next.getAndIncrement()) {
            futures.get(i).run();
          }
        };
    List<Thread> workers = new ArrayList<>();
    try {
      for (int t = 1; t < Math.min(threads, size); t++) {
        workers.add(thread(work));
        workers.get(t - 1).start();
      }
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
      stop(workers);
    }
  }

  /** Interrupts some threads, and waits until they have ended. */
  public static void stop(List<Thread> workers) {
    workers.forEach(Thread::interrupt);
    boolean interrupted = false;
    for (Thread worker : workers) {
      while (worker.isAlive()) {
        try {
          worker.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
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
      throw new CancellationException("the work was interrupted");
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
