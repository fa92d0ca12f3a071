package dd.io.cases.source;

import dd.core.Remark;
import dd.io.cases.meaning.Findings;
import dd.io.cases.meaning.Wanted;
import java.util.List;

/** The column by which Netica counts the cases of each line, in text and in workbooks. */
public final class NumCases {
  private NumCases() {}

  /** Returns its place, or -1 if there is none, it is a variable, or other weights were named. */
  public static int column(List<String> names, Wanted wanted, Findings findings) {
    int column = names.indexOf("NumCases");
    if (column < 0
        || wanted.rules().weight != null
        || wanted.match(names).roles()[column] != Wanted.EXTRA) {
      return -1;
    }
    findings.add(
        Remark.note("weight-column", "The column 'NumCases' counts the cases of each line."));
    return column;
  }
}
