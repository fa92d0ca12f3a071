package dd.io.cases.meaning;

import java.util.List;
import java.util.Map;

/**
 * What a source says of its columns.
 *
 * @param line where the names stand, or 0
 * @param names a name for each cell of a row; empty for a cell without one
 * @param states by column, the states that the format itself declares
 * @param weight the column that the format itself takes for a weight, or -1
 * @param spare how many cells at the end of a row must be empty, after a trailing separator
 * @param quotesText whether the source quotes all text, so that a bare NA is missing for certain
 */
public record Heading(
    String file,
    long line,
    List<String> names,
    Map<Integer, List<String>> states,
    int weight,
    int spare,
    boolean quotesText) {
  /** Returns a heading that has only names. */
  public static Heading of(String file, long line, List<String> names) {
    return new Heading(file, line, names, Map.of(), -1, 0, false);
  }
}
