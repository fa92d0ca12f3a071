package dd.io;

import dd.core.InputException;
import dd.io.text.Place;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
        for (Path input : inputs) {
          if (Files.isRegularFile(target)
              && Files.exists(input)
              && Files.isSameFile(target, input)) {
            throw new InputException(
                "the output "
                    + target
                    + " would overwrite the input "
                    + input
                    + "; choose another name");
          }
        }
        if (!Replacement.isStream(target)) {
          Replacement trial = new Replacement(target);
          trial.close();
          if (!seen.add(trial.destination)) {
            throw new InputException(
                "the output " + target + " is named twice; give each output its own name");
          }
        }
      } catch (IOException e) {
        throw Place.failure("write", target.toString(), e);
      }
    }
  }

  /**
   * Writes each content as UTF-8 to a temporary file beside its target, and moves them all into
   * place once all are complete. A name that ends in {@code .gz} is packed. A link is followed, a
   * replaced file keeps its owner and permissions, and a device, pipe or open descriptor is
   * appended to.
   *
   * @throws InputException of the kind {@code UNWRITABLE} if a file cannot be written
   */
  public static void save(Map<Path, Content> files) {
    Map<Path, Replacement> staged = new LinkedHashMap<>();
    Path current = Path.of("");
    try {
      for (Map.Entry<Path, Content> file : files.entrySet()) {
        current = file.getKey();
        Path written = current;
        if (!Replacement.isStream(current)) {
          Replacement replacement = new Replacement(current);
          staged.put(current, replacement);
          written = replacement.temporary;
        }
        write(
            file.getValue(), written, current.toString().toLowerCase(Locale.ROOT).endsWith(".gz"));
      }
      for (Map.Entry<Path, Replacement> file : staged.entrySet()) {
        current = file.getKey();
        file.getValue().commit();
      }
    } catch (IOException e) {
      throw Place.failure("write", current.toString(), e);
    } catch (UncheckedIOException e) {
      throw Place.failure("write", current.toString(), Objects.requireNonNull(e.getCause()));
    } finally {
      staged.values().forEach(Replacement::close);
    }
  }

  private static void write(Content content, Path file, boolean packed) throws IOException {
    try (OutputStream bytes =
            Files.newOutputStream(file, StandardOpenOption.WRITE, StandardOpenOption.APPEND);
        OutputStream out =
            packed
                ? new GZIPOutputStream(bytes, 1 << 16)
                : new BufferedOutputStream(bytes, 1 << 16)) {
      content.writeTo(out);
    }
  }
}
