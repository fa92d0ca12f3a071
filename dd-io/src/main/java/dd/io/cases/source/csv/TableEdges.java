package dd.io.cases.source.csv;

import dd.core.Remark;
import dd.core.names.Names;
import dd.io.cases.meaning.Findings;
import dd.io.cases.meaning.Heading;
import dd.io.cases.meaning.Wanted;
import dd.io.cases.source.NumCases;
import dd.io.text.Fields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Works out from a file's first lines how its cells stand to its header: R's row names, a trailing
 * separator, and Hugin's column of counts. The heading then binds every later line.
 */
final class TableEdges {
  private final String file;
  private final HeaderSearch.Found header;
  private final Splitting splitting;
  private final Wanted wanted;
  private final Findings findings;
  private final List<List<String>> preview;
  private final String firstLine;

  TableEdges(
      String file,
      HeaderSearch.Found header,
      Splitting splitting,
      String firstLine,
      Wanted wanted,
      Findings findings) {
    this.file = file;
    this.header = header;
    this.splitting = splitting;
    this.firstLine = firstLine;
    this.wanted = wanted;
    this.findings = findings;
    preview = splitting.rows();
  }

  /** Returns whether each row starts with a text of its own, as a row name is. */
  static boolean startDistinctly(List<List<String>> rows) {
    return rows.stream()
            .map(row -> Names.trim(row.get(0)))
            .filter(first -> !first.isEmpty())
            .distinct()
            .count()
        == rows.size();
  }

  Heading heading() {
    List<String> names = new ArrayList<>(splitting.names());
    int width =
        preview.isEmpty()
                || preview.get(0).isEmpty()
                || preview.stream().anyMatch(row -> row.size() != preview.get(0).size())
            ? names.size()
            : preview.get(0).size();
    int spare = 0;
    if (width == names.size() - 1 && names.get(0).equals("#")) {
      // NumPy writes its header as a comment.
      names.remove(0);
    } else if (width < names.size()
        && header.next() > header.line()
        && Fields.isBlank(names.subList(width, names.size()))) {
      names.subList(width, names.size()).clear();
    } else if (width == names.size() + 1 && header.next() > header.line() && hasRowNames()) {
      findings.add(
          Remark.warning(
                  "row-names",
                  "each line has one more field than the header, so the first is taken for a row"
                      + " name")
              .at(file, 0));
      names.add(0, "");
    } else if (width > names.size() && endsEmpty()) {
      spare = width - names.size();
      names.addAll(Collections.nCopies(spare, ""));
    }
    return new Heading(
        file,
        header.line() + 1L,
        names,
        Map.of(),
        weight(names),
        spare,
        quotesText(),
        Heading.Origin.INFORMAL);
  }

  private boolean endsEmpty() {
    return preview.stream()
        .allMatch(row -> Fields.isBlank(row.subList(splitting.names().size(), row.size())));
  }

  /**
   * Row names are distinct. Where a trailing separator would explain the lines too, the states
   * decide.
   */
  private boolean hasRowNames() {
    if (!startDistinctly(preview)) {
      return false;
    }
    int shifted = wanted.statesIn(preview, header.match().roles(), 1);
    int unshifted = wanted.statesIn(preview, header.match().roles(), 0);
    if (shifted != unshifted) {
      return shifted > unshifted;
    }
    if (!endsEmpty()) {
      return preview.size() > 1 || List.of("0", "1").contains(preview.get(0).get(0));
    }
    // R quotes its row numbers, which no writer does to a column of numbers unless it quotes all.
    if (firstLine.matches("(?s)\"\\d+\".*") && quotesText()) {
      return true;
    }
    if (preview.size() > 3) {
      findings.add(
          Remark.warning(
                  "trailing-separator",
                  "the lines have one more field than the header, which is taken for a trailing"
                      + " separator")
              .at(file, 0)
              .remedy("if they start with row names instead, give those a heading"));
    }
    return false;
  }

  private int weight(List<String> names) {
    int netica = NumCases.column(names, wanted, findings);
    if (netica >= 0 || wanted.rules().weight != null) {
      return netica;
    }

    if (names.isEmpty() || !names.get(0).equals("#") || wanted.isName("#")) {
      return -1;
    }
    double[] numbers =
        preview.stream().mapToDouble(row -> Names.number(Names.trim(row.get(0)))).toArray();
    boolean numbering =
        numbers.length > 1
            && numbers[0] < numbers[numbers.length - 1]
            && IntStream.range(1, numbers.length).allMatch(i -> numbers[i] >= numbers[i - 1]);
    boolean hugin =
        file.matches("(?i).*\\.dat(\\.gz)?")
            || (firstLine.contains("\"") && !header.text().contains("\""));
    if (numbering || !hugin || Arrays.stream(numbers).anyMatch(Double::isNaN)) {
      return -1;
    }
    findings.add(
        Remark.warning(
                "weight-column",
                "the column '#' is taken to count the cases of each line, as in Hugin's files")
            .at(file, 0)
            .remedy("if it numbers them, rename it"));
    return 0;
  }

  /**
   * Returns whether the header is all in quotes, and the first line leaves only what R does bare.
   */
  private boolean quotesText() {
    if (!header.text().startsWith("\"") || !firstLine.contains("\"")) {
      return false;
    }
    return bareFields(header.text()).allMatch(String::isEmpty)
        && bareFields(firstLine)
            .allMatch(
                field ->
                    List.of("", "NA", "TRUE", "FALSE").contains(field)
                        || !Double.isNaN(Names.number(field)));
  }

  private Stream<String> bareFields(String line) {
    return Fields.split(line.replaceAll("\"[^\"]*\"", ""), header.separator()).stream()
        .map(Names::trim);
  }
}
