package dd.io.cases.source.csv;

import dd.core.names.Names;
import dd.io.cases.meaning.Findings;
import dd.io.cases.meaning.Heading;
import dd.io.cases.meaning.Wanted;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Works out from a file's first lines how its cells stand to its header: R's row names, a trailing
 * separator, and Netica's and Hugin's columns of counts. The heading then binds every later line.
 */
final class TableEdges {
  private static final int PREVIEW = 20;

  private final String file;
  private final HeaderSearch header;
  private final Wanted wanted;
  private final Findings findings;
  private final List<List<String>> preview = new ArrayList<>();
  private String firstLine = "";

  private TableEdges(String file, HeaderSearch header, Wanted wanted, Findings findings) {
    this.file = file;
    this.header = header;
    this.wanted = wanted;
    this.findings = findings;
  }

  static Heading of(
      String file, Preview head, HeaderSearch header, Wanted wanted, Findings findings)
      throws IOException {
    TableEdges guess = new TableEdges(file, header, wanted, findings);
    boolean counted = header.fields.contains("#");
    for (Preview.Line line = head.record(header.next);
        line != null && guess.preview.size() < PREVIEW;
        line = head.record(line.next())) {
      List<String> fields = Fields.split(line.text(), header.separator);
      if (!Fields.isBlank(fields) && !line.text().startsWith("// ")) {
        guess.firstLine = guess.preview.isEmpty() ? line.text() : guess.firstLine;
        guess.preview.add(fields);
        if (fields.size() == header.fields.size() && !counted) {
          break;
        }
      }
    }
    return guess.heading();
  }

  private Heading heading() {
    List<String> names = new ArrayList<>(header.fields);
    int width =
        preview.isEmpty() || preview.stream().anyMatch(row -> row.size() != preview.get(0).size())
            ? names.size()
            : preview.get(0).size();
    int spare = 0;
    if (width == names.size() - 1 && names.get(0).equals("#")) {
      // NumPy writes its header as a comment.
      names.remove(0);
    } else if (width < names.size()
        && header.next > header.line
        && Fields.isBlank(names.subList(width, names.size()))) {
      names.subList(width, names.size()).clear();
    } else if (width == names.size() + 1 && header.next > header.line && hasRowNames()) {
      findings.warn(
          file
              + ": each line has one more field than the header, so the first is taken for a row"
              + " name");
      names.add(0, "");
    } else if (width > names.size() && endsEmpty()) {
      spare = width - names.size();
      names.addAll(Collections.nCopies(spare, ""));
    }
    return new Heading(file, header.line + 1L, names, Map.of(), weight(names), spare, quotesText());
  }

  private boolean endsEmpty() {
    return preview.stream()
        .allMatch(row -> Fields.isBlank(row.subList(header.fields.size(), row.size())));
  }

  /**
   * Row names are distinct. Where a trailing separator would explain the lines too, the states
   * decide.
   */
  private boolean hasRowNames() {
    List<String> firsts = preview.stream().map(row -> Names.trim(row.get(0))).toList();
    if (firsts.contains("") || new HashSet<>(firsts).size() < firsts.size()) {
      return false;
    }
    int shifted = wanted.statesIn(preview, header.match.roles(), 1);
    int unshifted = wanted.statesIn(preview, header.match.roles(), 0);
    if (shifted != unshifted) {
      return shifted > unshifted;
    }
    if (!endsEmpty()) {
      return firsts.size() > 1 || firsts.get(0).equals("1");
    }
    // R quotes its row numbers, which no writer does to a column of numbers unless it quotes all.
    if (firstLine.matches("(?s)\"\\d+\".*") && quotesText()) {
      return true;
    }
    if (firsts.size() > 3) {
      findings.warn(
          file
              + ": the lines have one more field than the header, which is taken for a trailing"
              + " separator; if they start with row names instead, give those a heading");
    }
    return false;
  }

  private int weight(List<String> names) {
    if (wanted.rules().weight != null) {
      return -1;
    }
    int netica = names.indexOf("NumCases");
    if (netica >= 0 && !wanted.isName("NumCases")) {
      findings.note("The column 'NumCases' counts the cases of each line.");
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
            || (firstLine.contains("\"") && !header.text.contains("\""));
    if (numbering || !hugin || Arrays.stream(numbers).anyMatch(Double::isNaN)) {
      return -1;
    }
    findings.warn(
        file
            + ": the column '#' is taken to count the cases of each line, as in Hugin's files; if"
            + " it numbers them, rename it");
    return 0;
  }

  /**
   * Returns whether the header is all in quotes, and the first line leaves only what R does bare.
   */
  private boolean quotesText() {
    if (!header.text.startsWith("\"") || !firstLine.contains("\"")) {
      return false;
    }
    return bareFields(header.text).allMatch(String::isEmpty)
        && bareFields(firstLine)
            .allMatch(
                field ->
                    List.of("", "NA", "TRUE", "FALSE").contains(field)
                        || !Double.isNaN(Names.number(field)));
  }

  private Stream<String> bareFields(String line) {
    return Fields.split(line.replaceAll("\"[^\"]*\"", ""), header.separator).stream()
        .map(Names::trim);
  }
}
