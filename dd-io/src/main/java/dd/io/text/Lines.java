package dd.io.text;

import dd.core.InputException;
import dd.core.support.Text;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Reads a text line by line, in bounded memory. */
public final class Lines {
  private static final int LONGEST = 1 << 24;

  private final String file;
  private final Reader in;
  private final char[] buffer = new char[1 << 14];
  private int at;
  private int end;
  private long number;
  private String ending = "\n";

  /** Starts on a text that follows some lines of a file. */
  public Lines(String file, Reader in, long linesBefore) {
    this.file = file;
    this.in = in;
    number = linesBefore;
  }

  /** Returns the number of the line that was read last. */
  public long number() {
    return number;
  }

  /** Returns the next line without its end, or null after the last. */
  public @Nullable String next() throws IOException {
    String line = "";
    StringBuilder pieces = null;
    while (fill()) {
      int start = at;
      while (at < end && buffer[at] != '\n' && buffer[at] != '\r') {
        at++;
      }
      line = new String(buffer, start, at - start);
      if (at < end) {
        break;
      }
      pieces = (pieces == null ? new StringBuilder() : pieces).append(line);
      line = "";
      if (pieces.length() > LONGEST) {
        throw InputException.tooLarge(
                "the line is longer than the limit of " + Text.count(LONGEST, "character"))
            .at(file, number + 1);
      }
    }
    if (end <= 0 && pieces == null) {
      return null;
    }
    ending = end > 0 && buffer[at++] == '\r' ? "\r" : "\n";
    if (ending.equals("\r") && fill() && buffer[at] == '\n') {
      at++;
      ending = "\r\n";
    }
    number++;
    return pieces == null ? line : pieces + line;
  }

  /**
   * Returns the fields of a record that starts with the line just read, and reads on while a quote
   * is open.
   */
  public Fields record(String line, char separator) throws IOException {
    Fields fields = Fields.of(line, separator);
    if (!fields.isOpen()) {
      return fields;
    }
    StringBuilder text = new StringBuilder(line);
    for (boolean open = true; open && text.length() <= 4 * Limits.FIELD_LENGTH; ) {
      text.append(ending);
      String more = next();
      if (more == null) {
        break;
      }
      text.append(more);
      open = Fields.of("\"-" + more, separator).isOpen();
    }
    return Fields.of(text.toString(), separator);
  }

  private boolean fill() throws IOException {
    if (at >= end) {
      at = 0;
      end = in.read(buffer);
    }
    return end > 0;
  }
}
