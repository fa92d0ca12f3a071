package dd.io.cases.lines;

import dd.core.Remark;
import dd.core.names.Bins;
import dd.core.names.Names;
import dd.core.support.Text;
import dd.io.cases.meaning.CaseSink;
import dd.io.cases.meaning.ColumnRoles;
import dd.io.cases.meaning.Findings;
import dd.io.cases.meaning.TotalLabels;
import dd.io.cases.meaning.Wanted;
import dd.io.text.Place;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;

/**
 * The last line of a table, which may sum the others. It is known by its arithmetic in any
 * language, and by its label in many.
 *
 * @param cells empty if no line is in doubt
 */
record TotalLine(ColumnRoles columns, CaseSink sink, List<String> cells, Findings findings) {
  private static boolean isSum(double value, double rest) {
    return rest > 0 && Math.abs(value - rest) <= 1e-9 * rest;
  }

  /**
   * Before its values become states, refuses a line that sums the weights or a column of numbers.
   *
   * @param others how many rows came before it, and {@code weight} what those weigh
   */
  void check(long line, long others, double weight) {
    List<String> labels = new ArrayList<>();
    int sums = !cells.isEmpty() && others > 1 && isSum(columns.roughWeight(cells), weight) ? 1 : 0;
    int blanks = 0;
    int[] roles = columns.roles();
    for (int column = 0; column < cells.size(); column++) {
      String cell = Names.trim(cells.get(column));
      if (roles[column] < 0 || Double.isNaN(sink.sum(column))) {
        continue;
      }
      if (sink.standing(column, cell) == CaseSink.Standing.MISSING) {
        blanks++;
      } else if (sink.standing(column, cell) != CaseSink.Standing.UNSEEN) {
        return;
      } else if (others > 2 && isSum(Bins.number(cell), sink.sum(column))) {
        sums++;
      } else {
        labels.add(cell);
      }
    }
    if (new HashSet<>(labels).size() <= 1) {
      judge(line, labels, sums, blanks, others);
    }
  }

  private void judge(long line, List<String> labels, int sums, int blanks, long others) {
    String file = columns.heading().file();
    // One sum can be chance. A second, or a label that stands for several columns, cannot.
    if (sums > 0 && sums + blanks + labels.size() > 1) {
      findings.refuse(
          Place.fault(
              file,
              line,
              "this line, "
                  + Text.list(cells)
                  + ", sums the others; remove it, or if it is a case, declare the states in the"
                  + " network"));
    } else if (blanks > 0 && labels.size() == 1 && others > 3) {
      findings.add(
          Remark.warning(
                  "total-line",
                  Text.list(labels) + " stands alone on the last line, and was taken as a state")
              .at(file, line)
              .remedy("if it is a total or a footnote, remove the line"));
    }
  }

  /**
   * Once it has been counted, warns of a line that has a total's label outside the variables, or
   * weighs as much as the others.
   *
   * @param weight that of all rows, with this one
   */
  void warn(long others, double weight) {
    String file = columns.heading().file();
    int[] roles = columns.roles();
    for (int column = 0; column < cells.size(); column++) {
      if (roles[column] == Wanted.EXTRA && TotalLabels.isLabel(cells.get(column))) {
        findings.add(
            Remark.warning(
                    "total-line",
                    "the last line is labelled "
                        + Text.quote(cells.get(column))
                        + ", and was counted as a case")
                .at(file, 0)
                .remedy("if it sums the others, remove it"));
        return;
      }
    }
    if (!cells.isEmpty()
        && others > 2
        && isSum(columns.roughWeight(cells), weight - columns.roughWeight(cells))) {
      findings.add(
          Remark.warning(
                  "total-line",
                  "the last line, " + Text.list(cells) + ", weighs as much as all others together")
              .at(file, 0)
              .remedy("if it is their total, remove it"));
    }
  }
}
