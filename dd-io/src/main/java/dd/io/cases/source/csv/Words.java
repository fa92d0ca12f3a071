package dd.io.cases.source.csv;

import dd.io.cases.meaning.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The words of a line between runs of blanks, and where each stands. Quotes keep a word together.
 */
final class Words {
  private final String line;
  private int[] bounds = new int[32];
  private int size;

  /** Whether a quote was left open. */
  boolean broken;

  private Words(String line) {
    this.line = line;
  }

  static Words of(String line) {
    Words words = new Words(line);
    for (int at = 0; at < line.length(); at++) {
      if (!isBlank(line.charAt(at))) {
        at = words.add(at);
      }
    }
    return words;
  }

  private static boolean isBlank(char c) {
    return c == ' ' || c == '\t';
  }

  private int add(int start) {
    int at = start;
    boolean quoted = line.charAt(start) == '"';
    for (boolean inside = false;
        at < line.length() && (inside || !isBlank(line.charAt(at)));
        at++) {
      if (inside && line.startsWith("\\\"", at) && at + 2 < line.length()) {
        at++;
      } else if (quoted && line.charAt(at) == '"') {
        inside = !inside;
      }
    }
    broken |= quoted && (at - start < 2 || line.charAt(at - 1) != '"');
    bounds = 2 * size < bounds.length ? bounds : Arrays.copyOf(bounds, 4 * size);
    bounds[2 * size] = start;
    bounds[2 * size++ + 1] = at;
    return at;
  }

  /** Joins the words that a single space parts, as in a header whose columns are further apart. */
  Words joined() {
    Words joined = new Words(line);
    joined.bounds = new int[2 * size];
    for (int i = 0; i < size; i++) {
      if (i == 0 || !isNext(i)) {
        joined.bounds[2 * joined.size++] = start(i);
      }
      joined.bounds[2 * joined.size - 1] = end(i);
    }
    return joined;
  }

  /** Returns whether only one space stands before a word. */
  boolean isNext(int i) {
    return start(i) == end(i - 1) + 1 && line.charAt(end(i - 1)) == ' ';
  }

  int size() {
    return size;
  }

  int start(int i) {
    return bounds[2 * i];
  }

  int end(int i) {
    return bounds[2 * i + 1];
  }

  String text(int i, boolean markNa) {
    String word = line.substring(start(i), end(i));
    if (word.length() < 2
        || word.charAt(0) != '"'
        || !word.endsWith("\"")
        || (markNa && word.equals(Rows.QUOTED_NA))) {
      return word;
    }
    return word.substring(1, word.length() - 1).replace("\\\"", "\"").replace("\"\"", "\"");
  }

  List<String> texts(boolean markNa) {
    List<String> texts = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      texts.add(text(i, markNa));
    }
    return texts;
  }
}
