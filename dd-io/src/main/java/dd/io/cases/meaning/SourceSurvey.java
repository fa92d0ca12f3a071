package dd.io.cases.meaning;

import dd.core.InputException;
import dd.core.names.Bins;
import dd.core.names.Formulas;
import dd.core.names.Names;
import dd.core.support.Text;
import dd.io.text.Fields;
import dd.io.text.Place;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One source's part in a {@link StateSurvey}. It keeps lines that are no cases from making states.
 */
final class SourceSurvey implements Rows.Sink {
  private final ColumnRoles columns;
  private final Findings findings;
  private final Set<Integer> failed;
  private final MissingTokens tokens;
  private final RepeatedHeaders headers;

  /** By column; null where the states are known. */
  private final @Nullable SeenValues[] seen;

  private final double[] quotedNas;
  private boolean bareNa;
  private long rows;
  private double weights;

  /** The first and last rows wait for the others, which show whether they are cases. */
  private @Nullable Row first;

  private @Nullable Row last;

  private record Row(List<String> cells, long line, double weight) {}

  SourceSurvey(
      ColumnRoles columns, Map<Integer, SeenValues> open, Set<Integer> failed, Findings findings) {
    this.columns = columns;
    this.failed = failed;
    this.findings = findings;
    tokens = new MissingTokens(columns.wanted.rules);
    headers = new RepeatedHeaders(columns);
    seen = new SeenValues[columns.roles.length];
    quotedNas = new double[seen.length];
    for (int column = 0; column < seen.length; column++) {
      SeenValues values = open.get(columns.roles[column]);
      seen[column] = values;
      if (values != null) {
        values.file = columns.heading.file();
        values.sum = 0;
        CodeBook.Page page = columns.wanted.pages.get(columns.roles[column]);
        values.declare(
            columns.heading.states().getOrDefault(column, List.of()).stream()
                .map(state -> Objects.requireNonNullElse(page.meaning(state), state))
                .filter(state -> !tokens.isNamed(state))
                .toList());
      }
    }
  }

  @Override
  public void accept(List<String> cells, long line) {
    if (!columns.isCase(cells, line)) {
      return;
    }
    double weight = 1;
    for (int column = 0; column < seen.length; column++) {
      double given =
          columns.roles[column] == Wanted.WEIGHT ? Names.number(Names.trim(cells.get(column))) : 1;
      weight *= given >= 0 ? given : 1;
    }
    Row row = new Row(new ArrayList<>(cells), line, weight);
    if (!columns.heading.isText()) {
      add(row);
      return;
    }
    if (first == null) {
      first = row;
      return;
    }
    if (last != null) {
      add(last);
    }
    last = row;
  }

  private void add(Row row) {
    rows++;
    weights += row.weight;
    boolean header = columns.heading.isText() && headers.see(row.cells, row.line);
    for (int column = 0; column < seen.length; column++) {
      SeenValues values = seen[column];
      bareNa |= row.cells.get(column).equals("NA");
      String value =
          values == null || failed.contains(columns.roles[column])
              ? ""
              : value(column, row.cells.get(column));
      if (values == null || value.isEmpty()) {
        continue;
      }
      if (value.equals(Fields.QUOTED_NA)) {
        quotedNas[column]++;
        continue;
      }
      try {
        checkEncoding(value, column);
        values.add(value, row.weight);
      } catch (InputException e) {
        findings.refuse(
            (header ? new InputException(ColumnRoles.REPEATED_HEADER) : e)
                .at(columns.heading.file(), row.line));
        failed.add(columns.roles[column]);
      }
      if (header) {
        headers.add(values, value);
      }
    }
  }

  /** Returns a cell as a state's name, or the empty text if it is missing. */
  private String value(int column, String text) {
    boolean quotedNa = text.equals(Fields.QUOTED_NA);
    String cell = quotedNa ? "NA" : Formulas.unguard(Names.trim(text));
    String meaning = columns.wanted.pages.get(columns.roles[column]).meaning(cell);
    if (meaning != null) {
      return meaning;
    }
    return !tokens.isMissing(cell) ? cell : quotedNa && !tokens.isNamed(cell) ? text : "";
  }

  /** Windows-1252 has no letters at these places, so the bytes were another encoding's. */
  private void checkEncoding(String value, int column) {
    for (int i = 0; i < value.length(); i++) {
      if (value.charAt(i) >= 0x80 && value.charAt(i) < 0xa0) {
        throw new InputException(
            "the value "
                + Text.quote(value)
                + " in column "
                + Text.quote(columns.heading.names().get(column))
                + " is neither UTF-8 nor Windows-1252; name the file's encoding by withEncoding");
      }
    }
  }

  void finish() {
    if (first != null && last != null) {
      if (rows <= 3 || !(isSizes(first, last) || isOtherHeader(first, last))) {
        add(first);
      }
      checkTotal(last);
    }
    Row remaining = last != null ? last : first;
    if (remaining != null) {
      add(remaining);
    }
    headers.check(rows, findings);
    for (int column = 0; column < seen.length; column++) {
      SeenValues values = seen[column];
      // A writer that leaves some NA bare means the text where it quotes it.
      if (values != null && quotedNas[column] > 0 && bareNa && columns.heading.quotesText()) {
        values.add("NA", quotedNas[column]);
      }
    }
  }

  /**
   * Returns whether a row holds only texts of its own, in columns whose other values recur or are
   * numbers.
   */
  private boolean isOtherHeader(Row row, Row waiting) {
    return columns.present().cardinality() > 1
        && columns.couldBeOtherHeader(row.cells)
        && columns.wanted.statesIn(List.of(row.cells), columns.roles, 0) == 0
        && IntStream.range(0, seen.length)
            .allMatch(
                column -> {
                  SeenValues values = seen[column];
                  String value = values == null ? "" : value(column, row.cells.get(column));
                  return values == null
                      || (!value.isEmpty()
                          && values.count(value) == 0
                          && !value.equals(value(column, waiting.cells.get(column)))
                          && (3L * values.values().size() <= rows || values.sum != 0));
                });
  }

  /**
   * Returns whether each value of a row is one more than the largest of its column's codes from 0.
   */
  private boolean isSizes(Row row, Row waiting) {
    int exact = 0;
    int variables = 0;
    for (int column = 0; column < seen.length; column++) {
      SeenValues values = seen[column];
      if (values != null) {
        double size = Names.number(value(column, row.cells.get(column)));
        Set<String> others = new HashSet<>(values.values());
        others.add(value(column, waiting.cells.get(column)));
        others.remove("");
        if (!others.stream()
            .map(Names::number)
            .allMatch(code -> code >= 0 && code < size && code == Math.rint(code))) {
          return false;
        }
        exact += size == others.size() ? 1 : 0;
        variables++;
      }
    }
    return variables > 1 && 2 * exact > variables;
  }

  /**
   * Refuses a last line that has only values of its own, and sums the weights or a column of
   * numbers.
   */
  private void checkTotal(Row row) {
    List<String> labels = new ArrayList<>();
    int sums = rows > 1 && Totals.isSum(row.weight, weights) ? 1 : 0;
    int blanks = 0;
    for (int column = 0; column < seen.length; column++) {
      SeenValues values = seen[column];
      String value = values == null ? "" : value(column, row.cells.get(column));
      if (values == null || value.isEmpty()) {
        blanks += values == null ? 0 : 1;
      } else if (values.count(value) > 0) {
        return;
      } else if (rows > 2 && Totals.isSum(Bins.number(value), values.sum)) {
        sums++;
      } else {
        labels.add(value);
      }
    }
    judgeTotal(row, labels, sums, blanks);
  }

  private void judgeTotal(Row row, List<String> labels, int sums, int blanks) {
    // One sum can be chance. A second, or a label that stands for several columns, cannot.
    boolean oneLabel = new HashSet<>(labels).size() <= 1;
    if (oneLabel && sums > 0 && sums + blanks + labels.size() > 1) {
      findings.refuse(
          Place.fault(
              columns.heading.file(),
              row.line,
              "this line, "
                  + Text.list(row.cells)
                  + ", sums the others; remove it, or if it is a case, declare the states in the"
                  + " network"));
    } else if (oneLabel && blanks > 0 && labels.size() == 1 && rows > 3) {
      findings.warn(
          Place.of(columns.heading.file(), row.line)
              + ": "
              + Text.list(labels)
              + " stands alone on the last line, and was taken as a state; if it is a total or a"
              + " footnote, remove the line");
    }
  }
}
