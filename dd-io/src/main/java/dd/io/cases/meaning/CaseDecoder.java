package dd.io.cases.meaning;

import dd.core.InputException;
import dd.core.names.Names;
import dd.core.support.CaseBlock;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;

/**
 * Turns the cells of one source into states, and hands its cases on in blocks that are valid only
 * during the call.
 */
public final class CaseDecoder implements CaseSink {
  private final ColumnRoles columns;
  private final List<Spellings> spellings;
  private final Findings findings;
  private final Consumer<CaseBlock> sink;
  private final CaseBlock block;
  private final MissingTally gaps;
  private final ReadOptions rules;

  private final DecimalMarks marks = new DecimalMarks();
  private ObjLongConsumer<List<String>> listener = (cells, line) -> {};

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

  /** Shows the rows that come to {@link #accept(List, long)} to a listener as well. */
  public void showRowsTo(ObjLongConsumer<List<String>> other) {
    listener = other;
  }

  /** Returns an empty block for this network's cases. */
  public CaseBlock newBlock() {
    return new CaseBlock(spellings.size());
  }

  /** Returns a copy of each column's role, as {@link Wanted} defines them. */
  public int[] roles() {
    return columns.roles();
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
    if (state == Spellings.UNKNOWN && !rules.unknownIsMissing) {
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

  @Override
  public Standing standing(int column, String cell) {
    return spellings.get(columns.roles[column]).standing(cell);
  }

  @Override
  public Collection<String> states(int column) {
    return columns.wanted.network.variable(columns.roles[column]).states();
  }

  /** Returns the weight in a cell. Thread-safe. */
  public double weight(int column, String text) {
    marks.seeWeight(text);
    return columns.weight(column, text);
  }

  @Override
  public void accept(List<String> cells, long line) {
    listener.accept(cells, line);
    int index = block.append();
    block.lines()[index] = line;
    for (int column = 0; column < cells.size(); column++) {
      int role = columns.roles[column];
      try {
        if (role == Wanted.WEIGHT) {
          block.weights()[index] *= weight(column, cells.get(column));
        } else if (role >= 0) {
          block.columns()[role][index] = cell(role, cells.get(column), line);
        }
      } catch (InputException e) {
        findings.refuse(e.at(columns.heading.file(), line));
      }
    }
    if (block.isFull()) {
      flush();
    }
  }

  private int cell(int v, String text, long line) {
    int state = lookUp(v, text);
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

  /** Takes cases that a format has decoded itself. */
  public void accept(CaseBlock cases) {
    if (cases.size() > 0) {
      cases.setFile(columns.heading.file());
      gaps.add(cases);
      sink.accept(cases);
    }
  }

  private void flush() {
    accept(block);
    block.clear();
  }

  /** Hands on the last cases, and gives the warnings that had to wait for them. */
  public void finish() {
    flush();
    if (!columns.heading.isFrame()) {
      marks.report(columns.heading.file(), findings);
    }
    gaps.report(findings);
  }
}
