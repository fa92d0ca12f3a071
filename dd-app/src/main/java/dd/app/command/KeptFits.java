package dd.app.command;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;

/**
 * The fits that this process has restored, so that a batch solves their tables only once. A fit is
 * immutable and is found by its file's bytes alone, so keeping it can change no answer.
 */
final class KeptFits {
  private static final int MOST_FITS = 16;
  private static final long MOST_BYTES = 1 << 28;

  /** The latest first. Java clears them before it runs out of memory. */
  private static final Deque<SoftReference<Entry>> KEPT = new ArrayDeque<>();

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Entry(byte[] content, KnownNetwork known) {}

  private KeptFits() {}

  /** Returns the bytes of a file, unless it is a stream, unreadable, or too large to keep. */
  static Optional<byte[]> content(String file) {
    Path path = Path.of(file);
    try {
      return !file.equals("-") && Files.isRegularFile(path) && Files.size(path) <= MOST_BYTES
          ? Optional.of(Files.readAllBytes(path))
          : Optional.empty();
    } catch (IOException leftToTheReader) {
      return Optional.empty();
    }
  }

  static synchronized Optional<KnownNetwork> find(byte[] content) {
    for (SoftReference<Entry> reference : KEPT) {
      Entry entry = reference.get();
      if (entry != null && Arrays.equals(entry.content, content)) {
        KEPT.remove(reference);
        KEPT.addFirst(reference);
        return Optional.of(entry.known);
      }
    }
    return Optional.empty();
  }

  static synchronized void keep(byte[] content, KnownNetwork known) {
    KEPT.addFirst(new SoftReference<>(new Entry(content, known)));
    if (KEPT.size() > MOST_FITS) {
      KEPT.removeLast();
    }
  }
}
