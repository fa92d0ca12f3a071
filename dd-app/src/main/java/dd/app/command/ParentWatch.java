package dd.app.command;

import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** Ends this process with the one that it serves. A busy batch would not see its input close. */
final class ParentWatch {
  private static final long PAUSE_NANOS = 250_000_000;

  /** A process that is no ancestor, as from outside a container, cannot be watched. */
  @Option(
      names = "--parent",
      paramLabel = "PID",
      description = "End when this process does, even in the middle of a command.")
  void watch(long id) {
    if (descendsFrom(id)) {
      Thread watch = new Thread(() -> endWith(id), "ddnet-parent");
      watch.setDaemon(true);
      watch.start();
    }
  }

  private static void endWith(long id) {
    while (descendsFrom(id)) {
      LockSupport.parkNanos(PAUSE_NANOS);
    }
    System.exit(1);
  }

  /** A killed process passes for alive until it is reaped, but it loses its children at once. */
  private static boolean descendsFrom(long id) {
    return Stream.iterate(
            ProcessHandle.current().parent(),
            Optional::isPresent,
            process -> process.flatMap(ProcessHandle::parent))
        .flatMap(Optional::stream)
        .anyMatch(process -> process.pid() == id);
  }
}
