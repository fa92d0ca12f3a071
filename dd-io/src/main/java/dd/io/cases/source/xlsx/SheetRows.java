package dd.io.cases.source.xlsx;

import dd.core.InputException;
import dd.core.Remark;
import dd.core.support.Text;
import dd.io.cases.lines.Ledger;
import dd.io.cases.lines.Rows;
import dd.io.cases.meaning.Findings;
import dd.io.cases.meaning.Heading;
import dd.io.cases.meaning.Wanted;
import dd.io.cases.source.NumCases;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** The rows of the sheet of a workbook that has the wanted columns. It streams them. */
public final class SheetRows implements Rows, Closeable {
  private static final int HEADER_ROWS = 120;
  private static final int MOST_ROWS = 1 << 20;

  private final String file;
  private final ReadableWorkbook workbook;
  private final Wanted wanted;
  private final Findings findings;
  private final Map<Integer, Shown> formats = new HashMap<>();
  private final Table table;
  private final Packing packing;
  private final MergedCells merged;

  /** Each column's role, with Netica's column of weights. */
  private final int[] roles;

  /** By column, once the rows are read: which numbers are taken by their value. */
  private List<Predicate<String>> byValue = List.of();

  /** The first number that named a state only as it is shown. */
  private String rounded = "";

  /**
   * A sheet, with the row that names the most variables, and whether any text stands above that.
   */
  private record Table(
      Sheet sheet, int line, List<String> names, Wanted.Match match, boolean titled) {}

  /** Opens a workbook, under the name that messages will use, and finds the sheet. */
  public SheetRows(
      String file, Path path, Callable<Path> temporary, Wanted wanted, Findings findings)
      throws IOException {
    this.file = file;
    this.wanted = wanted;
    this.findings = findings;
    packing = guarded(() -> Packing.check(path));
    workbook =
        guarded(
            () -> {
              Path usable =
                  packing.hasIsoDates ? Packing.withDatesAsText(path, temporary.call()) : path;
              return new ReadableWorkbook(
                  usable.toFile(), new ReadingOptions(packing.hasStyles, false));
            });
    try {
      table = guarded(this::choose);
      int weight = NumCases.column(table.names, wanted, findings.silent());
      roles =
          IntStream.range(0, table.names.size())
              .map(column -> column == weight ? Wanted.WEIGHT : table.match.roles()[column])
              .toArray();
      merged =
          guarded(
              () ->
                  new MergedCells(
                      place(),
                      packing.hasMerges ? Packing.merges(path, table.sheet.getId()) : List.of(),
                      roles,
                      findings));
    } catch (InputException e) {
      workbook.close();
      throw e;
    }
    findings.add(
        Remark.note(
                "sheet",
                "Read the sheet " + Text.quote(table.sheet.getName()) + " of " + file + ".")
            .in(file, 0));
    if (table.titled) {
      findings.add(
          Remark.warning(
              "skipped-title",
              place()
                  + ": the header is in row "
                  + table.line
                  + ", and the text above it was skipped"));
    }
  }

  /** The library reports a broken file by exceptions of many kinds. */
  private <T> T guarded(Callable<T> step) {
    try {
      return step.call();
    } catch (InputException e) {
      throw e.at(file, 0);
    } catch (Exception e) {
      throw new InputException(
              "the workbook is damaged, or of a kind that ddnet does not read; save it again as"
                  + " xlsx, or as CSV",
              e)
          .at(file, 0);
    }
  }

  private String place() {
    return file + ", sheet " + Text.quote(table.sheet.getName());
  }

  private Table choose() throws IOException {
    String name = wanted.rules().sheet;
    List<Table> tables = new ArrayList<>();
    for (Sheet sheet : workbook.getSheets().toList()) {
      if (name == null
          ? sheet.getVisibility() == SheetVisibility.VISIBLE
          : name.equalsIgnoreCase(sheet.getName())) {
        header(sheet).ifPresent(tables::add);
      }
    }
    int most = tables.stream().mapToInt(found -> found.match.found()).max().orElse(0);
    List<Table> best = tables.stream().filter(found -> found.match.found() == most).toList();
    if (best.isEmpty()) {
      throw new InputException(
          "no sheet "
              + (name == null ? "" : "called " + Text.quote(name) + " ")
              + "holds anything; the sheets are "
              + Text.list(workbook.getSheets().map(Sheet::getName).toList()));
    }
    if (best.size() > 1 && most > 0) {
      throw new InputException(
              "the sheets "
                  + Text.list(best.stream().map(found -> found.sheet.getName()).toList())
                  + " all have the columns")
          .remedy("choose one by {withSheet}");
    }
    return best.get(0);
  }

  private Optional<Table> header(Sheet sheet) throws IOException {
    List<String> given = wanted.givenNames();
    Table best = null;
    try (Stream<Row> rows = sheet.openStream()) {
      for (Iterator<Row> next = rows.limit(HEADER_ROWS).iterator();
          next.hasNext() && (best == null || best.match.found() < wanted.size()); ) {
        Row row = next.next();
        List<String> names = texts(row, row.getCellCount());
        if (names.stream().allMatch(String::isBlank)) {
          continue;
        }
        if (given != null) {
          return Optional.of(
              new Table(sheet, row.getRowNum() - 1, given, wanted.match(given), false));
        }
        Wanted.Match match = wanted.match(names);
        best =
            best == null || match.found() > best.match.found()
                ? new Table(sheet, row.getRowNum(), names, match, best != null)
                : best;
      }
    }
    return Optional.ofNullable(best);
  }

  private List<String> texts(Row row, int width) {
    List<String> texts = new ArrayList<>(width);
    for (int column = 0; column < width; column++) {
      Cell cell = column < row.getCellCount() ? row.getCell(column) : null;
      texts.add(
          cell == null
              ? ""
              : text(cell, column < byValue.size() ? byValue.get(column) : value -> false));
    }
    return texts;
  }

  private String text(Cell cell, Predicate<String> takesValue) {
    if (cell.getValue() instanceof BigDecimal number) {
      int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
      Shown format = formats.computeIfAbsent(id, key -> new Shown(id, cell.getDataFormatString()));
      String shown = format.of(number, cell::asDate);
      String value = format.unrounded(number).orElse(shown);
      if (value.equals(shown) || takesValue.test(value)) {
        return value;
      }
      rounded =
          rounded.isEmpty() && !byValue.isEmpty()
              ? value + " in " + cell.getAddress() + " as " + shown
              : rounded;
      return shown;
    }
    return cell.getValue() instanceof Boolean truth
        ? truth.toString().toUpperCase(Locale.ROOT)
        : cell.getText();
  }

  @Override
  public Heading heading() {
    return new Heading(
        place(),
        table.line,
        table.names,
        Map.of(),
        NumCases.column(table.names, wanted, findings),
        0,
        false,
        Heading.Origin.INFORMAL);
  }

  @Override
  public long read(Sink sink) {
    int header = wanted.givenNames() == null ? 1 : 0;
    sink.count(Ledger.Entry.HEADER, header);
    sink.count(Ledger.Entry.ABOVE_HEADER, table.line - header);

    byValue = Arrays.stream(table.match.roles()).mapToObj(wanted::takesByValue).toList();

    if (packing.isUncalculated && packing.hasFormulas) {
      // A zero in place of a value would be refused first as no state, which hides the cause.
      eachRow(row -> {});
    }
    long[] line = {table.line};
    long[] hidden = {0};
    eachRow(
        row -> {
          hidden[0] += row.isHidden() ? 1 : 0;
          // A workbook leaves its empty rows out.
          while (++line[0] < Math.min(row.getRowNum(), MOST_ROWS)) {
            sink.accept(List.of(), line[0]);
          }
          sink.accept(
              merged.fill(guarded(() -> texts(row, table.names.size())), row.getRowNum()),
              row.getRowNum());
        });
    if (!rounded.isEmpty()) {
      findings.add(
          Remark.note(
              "shown-numbers",
              "In "
                  + place()
                  + ", numbers that name states were taken as they are shown, such as "
                  + rounded
                  + "."));
    }
    if (hidden[0] > 0) {
      findings.add(
          Remark.warning(
                  "hidden-rows",
                  place()
                      + ": "
                      + Text.count((double) hidden[0], "hidden or filtered row")
                      + " counted too")
              .remedy("delete any that should not"));
    }
    return line[0];
  }

  /** Hands on the rows under the header, and checks their formulas. */
  private void eachRow(Consumer<Row> taker) {
    SavedValues values = new SavedValues(place(), roles, packing.isUncalculated);
    try (Stream<Row> rows = guarded(table.sheet::openStream)) {
      for (Iterator<Row> next = rows.iterator(); guarded(next::hasNext); ) {
        Row row = next.next();
        if (row.getRowNum() > table.line) {
          values.see(row);
          taker.accept(row);
        }
      }
    }
    values.check();
  }

  @Override
  public void close() throws IOException {
    workbook.close();
  }
}
