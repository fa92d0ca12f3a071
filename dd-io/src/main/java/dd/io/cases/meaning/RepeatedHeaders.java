package dd.io.cases.meaning;

import dd.core.names.Decimals;
import dd.io.text.Place;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds a header among the rows of a source whose states are not declared. A row of names may be a
 * case, as A, B under the columns A and B is, so it is a header only if its values occur nowhere
 * else.
 */
final class RepeatedHeaders {

  private final ColumnRoles columns;
  private final Map<Cell, Long> inHeaders = new HashMap<>();
  private final int probe;
  private final Map<String, Boolean> names = new HashMap<>();
  private long firstLine;
  private long headers;

  private record Cell(SeenValues column, String value) {}

  RepeatedHeaders(ColumnRoles columns) {
    this.columns = columns;
    probe =
        IntStream.range(0, columns.roles.length)
            .filter(column -> columns.roles[column] >= 0)
            .findFirst()
            .orElse(0);
  }

  /** Returns whether a row looks like a header. Most are ruled out by one cell. */
  boolean see(List<String> cells, long line) {
    String cell = cells.get(probe);
    Boolean named = names.get(cell);
    if (named == null) {
      named =
          Double.isNaN(Decimals.parse(cell))
              ? columns.wanted.resemblesName(cell)
              : columns.wanted.isName(cell);
      if (names.size() < 1_000) {
        names.put(cell, named);
      }
    }
    if (!named || !columns.isHeader(cells)) {
      return false;
    }
    firstLine = headers++ == 0 ? line : firstLine;
    return true;
  }

  /** Notes a value of a row that looks like a header. */
  void add(SeenValues column, String value) {
    inHeaders.merge(new Cell(column, value), 1L, Long::sum);
  }

  void check(long rows, Findings findings) {
    boolean apart =
        inHeaders.entrySet().stream()
            .allMatch(
                entry -> entry.getKey().column.count(entry.getKey().value) <= entry.getValue());
    if (!inHeaders.isEmpty() && apart && 2 * headers <= rows) {
      findings.refuse(Place.fault(columns.heading.file(), firstLine, ColumnRoles.REPEATED_HEADER));
    }
  }
}
