package dd.io;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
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

  /**
   * Writes the text as UTF-8, and flushes the stream. It does not close it.
   *
   * @throws IOException if the stream fails
   * @since 1.1
   */
  default void writeTo(OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
    writeTo(text);
    text.flush();
  }

  /**
   * Returns the text.
   *
   * @since 1.1
   */
  default String text() {
    StringWriter text = new StringWriter();
    try {
      writeTo(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
