package dd.io.cases.lines;

import dd.core.InputException;
import dd.core.names.Bins;
import dd.core.names.Names;
import dd.core.support.Text;
import dd.io.cases.meaning.CaseSink;
import dd.io.cases.meaning.ColumnRoles;
import dd.io.cases.meaning.Wanted;
import dd.io.text.Fields;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Recognises the lines of a table that are no cases, by the heading and by the known states. */
final class StrayLines {
  static final String REPEATED_HEADER =
      "the header is repeated here; remove the line, or give the files one by one";

  /** The cells by which most rows are seen to be no header. */
  private static final int PROBES = 3;

  private final ColumnRoles columns;
  private final Wanted wanted;
  private final CaseSink sink;
  private final int[] used;
  private final int found;
  private final Map<String, Boolean> names = new HashMap<>();

  /** What a first line can be in place of a case. */
  enum Preamble {
    NONE,
    /** Each variable's number of states, which Benchpress and BiDAG put under the header. */
    SIZES,
    /** The header of a file whose columns were named as if it had none. */
    HEADER
  }

  StrayLines(ColumnRoles columns, CaseSink sink) {
    this.columns = columns;
    this.sink = sink;
    wanted = columns.wanted();
    int[] roles = columns.roles();
    used = IntStream.range(0, roles.length).filter(column -> roles[column] >= 0).toArray();
    found = wanted.match(columns.heading().names()).found();
  }

  /** Says how a row fails to keep to the heading, if it does. */
  Optional<InputException> misfit(List<String> cells) {
    int width = columns.heading().names().size();
    if (cells.size() == width) {
      int spare = columns.heading().spare();
      return spare == 0 || Fields.isBlank(cells.subList(width - spare, width))
          ? Optional.empty()
          : Optional.of(
              new InputException(
                      "the line has text after the last column, where the first lines have only a"
                          + " trailing separator")
                  .remedy(
                      "look for a stray separator, or if the lines start with row names, give those"
                          + " a heading"));
    }
    if (wanted.match(cells).found() == found && found > 1) {
      return Optional.of(new InputException(REPEATED_HEADER));
    }
    boolean spaced = String.join(" ", cells).strip().split(" +", -1).length == width;
    return Optional.of(
        new InputException(
                "the line has "
                    + Text.count(cells.size(), "field")
                    + " where "
                    + Text.number(width)
                    + " are expected")
            .remedy(
                (spaced ? "if spaces separate fields too, set {withSeparator} to space; else " : "")
                    + "look for a missing or stray separator or quote"));
  }

  /** Returns whether a row names the same variables as the header, in any order or letter case. */
  boolean looksLikeHeader(List<String> cells) {
    for (int i = 0; i < Math.min(used.length, Math.min(PROBES, cells.size() - found + 1)); i++) {
      if (resemblesName(cells.get(used[i]))) {
        return wanted.match(cells).found() >= found;
      }
    }
    return false;
  }

  private boolean resemblesName(String cell) {
    Boolean named = names.get(cell);
    if (named == null) {
      // One letter in another case is far more often a state, as in a, b, c under A, B, C.
      named =
          wanted.isName(cell)
              || (cell.length() > 1
                  && Double.isNaN(Bins.number(cell))
                  && wanted.resemblesName(cell));
      if (names.size() < 1_000) {
        names.put(cell, named);
      }
    }
    return named;
  }

  /**
   * Returns whether a row that looks like the header is one. It may be a case, as A, B under the
   * columns A and B is.
   *
   * @param rare whether such rows are few enough for it to count that their values occur nowhere
   *     else
   */
  boolean isHeader(List<String> cells, boolean rare) {
    return Arrays.stream(used).anyMatch(column -> isHeading(column, cells.get(column)))
        || (rare && !hasState(cells) && has(cells, CaseSink.Standing.UNSEEN));
  }

  /** Returns whether a cell is more like the name of a column than like a state. Thread-safe. */
  boolean isHeading(int column, String cell) {
    return switch (sink.standing(column, cell)) {
      case UNKNOWN -> wanted.resemblesName(cell);
      case LOOSE, MISSING -> wanted.isName(cell) && Double.isNaN(Names.number(cell));
      case EXACT, UNSEEN -> false;
    };
  }

  /** Returns whether some cell of a row means a known state. */
  boolean hasState(List<String> cells) {
    return has(cells, CaseSink.Standing.EXACT) || has(cells, CaseSink.Standing.LOOSE);
  }

  private boolean has(List<String> cells, CaseSink.Standing standing) {
    return !cells.isEmpty()
        && Arrays.stream(used)
            .anyMatch(column -> sink.standing(column, cells.get(column)) == standing);
  }

  /**
   * Says what the first of so many rows is.
   *
   * @param waiting a row that the sink has yet to see, or none
   */
  Preamble preamble(List<String> cells, List<String> waiting, long rows) {
    if (used.length < 2
        || !Arrays.stream(used)
            .allMatch(
                column ->
                    isForeign(column, cells.get(column), rows)
                        && (waiting.isEmpty() || !waiting.get(column).equals(cells.get(column))))) {
      return Preamble.NONE;
    }
    if (isSizes(cells)) {
      return Preamble.SIZES;
    }
    int[] roles = columns.roles();
    boolean words =
        IntStream.range(0, roles.length)
            .allMatch(
                column ->
                    roles[column] == Wanted.EXTRA
                        || Double.isNaN(Bins.number(Names.trim(cells.get(column)))));
    return words && wanted.rules().columns != null && !looksLikeHeader(cells)
        ? Preamble.HEADER
        : Preamble.NONE;
  }

  /** A value that no other row has says little, unless the others recur or are numbers. */
  private boolean isForeign(int column, String cell, long rows) {
    CaseSink.Standing standing = sink.standing(column, cell);
    return standing == CaseSink.Standing.UNKNOWN
        || (standing == CaseSink.Standing.UNSEEN
            && rows > 5
            && (3L * sink.states(column).size() <= rows - 2 || sink.sum(column) != 0));
  }

  /** Sizes lie above every code from 0, and most are just the number of states. */
  private boolean isSizes(List<String> cells) {
    int exact = 0;
    boolean fromZero = wanted.rules().firstCode == 0;
    for (int column : used) {
      double size = Names.number(Names.trim(cells.get(column)));
      Collection<String> states = sink.states(column);
      if (!(size >= states.size())
          || states.stream()
              .map(Names::number)
              .anyMatch(code -> code < 0 || code >= size || code % 1 > 0)) {
        return false;
      }
      exact += size == states.size() ? 1 : 0;
      fromZero |= states.contains("0");
    }
    return fromZero && 2 * exact > used.length;
  }
}
