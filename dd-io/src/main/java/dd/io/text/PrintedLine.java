package dd.io.text;

import dd.core.support.Text;
import java.util.stream.IntStream;

/** A printed line, by the places at which its characters stand. */
final class PrintedLine {
  private final String line;

  /** By place, and then for the end, an index into the line. */
  private final int[] offsets;

  /**
   * Takes whether a character is as wide as a terminal shows it. Some programs count one place for
   * each.
   */
  PrintedLine(String line, boolean asShown) {
    this.line = line;
    IntStream.Builder found = IntStream.builder();
    for (int at = 0; at < line.length(); at = line.offsetByCodePoints(at, 1)) {
      for (int width = asShown ? Text.width(line.codePointAt(at)) : 1; width > 0; width--) {
        found.add(at);
      }
    }
    offsets = found.add(line.length()).build().toArray();
  }

  int size() {
    return offsets.length - 1;
  }

  boolean isBlank(int place) {
    return place >= size() || line.charAt(offsets[place]) == ' ';
  }

  /** Returns what stands from one place up to another, without its padding. */
  String text(int from, int to) {
    return line.substring(offsets[Math.min(from, size())], offsets[Math.min(to, size())]).strip();
  }
}
