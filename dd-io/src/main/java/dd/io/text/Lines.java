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
  private boolean afterReturn;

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
    StringBuilder line = new StringBuilder();
    while (fill()) {
      at += afterReturn && buffer[at] == '\n' ? 1 : 0;
      afterReturn = false;
      int start = at;
      while (at < end && buffer[at] != '\n' && buffer[at] != '\r') {
        at++;
      }
      line.append(buffer, start, at - start);
      if (line.length() > LONGEST) {
        throw InputException.tooLarge(
                "the line is longer than the limit of " + Text.count(LONGEST, "character"))
            .at(file, number + 1);
      }
      if (at < end) {
        afterReturn = buffer[at++] == '\r';
        number++;
        return line.toString();
      }
    }
    number += line.isEmpty() ? 0 : 1;
    return line.isEmpty() ? null : line.toString();
  }

  private boolean fill() throws IOException {
    if (at >= end) {
      at = 0;
      end = in.read(buffer);
    }
    return end > 0;
  }
}
