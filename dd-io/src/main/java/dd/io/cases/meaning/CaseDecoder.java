package dd.io.cases.meaning;

import dd.core.InputException;
import dd.core.names.Names;
import dd.core.support.CaseBlock;
import dd.core.support.Text;
import dd.io.text.Fields;
import dd.io.text.Place;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Turns the rows of one source into cases, and hands them on in blocks that are valid only during
 * the call.
 */
public final class CaseDecoder implements Rows.Sink {
  private final ColumnRoles columns;
  private final List<Spellings> spellings;
  private final Findings findings;
  private final Consumer<CaseBlock> sink;
  private final CaseBlock block;
  private final MissingTally gaps;
  private final ReadOptions rules;
  private boolean started;
  private List<String> last = List.of();

  private final DecimalMarks marks = new DecimalMarks();
  private long emptyRows;

  /** Starts on a source. */
  public CaseDecoder(
      ColumnRoles columns, List<Spellings> spellings, Findings findings, Consumer<CaseBlock> sink) {
    this.columns = columns;
    this.spellings = spellings;
    this.findings = findings;
    this.sink = sink;
    rules = columns.wanted.rules;
    block = newBlock();
    gaps = new MissingTally(columns);
  }

  /** Returns an empty block for this network's cases. */
  public CaseBlock newBlock() {
    return new CaseBlock(spellings.size());
  }

  /** Returns a copy of each column's role, as {@link Wanted} defines them. */
  public int[] roles() {
    return columns.roles.clone();
  }

  /**
   * Returns a cell's state, or -1 if it is missing, for a format that decodes cells itself.
   * Thread-safe.
   *
   * @throws InputException if the cell cannot be judged alone; its row must then go to {@link
   *     #accept}
   */
  public int state(int v, String text) {
    int state = lookUp(v, text);
    if ((state == Spellings.UNKNOWN && !rules.unknownIsMissing) || mayBeHeader(v, text, state)) {
      throw new InputException("the row is needed");
    }
    return state == Spellings.UNKNOWN
        ? spellings.get(v).remember(Names.trim(text), Spellings.MISSING)
        : state;
  }

  private int lookUp(int v, String text) {
    marks.seeComma(text);
    if (text.indexOf('.') >= 0 && spellings.get(v).isBinned()) {
      marks.seeMeasured(text);
    }
    return columns.heading.quotesText() && text.equals("NA") && !rules.keptTokens.contains(text)
        ? Spellings.MISSING
        : spellings.get(v).state(text);
  }

  private boolean mayBeHeader(int v, String text, int state) {
    if (!columns.heading.isText()) {
      return false;
    }
    return state == Spellings.UNKNOWN
        ? columns.wanted.resemblesName(text)
        : columns.wanted.isName(text)
            && !spellings.get(v).isExact(text)
            && Double.isNaN(Names.number(text));
  }

  /** Returns the weight in a cell. Thread-safe. */
  public double weight(int column, String text) {
    marks.seeWeight(text);
    return columns.weight(column, text);
  }

  /** Counts lines that a format has passed over, since all their cells are empty. */
  public void skip(int rows) {
    emptyRows += rows;
  }

  @Override
  public void accept(List<String> cells, long line) {
    if (!columns.isCase(cells, line)) {
      emptyRows += Fields.isBlank(cells) && cells.size() > 1 ? 1 : 0;
      return;
    }
    String preamble = started || !columns.heading.isText() ? "" : preamble(cells);
    started = true;
    if (!preamble.isEmpty()) {
      findings.warn(
          Place.of(columns.heading.file(), line) + ": this line " + preamble + ", and was skipped");
      return;
    }
    last = new ArrayList<>(cells);
    int index = block.append();
    for (int column = 0; column < cells.size(); column++) {
      int role = columns.roles[column];
      try {
        if (role == Wanted.WEIGHT) {
          block.weights()[index] *= weight(column, cells.get(column));
        } else if (role >= 0) {
          block.columns()[role][index] = cell(role, cells, column, line);
        }
      } catch (InputException e) {
        findings.refuse(
            (columns.isHeader(cells) ? new InputException(ColumnRoles.REPEATED_HEADER) : e)
                .at(columns.heading.file(), line));
      }
    }
    if (block.isFull()) {
      flush();
    }
  }

  private int cell(int v, List<String> cells, int column, long line) {
    String text = cells.get(column);
    int state = lookUp(v, text);
    if (mayBeHeader(v, text, state) && columns.isHeader(cells)) {
      throw new InputException(ColumnRoles.REPEATED_HEADER);
    }
    if (state != Spellings.UNKNOWN) {
      return state;
    }
    if (findings.isChecking()) {
      findings.stray(v, Names.trim(text), columns.heading.file(), line);
    } else if (rules.unknownIsMissing) {
      spellings.get(v).remember(Names.trim(text), Spellings.MISSING);
    } else {
      throw spellings.get(v).fault(text);
    }
    return Spellings.MISSING;
  }

  /**
   * Says what a first line is that holds no state of any variable, or returns the empty text if it
   * must be a case.
   */
  private String preamble(List<String> cells) {
    int[] used =
        IntStream.range(0, cells.size()).filter(column -> columns.roles[column] >= 0).toArray();
    if (used.length < 2
        || Arrays.stream(used)
            .anyMatch(
                column -> lookUp(columns.roles[column], cells.get(column)) != Spellings.UNKNOWN)) {
      return "";
    }
    return isSizes(cells, used)
        ? "gives each variable's number of states"
        : columns.couldBeOtherHeader(cells) ? "looks like a header, " + Text.list(cells) : "";
  }

  /**
   * Benchpress and BiDAG put the numbers of states under the header, where no state can be meant.
   */
  private boolean isSizes(List<String> cells, int[] used) {
    double[] excess =
        Arrays.stream(used)
            .mapToDouble(
                column ->
                    Names.number(Names.trim(cells.get(column)))
                        - columns.wanted.network.variable(columns.roles[column]).states().size())
            .toArray();
    return Arrays.stream(excess).allMatch(more -> more >= 0)
        && 2 * Arrays.stream(excess).filter(more -> more == 0).count() > used.length
        && (rules.firstCode == 0
            || Arrays.stream(used)
                .anyMatch(column -> spellings.get(columns.roles[column]).isExact("0")));
  }

  /** Takes cases that a format has decoded itself, and the cells of the last of them. */
  public void accept(CaseBlock cases, List<String> lastCells) {
    if (cases.size() > 0) {
      started = true;
      last = lastCells;
      gaps.add(cases);
      sink.accept(cases);
    }
  }

  private void flush() {
    accept(block, last);
    block.clear();
  }

  /** Hands on the last cases, and gives the warnings that had to wait for them. */
  public void finish() {
    flush();
    String file = columns.heading.file();
    marks.report(file, findings);
    gaps.report(findings);
    if (emptyRows > 0) {
      findings.note(
          "Skipped "
              + Text.count((double) emptyRows, "line")
              + " with only empty cells in "
              + file
              + ".");
    }
    if (columns.heading.isText()) {
      Totals.warnOfLastLine(columns, last, gaps.lastIsSum(), findings);
    }
  }
}
