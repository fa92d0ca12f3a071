package dd.io;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Map;

/** The text of a file, made as it is written. */
@FunctionalInterface
public interface Content {
  /** Writes the text. It does not close the writer. */
  void writeTo(Writer out) throws IOException;

  /** Saves the text as {@link Outputs#save} does. */
  default void save(Path file) {
    Outputs.save(Map.of(file, this));
  }
}
