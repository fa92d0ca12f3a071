package dd.io.cases.lines;

import dd.core.InputException;
import dd.core.Remark;
import dd.core.support.CaseBlock;
import dd.core.support.Text;
import dd.io.cases.meaning.CaseDecoder;
import dd.io.cases.meaning.CaseSink;
import dd.io.cases.meaning.ColumnRoles;
import dd.io.cases.meaning.Findings;
import dd.io.cases.meaning.Heading;
import dd.io.text.Fields;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Stands between a source and its meaning. It passes the rows that are cases, and enters every line
 * in a {@link Ledger}. An instance serves one pass over one source.
 */
public final class CaseFilter implements Rows.Sink {
  /** So many different lines that look like the header are held back. More must be cases. */
  private static final int MOST_HELD = 1_000;

  private final Ledger ledger = new Ledger();
  private final ColumnRoles columns;
  private final Heading heading;
  private final CaseSink sink;
  private final Findings findings;
  private final StrayLines strays;
  private final boolean everyRow;

  /**
   * Whether the sink knows all states. If not, a line in doubt waits for the others, which show
   * whether it is a case.
   */
  private final boolean settled;

  private final Map<List<String>, Held> held = new LinkedHashMap<>();
  private @Nullable Held first;
  private Supplier<List<String>> lastCase = List::of;

  /** The last row, while it waits to be judged. */
  private List<String> last = List.of();

  private long lastLine;
  private long rows;
  private double weight;

  /** Empty lines that keep their place in the results, if a case follows them. */
  private long blanks;

  /** Equal rows, and the first line that has one. */
  private record Held(List<String> cells, long line, long times) {}

  /** Starts on a source, for a sink that finds states or for a {@link CaseDecoder}. */
  public CaseFilter(ColumnRoles columns, CaseSink sink, Findings findings) {
    this.columns = columns;
    this.sink = sink;
    this.findings = findings;
    heading = columns.heading();
    strays = new StrayLines(columns, sink);
    settled = sink instanceof CaseDecoder;
    everyRow = settled && columns.wanted().rules().everyRow;
  }

  @Override
  public void count(Ledger.Entry entry, long lines) {
    ledger.add(entry, lines);
  }

  @Override
  public void accept(List<String> cells, long line) {
    if (heading.isInformal() && Fields.isBlank(cells)) {
      blanks++;
      if (everyRow && cells.size() == heading.names().size()) {
        passBlanks(line);
      }
      return;
    }
    passBlanks(line);
    Optional<InputException> fault = strays.misfit(cells);
    if (fault.isPresent()) {
      refuse(new Held(cells, line, 1), fault.get());
    } else if (!heading.isInformal()) {
      ledger.add(Ledger.Entry.CASE, 1);
      sink.accept(cells, line);
    } else if (settled) {
      judge(new ArrayList<>(cells), line);
    } else {
      hold(new ArrayList<>(cells), line);
    }
  }

  private void passBlanks(long line) {
    ledger.add(everyRow ? Ledger.Entry.CASE : Ledger.Entry.EMPTY, blanks);
    for (; everyRow && blanks > 0; blanks--) {
      sink.accept(columns.emptyCase(), line);
    }
    blanks = 0;
  }

  private void judge(List<String> cells, long line) {
    Held row = new Held(cells, line, 1);
    if (rows++ == 0 && skipsFirst(row)) {
      return;
    }
    if (strays.looksLikeHeader(cells) && strays.isHeader(cells, false)) {
      refuse(row, new InputException(StrayLines.REPEATED_HEADER));
    } else {
      pass(row);
      lastCase = () -> cells;
    }
  }

  private void hold(List<String> cells, long line) {
    rows++;
    if (strays.looksLikeHeader(cells) && held.size() < MOST_HELD) {
      held.merge(
          cells, new Held(cells, line, 1), (old, next) -> new Held(cells, old.line, old.times + 1));
    } else if (rows == 1) {
      first = new Held(cells, line, 1);
    } else {
      passLast();
      last = cells;
      lastLine = line;
    }
  }

  private void passLast() {
    if (!last.isEmpty()) {
      pass(new Held(last, lastLine, 1));
      last = List.of();
    }
  }

  private void pass(Held row) {
    ledger.add(Ledger.Entry.CASE, row.times);
    weight += (double) row.times * columns.roughWeight(row.cells);
    for (long i = 0; i < row.times; i++) {
      sink.accept(row.cells, row.line);
    }
  }

  private void refuse(Held row, InputException fault) {
    ledger.add(Ledger.Entry.REFUSED, row.times);
    columns.findings().refuse(fault.at(heading.file(), row.line));
  }

  private boolean skipsFirst(Held row) {
    StrayLines.Preamble kind = strays.preamble(row.cells, last, rows);
    if (kind == StrayLines.Preamble.NONE) {
      return false;
    }
    boolean sizes = kind == StrayLines.Preamble.SIZES;
    columns
        .findings()
        .add(
            Remark.warning(
                    "skipped-line",
                    "this line "
                        + (sizes
                            ? "gives each variable's number of states"
                            : "looks like a header, " + Text.list(row.cells))
                        + ", and was skipped")
                .at(heading.file(), row.line));
    // The results' own header stands for another header.
    if (sizes && everyRow) {
      blanks++;
    } else {
      ledger.add(Ledger.Entry.PREAMBLE, 1);
    }
    return true;
  }

  /** Returns whether a first row is no case, so that no format may decode it itself. */
  public boolean isPreamble(List<String> cells) {
    return strays.misfit(cells).isEmpty()
        && strays.preamble(cells, List.of(), 1) != StrayLines.Preamble.NONE;
  }

  /**
   * Returns whether a format that decodes cells itself must hand on the whole row of this one.
   * Thread-safe.
   */
  public boolean needsRow(int column, String cell, int state) {
    return (state < 0 || columns.wanted().isName(cell)) && strays.isHeading(column, cell);
  }

  /** Counts cases that a format has handed to the decoder itself, with the cells of the last. */
  public void count(CaseBlock cases, Supplier<List<String>> lastCells) {
    ledger.add(Ledger.Entry.CASE, cases.size());
    rows += cases.size();
    for (int i = 0; i < cases.size(); i++) {
      weight += cases.weights()[i];
    }
    lastCase = cases.size() > 0 ? lastCells : lastCase;
  }

  /** Judges the lines that have waited, and balances the ledger against a source's lines. */
  public void close(long lines) {
    ledger.add(Ledger.Entry.EMPTY, blanks);
    if (settled) {
      new TotalLine(columns, sink, lastCase.get(), findings).warn(rows - 1, weight);
    } else {
      release();
    }
    ledger.close(heading.file(), lines, columns.findings());
  }

  private void release() {
    if (strays.hasState(last)) {
      passLast();
    }
    if (first != null && !skipsFirst(first)) {
      pass(first);
    }
    boolean rare = 2 * held.values().stream().mapToLong(Held::times).sum() <= rows;
    Map<Boolean, List<Held>> headers =
        held.values().stream()
            .collect(Collectors.partitioningBy(row -> strays.isHeader(row.cells, rare)));
    headers
        .getOrDefault(true, List.of())
        .forEach(row -> refuse(row, new InputException(StrayLines.REPEATED_HEADER)));
    headers.getOrDefault(false, List.of()).forEach(this::pass);
    new TotalLine(columns, sink, last, findings).check(lastLine, rows - 1, weight);
    passLast();
  }
}
