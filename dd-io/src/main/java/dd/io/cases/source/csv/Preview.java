package dd.io.cases.source.csv;

import dd.io.text.Decoding;
import dd.io.text.Fields;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first lines of a file, read ahead so that its table can be found among them. */
final class Preview {
  static final int MOST_LINES = 20_000;
  private static final int MOST_BYTES = 1 << 25;

  /** The most lines over which a quoted name may run. */
  private static final int LONGEST_RECORD = 1_000;

  private final InputStream in;
  private byte[] bytes = new byte[0];
  private boolean ended;

  /** Where each line starts, and then where the last one ends. */
  private final List<Integer> starts = new ArrayList<>(List.of(0));

  /** The text of some lines, and the index of the line after them. */
  record Passage(String text, int next) {}

  Preview(InputStream in) {
    this.in = in;
  }

  /** Returns the lines from one that exists up to the first that leaves no quote open. */
  Passage record(int first) throws IOException {
    int quotes = 0;
    for (int last = first; last < first + LONGEST_RECORD && hasLine(last); last++) {
      for (int at = starts.get(last); at < starts.get(last + 1); at++) {
        quotes += bytes[at] == '"' ? 1 : 0;
      }
      if (quotes % 2 == 0) {
        return new Passage(text(first, last + 1), last + 1);
      }
    }
    return new Passage(text(first, first + 1), first + 1);
  }

  /** Returns the record that starts at a line that exists, once the separator is known. */
  Passage record(int first, char separator) throws IOException {
    String line = text(first, first + 1);
    return Fields.of(line, separator).isOpen() ? record(first) : new Passage(line, first + 1);
  }

  /** Returns a line, or null past the end of the preview. */
  @Nullable String line(int index) throws IOException {
    return index >= 0 && index < MOST_LINES && hasLine(index) ? text(index, index + 1) : null;
  }

  /** Returns the lines from one onwards, up to a few megabytes of them. */
  List<String> lines(int first) throws IOException {
    List<String> lines = new ArrayList<>();
    for (int index = first;
        index < MOST_LINES
            && hasLine(index)
            && starts.get(index) - starts.get(first) < MOST_BYTES / 8;
        index++) {
      lines.add(text(index, index + 1));
    }
    return lines;
  }

  /** Returns whether the file has no more than so many lines. */
  boolean endsAt(int lines) throws IOException {
    return !hasLine(lines) && ended;
  }

  private String text(int first, int next) {
    int from = starts.get(first);
    int to = starts.get(next);
    while (to > from && (bytes[to - 1] == '\n' || bytes[to - 1] == '\r')) {
      to--;
    }
    return Decoding.text(bytes, from, to);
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

  /** Returns the file from a line onwards. */
  InputStream from(int line) {
    int start = starts.get(line);
    return new SequenceInputStream(
        new ByteArrayInputStream(bytes, start, bytes.length - start), in);
  }
}
