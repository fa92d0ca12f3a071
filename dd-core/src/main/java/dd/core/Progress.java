package dd.core;

/** Hears how far a long task has come. Calls may come from several threads. */
@FunctionalInterface
public interface Progress {
  /** Ignores every report. */
  Progress NONE = (task, done, total) -> {};

  /**
   * Reports that {@code done} of {@code total} units of work are finished.
   *
   * @param total zero if the size of the task is unknown
   */
  void report(String task, long done, long total);
}
