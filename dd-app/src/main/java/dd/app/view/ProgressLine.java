package dd.app.view;

import dd.core.Progress;
import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** One line on a terminal that shows how far long work has come, and how long it has to go. */
final class ProgressLine implements Progress {
  private static final long DELAY = TimeUnit.SECONDS.toNanos(1);
  private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(200);

  private final PrintWriter err;
  private final LongSupplier clock;
  private final long start;
  private String task = "";
  private long taskStart;
  private long drawnAt;
  private int width;

  ProgressLine(PrintWriter err, LongSupplier clock) {
    this.err = err;
    this.clock = clock;
    start = clock.getAsLong();
    drawnAt = start;
  }

  @Override
  public synchronized void report(String name, long done, long total) {
    long now = clock.getAsLong();
    if (!name.equals(task)) {
      task = name;
      taskStart = now;
    }
    if (now - start < DELAY || now - drawnAt < PAUSE) {
      return;
    }
    drawnAt = now;
    long seconds = TimeUnit.NANOSECONDS.toSeconds(now - taskStart);
    if (total <= 0 || done <= 0) {
      draw(task + "... " + duration(seconds) + " so far");
    } else {
      double share = Math.min(1, (double) done / total);
      long left = (long) Math.ceil((now - taskStart) / 1e9 * (1 - share) / share);
      draw(task + "... " + (int) (100 * share) + "%, about " + duration(left) + " left");
    }
  }

  private static String duration(long seconds) {
    return seconds < 120 ? seconds + " s" : seconds / 60 + " min";
  }

  synchronized void clear() {
    if (width > 0) {
      draw("");
    }
  }

  private void draw(String text) {
    err.print(
        "\r"
            + text
            + " ".repeat(Math.max(0, width - text.length()))
            + (text.isEmpty() ? "\r" : ""));
    err.flush();
    width = text.length();
  }
}
