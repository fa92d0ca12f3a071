package dd.io.cases.source.csv;

import dd.core.names.Formulas;
import dd.core.names.Names;
import dd.core.network.Network;
import dd.core.network.Variable;
import dd.core.support.Text;
import dd.io.cases.meaning.CodeBook;
import dd.io.cases.meaning.Findings;
import dd.io.cases.meaning.ReadOptions;
import dd.io.cases.meaning.Rows;
import dd.io.cases.meaning.Wanted;
import dd.io.results.CsvWriters;
import dd.io.text.Place;
import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** A code book as a CSV file, with the columns variable, column, value and state. */
public final class CodeBookCsv {
  private static final List<String> COLUMNS = List.of("variable", "column", "value", "state");

  private CodeBookCsv() {}

  /** Reads a file's text. */
  public static CodeBook read(String file, String text) {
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
            IntFunction<String> cell =
                role -> roles.contains(role) ? plain(cells.get(roles.indexOf(role))) : "";
            entries.add(
                new CodeBook.Entry(
                    cell.apply(0), cell.apply(1), cell.apply(2), cell.apply(3), line));
          });
    } catch (IOException e) {
      throw Place.failure("read", file, e);
    }
    return new CodeBook(file, entries);
  }

  private static String plain(String cell) {
    return cell.equals(Rows.QUOTED_NA) ? "NA" : Formulas.unguard(Names.trim(cell));
  }

  /** Writes the lines of a book. */
  public static void write(List<CodeBook.Entry> entries, Writer out) throws IOException {
    CsvWriter csv = CsvWriters.open(out, COLUMNS);
    for (CodeBook.Entry entry : entries) {
      csv.writeRecord(
          Stream.of(entry.variable(), entry.column(), entry.value(), entry.state())
              .map(Formulas::guard)
              .toList());
    }
    csv.flush();
  }
}
