package dd.io.cases.source.xlsx;

import dd.core.Remark;
import dd.io.cases.meaning.Findings;
import dd.io.cases.meaning.Wanted;
import dd.io.text.Fields;
import dd.io.text.Place;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.dhatim.fastexcel.reader.CellAddress;

/**
 * Gives each cell of a merged range the value that the sheet shows across it. It serves one pass.
 */
final class MergedCells {
  private final String place;
  private final int[] roles;
  private final Findings findings;
  private final Queue<Range> ahead = new PriorityQueue<>(Comparator.comparingInt(Range::top));

  /** By column: the last range that has begun there, and its value. */
  private final Map<Integer, Map.Entry<Range, String>> open = new HashMap<>();

  private final Set<String> said = new HashSet<>();

  /** Rows count from 1, and columns from 0. */
  private record Range(String name, int top, int bottom, int left, int right) {}

  /** Takes ranges such as {@code A2:A5}, and the role of each column. */
  MergedCells(String place, List<String> ranges, int[] roles, Findings findings) {
    this.place = place;
    this.roles = roles;
    this.findings = findings;
    for (String range : ranges) {
      CellAddress first = new CellAddress(range.replaceFirst(":.*", ""));
      CellAddress last = new CellAddress(range.replaceFirst(".*:", ""));
      ahead.add(
          new Range(
              range, first.getRow() + 1, last.getRow() + 1, first.getColumn(), last.getColumn()));
    }
  }

  /**
   * Fills in the next row under the header. One without a value of its own is a tall case's rest.
   */
  List<String> fill(List<String> cells, int row) {
    while (!ahead.isEmpty() && ahead.element().top <= row) {
      Range range = ahead.remove();
      for (int column = range.left;
          range.top == row && column <= range.right && column < cells.size();
          column++) {
        open.put(column, Map.entry(range, cells.get(range.left)));
      }
    }
    open.values().removeIf(entry -> entry.getKey().bottom < row);
    if (!open.isEmpty() && !Fields.isBlank(cells)) {
      open.forEach(
          (column, entry) -> {
            if (roles[column] != Wanted.EXTRA
                && !entry.getValue().equals(cells.set(column, entry.getValue()))) {
              report(entry.getKey(), column);
            }
          });
    }
    return cells;
  }

  private void report(Range range, int column) {
    if (roles[column] == Wanted.WEIGHT) {
      throw Place.fault(
          place,
          range.top,
          "the weight in "
              + range.name
              + " is merged, and may be that of each line or of all; give each line its own");
    }
    if (column > range.left && said.add("across")) {
      findings.add(
          Remark.warning(
                  "merged-columns",
                  "a cell that is merged across columns, such as "
                      + range.name
                      + ", was read in each of them")
              .at(place, 0)
              .remedy("if it is a title or a note, remove its row"));
    } else if (column == range.left && said.add("down")) {
      findings.add(
          Remark.note(
              "merged-rows",
              "In "
                  + place
                  + ", a merged cell such as "
                  + range.name
                  + " was read in each of its rows."));
    }
  }
}
