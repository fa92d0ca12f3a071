package dd.io.cases.source.csv;

import dd.core.InputException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits lines at runs of blanks. While the lines stand under their headings, the places of the
 * words also show empty cells and values with spaces in them.
 */
final class SpacedLines {
  private final @Nullable Words heading;
  private final int width;
  private final boolean singleSpaced;

  /** Whether every line so far stood under the headings, and whether any has shown that. */
  private boolean linedUp;

  private boolean confirmed;

  /** Takes the header's words, or null if they are not those of the columns. */
  SpacedLines(@Nullable Words heading, int width) {
    this.heading = heading;
    this.width = width;
    singleSpaced = heading != null && heading.joined().size() == 1 && heading.start(0) == 0;
    linedUp = heading != null;
  }

  List<String> split(String line) {
    Words words = Words.of(line);
    if (words.broken) {
      throw new InputException("a quote is not closed on its line; close it, or remove it");
    }
    List<String> placed =
        linedUp && heading != null && words.size() > 0 && line.indexOf('\t') < 0
            ? placed(words, heading)
            : null;
    if (words.size() == width) {
      boolean same = placed != null && !placed.contains("");
      if (placed != null && !same && confirmed && !singleSpaced) {
        throw new InputException(
            "the words of this line do not stand under their headings; line them up, or put quotes"
                + " around a value with a space");
      }
      confirmed |= same;
      linedUp = same;
      return words.texts(true);
    }
    if (words.size() < width && hasEmptyFields(line)) {
      return List.of(line.split(" ", -1));
    }
    return placed != null && !singleSpaced ? placed : words.texts(true);
  }

  private boolean hasEmptyFields(String line) {
    return singleSpaced && line.indexOf('"') < 0 && line.split(" ", -1).length == width;
  }

  /** Returns the cells by the heading that each word stands under, or null if that is unclear. */
  private @Nullable List<String> placed(Words words, Words titles) {
    String[] cells = new String[width];
    Arrays.fill(cells, "");
    int column = 0;
    for (int i = 0; i < words.size(); ) {
      while (column < width && titles.end(column) <= words.start(i)) {
        column++;
      }
      // A word that stands under no heading belongs with its neighbour.
      StringBuilder cell = new StringBuilder(words.text(i, true));
      int last = i;
      while (last + 1 < words.size()
          && words.isNext(last + 1)
          && column < width
          && (column + 1 == width || words.end(last + 1) <= titles.start(column + 1))) {
        cell.append(' ').append(words.text(++last, true));
      }
      if (column == width
          || words.end(last) <= titles.start(column)
          || !cells[column].isEmpty()
          || (column + 1 < width && words.end(last) > titles.start(column + 1))) {
        return null;
      }
      cells[column] = cell.toString();
      i = last + 1;
    }
    return Arrays.asList(cells);
  }
}
