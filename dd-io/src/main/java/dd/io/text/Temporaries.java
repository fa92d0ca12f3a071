package dd.io.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The temporary files that are in use, which are deleted if Java is stopped. Unlike {@code
 * deleteOnExit}, it forgets a file that is gone, so that a long-running program does not grow.
 */
public final class Temporaries {
  private static final Set<Path> IN_USE = new HashSet<>();
  private static @Nullable Thread hook;

  private Temporaries() {}

  /** Notes a file. */
  public static synchronized void add(Path file) {
    IN_USE.add(file);
    if (hook == null) {
      hook = new Thread(Temporaries::deleteAll, "ddnet-cleanup");
      try {
        Runtime.getRuntime().addShutdownHook(hook);
      } catch (IllegalStateException alreadyStopping) {
        // A program may save from a shutdown hook of its own.
        hook = null;
      }
    }
  }

  /** Deletes a file if it is still there, and forgets it. */
  public static synchronized void delete(Path file) {
    IN_USE.remove(file);
    try {
      Files.deleteIfExists(file);
      if (IN_USE.isEmpty() && hook != null) {
        Runtime.getRuntime().removeShutdownHook(hook);
        hook = null;
      }
    } catch (IOException | IllegalStateException nothingMoreToDo) {
      // A leftover file must not hide the result, or the failure, of the work itself.
    }
  }

  private static synchronized void deleteAll() {
    List.copyOf(IN_USE).forEach(Temporaries::delete);
  }
}
