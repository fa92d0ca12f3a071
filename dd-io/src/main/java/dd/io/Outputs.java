package dd.io;

import dd.core.InputException;
import dd.io.text.Place;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.zip.GZIPOutputStream;

/** Saves files so that a failure, a full disk or a kill leaves any earlier file whole. */
public final class Outputs {
  private Outputs() {}

  /**
   * Checks, before the work starts, that files can be written and would destroy nothing.
   *
   * @param inputs the files that must not be overwritten
   * @throws InputException if a target cannot be written, is an input, or is named twice
   */
  public static void check(List<Path> targets, List<Path> inputs) {
    Set<Path> seen = new HashSet<>();
    for (Path target : targets) {
      try {
        if (isDevice(target)) {
          continue;
        }
        for (Path input : inputs) {
          if (Files.exists(target) && Files.exists(input) && Files.isSameFile(target, input)) {
            throw new InputException(
                "the output "
                    + target
                    + " would overwrite the input "
                    + input
                    + "; choose another name");
          }
        }
        Path real = destination(target);
        if (!seen.add(real)) {
          throw new InputException(
              "the output " + target + " is named twice; give each output its own name");
        }
        Files.delete(createBeside(real));
      } catch (IOException e) {
        throw Place.failure("write", target.toString(), e);
      }
    }
  }

  /**
   * Writes each content as UTF-8 to a temporary file beside its target, and moves them all into
   * place once all are complete. A name that ends in {@code .gz} is packed. A link is followed, and
   * a device or pipe is written directly.
   *
   * @throws InputException if a file cannot be written
   */
  public static void save(Map<Path, Content> files) {
    Map<Path, Path> staged = new LinkedHashMap<>();
    Path current = Path.of("");
    try {
      for (Map.Entry<Path, Content> file : files.entrySet()) {
        current = file.getKey();
        if (!isDevice(current)) {
          staged.put(current, createBeside(destination(current)));
        }
        write(
            file.getValue(),
            staged.getOrDefault(current, current),
            current.toString().toLowerCase(Locale.ROOT).endsWith(".gz"));
      }
      for (Map.Entry<Path, Path> file : staged.entrySet()) {
        current = file.getKey();
        Files.move(file.getValue(), destination(current), StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw Place.failure("write", current.toString(), e);
    } catch (UncheckedIOException e) {
      throw Place.failure("write", current.toString(), Objects.requireNonNull(e.getCause()));
    } finally {
      staged.values().forEach(temporary -> temporary.toFile().delete());
    }
  }

  private static boolean isDevice(Path target) {
    return Files.exists(target) && !Files.isRegularFile(target) && !Files.isDirectory(target);
  }

  private static Path destination(Path target) throws IOException {
    if (Files.isDirectory(target)) {
      throw new FileSystemException(target.toString(), null, "it is a folder; name a file");
    }
    if (!Files.exists(target)) {
      return Objects.requireNonNull(target.toAbsolutePath().getParent())
          .toRealPath()
          .resolve(target.getFileName());
    }
    if (!Files.isWritable(target)) {
      throw new AccessDeniedException(target.toString());
    }
    return target.toRealPath();
  }

  /** Files.createTempFile would make a file that only its owner can read. */
  private static Path createBeside(Path destination) throws IOException {
    for (long stamp = System.nanoTime(); ; stamp++) {
      Path temporary = destination.resolveSibling(".ddnet-" + Long.toHexString(stamp) + ".tmp");
      try {
        Files.createFile(temporary).toFile().deleteOnExit();
      } catch (FileAlreadyExistsException taken) {
        continue;
      }
      if (Files.exists(destination)
          && destination.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(destination));
      }
      return temporary;
    }
  }

  private static void write(Content content, Path file, boolean packed) throws IOException {
    try (OutputStream bytes = Files.newOutputStream(file, StandardOpenOption.WRITE);
        Writer out =
            new BufferedWriter(
                new OutputStreamWriter(
                    packed
                        ? new GZIPOutputStream(bytes, 1 << 16)
                        : new BufferedOutputStream(bytes, 1 << 16),
                    StandardCharsets.UTF_8),
                1 << 16)) {
      content.writeTo(out);
    }
  }
}
