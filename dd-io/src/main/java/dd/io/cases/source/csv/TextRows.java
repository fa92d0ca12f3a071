package dd.io.cases.source.csv;

import dd.core.InputException;
import dd.core.Remark;
import dd.core.support.Text;
import dd.io.cases.lines.CaseFilter;
import dd.io.cases.lines.Ledger;
import dd.io.cases.lines.Rows;
import dd.io.cases.meaning.CaseDecoder;
import dd.io.cases.meaning.Findings;
import dd.io.cases.meaning.Heading;
import dd.io.cases.meaning.ReadOptions;
import dd.io.cases.meaning.Wanted;
import dd.io.text.AlignedColumns;
import dd.io.text.Fields;
import dd.io.text.LenientReader;
import dd.io.text.Lines;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rows of a text file, separated or printed. They can be read once. */
public final class TextRows implements Rows {
  private static final int CHUNK_SIZE = 1 << 19;

  private final String file;
  private final int headerLine;
  private final int linesBefore;

  /** The lines that were taken out by joining panels. */
  private final int joinedLines;

  private final Splitting splitting;
  private final Decoration decoration;
  private final Heading heading;
  private final InputStream body;
  private final ReadOptions rules;
  private final Findings findings;
  private boolean sawSwallowed;

  /** Reads up to the end of the header, from narrow bytes. */
  public TextRows(String file, InputStream in, Wanted wanted, Findings findings)
      throws IOException {
    this.file = file;
    this.findings = findings;
    rules = wanted.rules();
    Preview whole = new Preview(in);
    Preview preview = Panels.joined(whole);
    joinedLines = preview.equals(whole) ? 0 : whole.lines(0).size() - preview.lines(0).size();
    HeaderSearch.Found header = HeaderSearch.find(file, preview, wanted, findings);
    headerLine = header.line();
    linesBefore = header.next();
    splitting = Splitting.choose(file, preview, header, wanted);
    decoration = new Decoration(preview, header);
    heading =
        new TableEdges(
                file,
                header,
                splitting,
                Objects.requireNonNullElse(preview.line(linesBefore), ""),
                wanted,
                findings)
            .heading();
    body = preview.from(linesBefore);
  }

  @Override
  public Heading heading() {
    return heading;
  }

  @Override
  public long read(Sink sink) throws IOException {
    return read(body, linesBefore, sink);
  }

  /** Reads the rest of the file, and enters the lines that belong to no part of it. */
  private long read(InputStream in, long before, Sink sink) throws IOException {
    sink.count(Ledger.Entry.ABOVE_HEADER, headerLine);
    sink.count(Ledger.Entry.HEADER, linesBefore - headerLine);
    sink.count(Ledger.Entry.CONTINUATION, joinedLines);
    LenientReader text = new LenientReader(in);
    Lines lines = new Lines(file, text, before);
    for (String line = lines.next(); line != null; line = lines.next()) {
      long number = lines.number();
      List<String> cells;
      try {
        cells = cells(line, lines);
      } catch (InputException e) {
        throw e.file().isPresent() ? e : e.at(file, number);
      }
      if (cells == null) {
        sink.count(decoration.entry(line), 1);
      } else {
        if (lines.number() > number) {
          sink.count(Ledger.Entry.CONTINUATION, lines.number() - number);
          checkQuotes(cells, number, lines.number() - number);
        }
        sink.accept(cells, number);
      }
    }
    decoration.checkClosed(file);
    text.guess().ifPresent(sample -> findings.encodingGuessed(file, sample));
    return lines.number() + joinedLines;
  }

  private @Nullable List<String> cells(String line, Lines lines) throws IOException {
    String text = decoration.isPossible() ? decoration.strip(line) : line;
    if (text == null || text.isEmpty()) {
      return text == null ? null : List.of("");
    }
    AlignedColumns aligned = splitting.aligned();
    return aligned != null
        ? aligned.cells(text)
        : lines.record(text, splitting.separator()).cells();
  }

  /**
   * Two stray quotes make one field of the lines between them, which then has those lines'
   * separators.
   */
  private void checkQuotes(List<String> cells, long line, long breaks) {
    char separator = splitting.separator() == Fields.ONE_SPACE ? ' ' : splitting.separator();
    if (!sawSwallowed
        && cells.stream()
            .anyMatch(
                cell ->
                    (cell + "x").lines().count() > breaks
                        && cell.chars().filter(c -> c == separator).count()
                            == breaks * (cells.size() - 1))) {
      sawSwallowed = true;
      findings.add(
          Remark.warning(
                  "long-quote",
                  "a quoted field runs over "
                      + Text.count((double) breaks, "more line")
                      + " that look like cases, and were not counted")
              .at(file, line)
              .remedy("if its quotes are ditto or inch marks, remove or double them"));
    }
  }

  @Override
  public long decode(CaseFilter filter, CaseDecoder decoder) throws IOException {
    return decode(filter, decoder, CHUNK_SIZE);
  }

  long decode(CaseFilter filter, CaseDecoder decoder, int chunkSize) throws IOException {
    char separator = splitting.separator();
    if (decoration.isPossible()
        || (separator <= ' ' && separator != '\t')
        || separator > 127
        || splitting.rows().stream().limit(1).anyMatch(filter::isPreamble)) {
      return read(filter);
    }
    PlainLines plain =
        new PlainLines(
            body,
            new Chunk.Format(filter, decoder, separator, heading.spare(), rules.everyRow),
            rules.threads,
            chunkSize);
    InputStream rest = plain.read(linesBefore).orElse(InputStream.nullInputStream());
    return read(rest, plain.lines(), filter);
  }
}
