package dd.io.cases.meaning;

import dd.core.names.Misspellings;
import dd.core.names.Names;
import dd.core.support.Text;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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
    boolean quotesText,
    Origin origin) {
  private static final int MOST_SUGGESTIONS = 20;

  /** Where rows come from, which decides what may be guessed of them. */
  public enum Origin {
    /** A table in which a person may have put a second header, an empty row or a total. */
    INFORMAL,
    /** A program's rows, or a format with a grammar. Every row is a case. */
    TYPED,
    /** The same, but a column is known only from the rows that have a value in it. */
    KEYED,
    /**
     * A data frame, whose cells are values: its numbers have no marks, and its texts no padding.
     */
    FRAME
  }

  /** Returns a heading that has only names. */
  public static Heading of(String file, long line, List<String> names, Origin origin) {
    return new Heading(file, line, names, Map.of(), -1, 0, false, origin);
  }

  /** Asks, for each of some names, whether a column without a use is meant. */
  String suggestions(List<String> absent, int[] roles) {
    List<String> unused =
        IntStream.range(0, roles.length)
            .filter(column -> roles[column] == Wanted.EXTRA)
            .mapToObj(column -> Names.trim(names.get(column)))
            .toList();
    return absent.stream()
        .limit(MOST_SUGGESTIONS)
        .flatMap(
            name ->
                Misspellings.nearest(name, unused)
                    .map(
                        near ->
                            " For " + Text.quote(name) + ", did you mean " + Text.quote(near) + "?")
                    .stream())
        .collect(Collectors.joining());
  }

  boolean isFrame() {
    return origin == Origin.FRAME;
  }

  /** Returns whether some rows may be no cases. */
  public boolean isInformal() {
    return origin == Origin.INFORMAL;
  }
}
