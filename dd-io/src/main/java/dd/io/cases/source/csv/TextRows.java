package dd.io.cases.source.csv;

import dd.core.InputException;
import dd.core.support.Text;
import dd.io.cases.meaning.CaseDecoder;
import dd.io.cases.meaning.Findings;
import dd.io.cases.meaning.Heading;
import dd.io.cases.meaning.ReadOptions;
import dd.io.cases.meaning.Rows;
import dd.io.cases.meaning.Wanted;
import dd.io.text.AlignedColumns;
import dd.io.text.Fields;
import dd.io.text.LenientReader;
import dd.io.text.Lines;
import dd.io.text.Place;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rows of a text file, separated or printed. They can be read once. */
public final class TextRows implements Rows {
  private static final int CHUNK_SIZE = 1 << 19;

  private final String file;
  private final int linesBefore;
  private final Reading reading;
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
    Preview preview = Panels.joined(new Preview(in));
    HeaderSearch.Found header = HeaderSearch.find(file, preview, wanted, findings);
    linesBefore = header.next();
    reading = Reading.choose(file, preview, header, wanted);
    decoration = new Decoration(preview, header);
    heading =
        new TableEdges(
                file,
                header,
                reading,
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
  public void read(Sink sink) throws IOException {
    read(body, linesBefore, sink);
  }

  private void read(InputStream in, long before, Sink sink) throws IOException {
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
      if (cells != null) {
        if (lines.number() > number) {
          checkQuotes(cells, number, lines.number() - number);
        }
        sink.accept(cells, number);
      }
    }
    decoration.report(file, findings);
    text.guess().ifPresent(sample -> findings.encodingGuessed(file, sample));
  }

  private @Nullable List<String> cells(String line, Lines lines) throws IOException {
    String text = decoration.isPossible() ? decoration.strip(line) : line;
    if (text == null || text.isEmpty()) {
      return text == null ? null : List.of("");
    }
    AlignedColumns aligned = reading.aligned();
    return aligned != null ? aligned.cells(text) : lines.record(text, reading.separator()).cells();
  }

  /**
   * Two stray quotes make one field of the lines between them, which then has those lines'
   * separators.
   */
  private void checkQuotes(List<String> cells, long line, long breaks) {
    char separator = reading.separator() == Fields.ONE_SPACE ? ' ' : reading.separator();
    if (!sawSwallowed
        && cells.stream()
            .anyMatch(
                cell ->
                    (cell + "x").lines().count() > breaks
                        && cell.chars().filter(c -> c == separator).count()
                            == breaks * (cells.size() - 1))) {
      sawSwallowed = true;
      findings.warn(
          Place.of(file, line)
              + ": a quoted field runs over "
              + Text.count((double) breaks, "more line")
              + " that look like cases, and were not counted; if its quotes are ditto or inch"
              + " marks, remove or double them");
    }
  }

  @Override
  public void decode(CaseDecoder decoder) throws IOException {
    decode(decoder, CHUNK_SIZE);
  }

  void decode(CaseDecoder decoder, int chunkSize) throws IOException {
    char separator = reading.separator();
    if (decoration.isPossible() || (separator <= ' ' && separator != '\t') || separator > 127) {
      read(decoder);
      return;
    }
    PlainLines plain =
        new PlainLines(
            body,
            new Chunk.Format(decoder, separator, heading.spare(), rules.everyRow),
            rules.threads,
            chunkSize);
    Optional<InputStream> rest = plain.read();
    if (rest.isPresent()) {
      read(rest.get(), linesBefore + plain.lines(), decoder);
    }
  }
}
