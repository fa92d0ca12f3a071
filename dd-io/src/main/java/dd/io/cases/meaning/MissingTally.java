package dd.io.cases.meaning;

import dd.core.Remark;
import dd.core.support.CaseBlock;
import dd.core.support.Text;
import java.util.ArrayList;
import java.util.List;

/** Tallies the missing cells of a source's columns, to name those that lose much of their data. */
final class MissingTally {
  /** A column that misses this share of its cells may hold a state that passes for missing. */
  private static final double MUCH = 1.0 / 3;

  private final ColumnRoles columns;
  private final int[] variables;
  private final long[] missing;
  private long rows;

  MissingTally(ColumnRoles columns) {
    this.columns = columns;
    variables = columns.present().stream().toArray();
    missing = new long[variables.length];
  }

  void add(CaseBlock cases) {
    int size = cases.size();
    for (int i = 0; i < variables.length; i++) {
      missing[i] += negatives(cases.columns()[variables[i]], size);
    }
    rows += size;
  }

  private static int negatives(int[] column, int size) {
    int count = 0;
    for (int i = 0; i < size; i++) {
      count += column[i] >>> 31;
    }
    return count;
  }

  void report(Findings findings) {
    List<String> names = new ArrayList<>();
    long most = 0;
    for (int i = 0; i < variables.length; i++) {
      String name = columns.wanted.network.variable(variables[i]).name();
      if (missing[i] > MUCH * rows && !name.equals(columns.wanted.rules.target)) {
        names.add(name);
        most = Math.max(most, missing[i]);
      }
    }
    if (!names.isEmpty() && !findings.isChecking()) {
      findings.add(
          Remark.warning(
                  "many-missing",
                  (names.size() > 1 ? "up to " : "")
                      + Text.number((double) most)
                      + " of "
                      + Text.count((double) rows, "cell")
                      + " are missing in "
                      + Text.list(names))
              .at(columns.heading.file(), 0)
              .remedy(
                  columns.heading.isFrame()
                      ? ""
                      : "if a token such as NA is a state there, use {withKeptTokens}"));
    }
  }
}
