package dd.io.cases.source.csv;

import dd.core.InputException;
import dd.io.cases.meaning.Wanted;
import dd.io.text.AlignedColumns;
import dd.io.text.Fields;
import dd.io.text.Place;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One way to turn the lines under a header into cells. Where a file could have several, it gets the
 * one under which every line of the preview has a cell for each name. That reading then binds the
 * rest of the file.
 *
 * @param aligned the columns, if their places part them and the separator does not
 * @param rows the first rows under this reading
 */
record Splitting(
    List<String> names, char separator, @Nullable AlignedColumns aligned, List<List<String>> rows) {
  /** A file with one possible reading needs only enough rows to show its edges. */
  private static final int FEW_ROWS = 20;

  static Splitting choose(String file, Preview preview, HeaderSearch.Found header, Wanted wanted)
      throws IOException {
    Decoration decoration = new Decoration(preview, header);
    char separator = header.separator();
    if (!decoration.isPossible() && separator != Fields.BLANKS) {
      return separated(file, preview, header);
    }
    List<String> lines = new ArrayList<>();
    long number = header.next();
    try {
      for (String line : preview.lines(header.next())) {
        number++;
        Optional.ofNullable(decoration.strip(line))
            .filter(text -> !text.isBlank())
            .ifPresent(lines::add);
      }

    } catch (InputException e) {
      throw e.at(file, number);
    }
    if (separator == Fields.BLANKS || Decoration.isPadded(header)) {
      return spaced(file, header, lines, List.copyOf(decoration.rules), wanted);
    }
    Splitting plain = by(separator, header.names(), lines);
    if (separator == '\t' && Decoration.isNetica(preview, header)) {
      // In Netica's files any run of tabs is one separator, and so may be a space.
      return Stream.of(Fields.TABS, Fields.BLANKS)
          .map(run -> by(run, Fields.split(header.text(), run), lines))
          .filter(Splitting::fits)
          .findFirst()
          .orElse(plain);
    }
    return plain;
  }

  private static Splitting separated(String file, Preview preview, HeaderSearch.Found header)
      throws IOException {
    List<List<String>> rows = new ArrayList<>();
    for (int index = header.next(); rows.size() < FEW_ROWS && preview.line(index) != null; ) {
      Preview.Passage record;
      List<String> cells;
      try {
        record = preview.record(index, header.separator());
        cells = Fields.split(record.text(), header.separator());
      } catch (InputException e) {
        throw e.at(file, index + 1L);
      }
      index = record.next();
      if (!Fields.isBlank(cells)) {
        rows.add(cells);
        if (cells.size() == header.names().size() && !header.names().contains("#")) {
          break;
        }
      }
    }
    return new Splitting(header.names(), header.separator(), null, rows);
  }

  private static Splitting by(char separator, List<String> names, List<String> lines) {
    return new Splitting(
        names, separator, null, lines.stream().map(line -> Fields.split(line, separator)).toList());
  }

  /** Blanks may part words, mark empty cells one by one, or pad columns. */
  private static Splitting spaced(
      String file,
      HeaderSearch.Found header,
      List<String> lines,
      List<String> rules,
      Wanted wanted) {
    List<Splitting> byWords =
        header.separator() == Fields.BLANKS
            ? List.of(
                by(Fields.ONE_SPACE, header.names(), lines),
                by(Fields.BLANKS, header.names(), lines))
            : List.of(by(header.separator(), header.names(), lines));
    Splitting words =
        byWords.stream()
            .filter(Splitting::fits)
            .findFirst()
            .orElse(byWords.get(byWords.size() - 1));
    boolean padded =
        header.text().startsWith(" ")
            || header.text().contains("  ")
            || lines.stream().anyMatch(line -> line.contains("  ") || line.startsWith(" "));
    AlignedColumns columns =
        padded
            ? AlignedColumns.of(
                    header.text(), lines, rules, name -> HeaderSearch.joinsWords(wanted, name))
                .orElse(null)
            : null;
    if (columns == null || wanted.match(columns.names()).found() < header.match().found()) {
      return words;
    }
    Splitting placed =
        new Splitting(
            columns.names(), Fields.BLANKS, columns, lines.stream().map(columns::cells).toList());
    if (!words.fits()) {
      return placed;
    }
    boolean gaps = placed.rows.stream().anyMatch(row -> row.contains(""));
    if (!columns.isNeat()
        || (gaps && words.separator == Fields.ONE_SPACE)
        || placed.equalsInCells(words)) {
      return words;
    }
    if (gaps) {
      int odd =
          IntStream.range(0, lines.size())
              .filter(i -> placed.rows.get(i).contains(""))
              .findFirst()
              .orElseThrow();
      throw Place.fault(
          file,
          header.next() + odd + 1L,
          "the words of this line do not stand under their headings; line them up, or put quotes"
              + " around a value with a space");
    }
    return placed;
  }

  private boolean equalsInCells(Splitting other) {
    return names.equals(other.names) && rows.equals(other.rows);
  }

  /** Returns whether each row has a cell for each name, or that and a row name of its own. */
  private boolean fits() {
    int width = rows.isEmpty() ? names.size() : rows.get(0).size();
    return rows.stream().allMatch(row -> row.size() == width)
        && (width == names.size()
            || (width == names.size() - 1 && names.get(0).equals("#"))
            || (width == names.size() + 1 && TableEdges.startDistinctly(rows)));
  }
}
