package dd.io.cases.source.csv;

import dd.io.text.Decoding;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first lines of a file, read ahead so that the header can be found among them. */
final class Preview {
  private static final int MOST_LINES = 120;
  private static final int MOST_BYTES = 1 << 25;

  /** The most lines over which a quoted name may run. */
  private static final int LONGEST_RECORD = 1_000;

  private final InputStream in;
  private byte[] bytes = new byte[0];
  private boolean ended;

  /** Where each line starts, and then where the last one ends. */
  private final List<Integer> starts = new ArrayList<>(List.of(0));

  /** The text of one record, and the index of the line after it. */
  record Line(String text, int next) {}

  Preview(InputStream in) {
    this.in = in;
  }

  /** Returns the record that starts at a line, or null past the end of the head. */
  @Nullable Line record(int first) throws IOException {
    if (first >= MOST_LINES + LONGEST_RECORD || !hasLine(first)) {
      return null;
    }
    int quotes = 0;
    for (int last = first; last < first + LONGEST_RECORD && hasLine(last); last++) {
      for (int at = starts.get(last); at < starts.get(last + 1); at++) {
        quotes += bytes[at] == '"' ? 1 : 0;
      }
      if (quotes % 2 == 0) {
        return lines(first, last + 1);
      }
    }
    return lines(first, first + 1);
  }

  /** Returns a single line, or null past the lines among which a header is sought. */
  @Nullable Line line(int index) throws IOException {
    return index < MOST_LINES && hasLine(index) ? lines(index, index + 1) : null;
  }

  private Line lines(int first, int next) {
    int from = starts.get(first);
    int to = starts.get(next);
    while (to > from && (bytes[to - 1] == '\n' || bytes[to - 1] == '\r')) {
      to--;
    }
    return new Line(Decoding.text(bytes, from, to), next);
  }

  private boolean hasLine(int index) throws IOException {
    while (starts.size() <= index + 1) {
      int from = starts.get(starts.size() - 1);
      int at = from;
      while (has(at) && bytes[at] != '\n' && bytes[at] != '\r') {
        at++;
      }
      if (!has(at) && (at == from || !ended)) {
        return false;
      }
      boolean pair = has(at + 1) && bytes[at] == '\r' && bytes[at + 1] == '\n';
      starts.add(Math.min(bytes.length, at + (pair ? 2 : 1)));
    }
    return true;
  }

  private boolean has(int at) throws IOException {
    while (at >= bytes.length && !ended && bytes.length < MOST_BYTES) {
      int size = bytes.length;
      bytes = Arrays.copyOf(bytes, Math.max(1 << 14, 2 * size));
      size += in.readNBytes(bytes, size, bytes.length - size);
      ended = size < bytes.length;
      bytes = ended ? Arrays.copyOf(bytes, size) : bytes;
    }
    return at < bytes.length;
  }

  /** Returns whether the file holds anything. */
  boolean isEmpty() throws IOException {
    return !has(0);
  }

  /** Returns the file from a line onwards. */
  InputStream from(int line) {
    int start = starts.get(line);
    return new SequenceInputStream(
        new ByteArrayInputStream(bytes, start, bytes.length - start), in);
  }
}
