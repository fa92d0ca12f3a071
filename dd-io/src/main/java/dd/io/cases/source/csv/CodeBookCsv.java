package dd.io.cases.source.csv;

import dd.core.names.Formulas;
import dd.core.names.Names;
import dd.core.network.Network;
import dd.core.network.Variable;
import dd.core.support.Text;
import dd.io.cases.meaning.CodeBook;
import dd.io.cases.meaning.Findings;
import dd.io.cases.meaning.ReadOptions;
import dd.io.cases.meaning.Wanted;
import dd.io.results.CsvWriters;
import dd.io.text.Fields;
import dd.io.text.Place;
import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A code book as a CSV file, with the columns variable, column, value and state. */
public final class CodeBookCsv {
  private static final List<String> COLUMNS = List.of("variable", "column", "value", "state");

  private CodeBookCsv() {}

  /** Reads a file's text. */
  public static CodeBook read(String file, String text) {
    return new CodeBook(file, read(file, text, new ArrayList<>()));
  }

  /** Returns the entries, and adds the header and each line as they stand to a list. */
  private static List<CodeBook.Entry> read(String file, String text, List<List<String>> lines) {
    Network columns =
        Network.of(
            "", COLUMNS.stream().map(name -> Variable.of(name, List.of(), List.of())).toList());
    Wanted wanted = new Wanted(columns, new ReadOptions());
    List<CodeBook.Entry> entries = new ArrayList<>();
    try {
      TextRows rows =
          new TextRows(
              file,
              new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
              wanted,
              new Findings(warning -> {}, note -> {}, false));
      List<Integer> roles =
          Arrays.stream(wanted.match(rows.heading().names()).roles()).boxed().toList();
      if (!roles.contains(0)
          || roles.contains(2) != roles.contains(3)
          || !(roles.contains(1) || roles.contains(2))) {
        throw Place.fault(
            file,
            rows.heading().line(),
            "a code book needs the header " + String.join(",", COLUMNS));
      }
      lines.add(rows.heading().names());
      rows.read(
          (cells, line) -> {
            if (Fields.isBlank(cells)) {
              return;
            }
            if (cells.size() != roles.size()) {
              throw Place.fault(
                  file,
                  line,
                  "the line has "
                      + Text.count(cells.size(), "field")
                      + " where "
                      + roles.size()
                      + " are expected; put quotes around a value with a comma");
            }
            lines.add(
                cells.stream()
                    .map(field -> field.equals(Fields.QUOTED_NA) ? "NA" : field)
                    .toList());
            IntFunction<String> cell =
                role -> roles.contains(role) ? plain(cells.get(roles.indexOf(role))) : "";
            entries.add(
                new CodeBook.Entry(
                    cell.apply(0), cell.apply(1), cell.apply(2), cell.apply(3), line));
          });
    } catch (IOException e) {
      throw Place.failure("read", file, e);
    }
    return entries;
  }

  private static String plain(String cell) {
    return cell.equals(Fields.QUOTED_NA) ? "NA" : Formulas.unguard(Names.trim(cell));
  }

  /**
   * Returns the text of a book, which may be empty, with those of some entries that say something
   * new.
   */
  public static String extended(String file, String text, List<CodeBook.Entry> entries) {
    List<List<String>> lines = new ArrayList<>();
    List<CodeBook.Entry> known = text.isBlank() ? List.of() : read(file, text, lines);
    List<String> header = new ArrayList<>(lines.isEmpty() ? List.of() : lines.remove(0));
    COLUMNS.stream()
        .filter(name -> new Names(header).asColumn(name) < 0)
        .toList()
        .forEach(header::add);
    Set<List<String>> subjects =
        known.stream().flatMap(CodeBookCsv::subjects).collect(Collectors.toSet());
    Names places = new Names(header);
    for (CodeBook.Entry entry : entries) {
      if (subjects(entry).limit(1).noneMatch(subjects::contains)) {
        List<String> line = new ArrayList<>(Collections.nCopies(header.size(), ""));
        List<String> cells =
            List.of(entry.variable(), entry.column(), entry.value(), entry.state());
        IntStream.range(0, cells.size())
            .forEach(i -> line.set(places.asColumn(COLUMNS.get(i)), Formulas.guard(cells.get(i))));
        lines.add(line);
      }
    }
    StringWriter out = new StringWriter();
    try (CsvWriter csv = CsvWriters.open(out, header)) {
      for (List<String> line : lines) {
        csv.writeRecord(
            IntStream.range(0, header.size())
                .mapToObj(i -> i < line.size() ? line.get(i) : "")
                .toList());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }

  /** Returns what an entry settles, the main thing first. */
  private static Stream<List<String>> subjects(CodeBook.Entry entry) {
    String variable = Names.key(entry.variable());
    return Stream.of(
            List.of(
                variable, "value", entry.value().equals(CodeBook.BLANK_RANGE) ? "" : entry.value()),
            List.of(variable, "column", entry.column().isEmpty() ? "" : "any"),
            List.of(variable, "state", entry.state()))
        .filter(subject -> !subject.get(2).isEmpty());
  }
}
