package dd.io.cases.source.csv;

import dd.core.InputException;
import dd.core.support.Text;
import dd.io.cases.meaning.CaseDecoder;
import dd.io.cases.meaning.Findings;
import dd.io.cases.meaning.Heading;
import dd.io.cases.meaning.ReadOptions;
import dd.io.cases.meaning.Rows;
import dd.io.cases.meaning.Wanted;
import dd.io.text.LenientReader;
import dd.io.text.Lines;
import dd.io.text.Place;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;

/** The rows of a text file, separated by a character or by blanks. They can be read once. */
public final class TextRows implements Rows {
  private static final int CHUNK_SIZE = 1 << 19;

  private final String file;
  private final HeaderSearch header;
  private final Heading heading;
  private final InputStream body;
  private final boolean hasComments;
  private final ReadOptions rules;
  private final Findings findings;
  private boolean sawSwallowed;

  /** Reads up to the end of the header, from narrow bytes. */
  public TextRows(String file, InputStream in, Wanted wanted, Findings findings)
      throws IOException {
    this.file = file;
    this.findings = findings;
    rules = wanted.rules();
    Preview head = new Preview(in);
    header = HeaderSearch.find(file, head, wanted, findings);
    heading = TableEdges.of(file, head, header, wanted, findings);
    hasComments = HeaderSearch.isNetica(head);
    body = head.from(header.next);
  }

  @Override
  public Heading heading() {
    return heading;
  }

  @Override
  public void read(Sink sink) throws IOException {
    read(body, header.next, sink);
  }

  private void read(InputStream in, long linesBefore, Sink sink) throws IOException {
    LenientReader text = new LenientReader(in);
    if (header.separator == ' ') {
      readSpaced(new Lines(file, text, linesBefore), sink);
    } else {
      Records.read(
          file,
          text,
          header.separator,
          linesBefore,
          (cells, line) -> {
            if (!hasComments || !cells.get(0).startsWith("//")) {
              checkQuotes(cells, line);
              sink.accept(cells, line);
            }
          });
    }
    text.guess().ifPresent(sample -> findings.encodingGuessed(file, sample));
  }

  private void readSpaced(Lines lines, Sink sink) throws IOException {
    int width = heading.names().size();
    SpacedLines splitter =
        new SpacedLines(width == header.fields.size() ? header.words : null, width);
    for (String line = lines.next(); line != null; line = lines.next()) {
      int comment = hasComments ? line.indexOf("//") : -1;
      List<String> cells;
      try {
        cells = splitter.split(comment < 0 ? line : line.substring(0, comment));
      } catch (InputException e) {
        throw e.at(file, lines.number());
      }
      sink.accept(cells.isEmpty() ? List.of("") : cells, lines.number());
    }
  }

  /**
   * Two stray quotes make one field of the lines between them, which then has those lines'
   * separators.
   */
  private void checkQuotes(List<String> cells, long line) {
    for (String cell : cells) {
      if (sawSwallowed || (cell.indexOf('\n') < 0 && cell.indexOf('\r') < 0)) {
        continue;
      }
      long breaks = (cell + "x").lines().count() - 1;
      if (cell.chars().filter(c -> c == header.separator).count() == breaks * (cells.size() - 1)) {
        sawSwallowed = true;
        findings.warn(
            Place.of(file, line)
                + ": a quoted field runs over "
                + Text.count((double) breaks, "more line")
                + " that look like cases, and were not counted; if its quotes are ditto or inch"
                + " marks, remove or double them");
      }
    }
  }

  @Override
  public void decode(CaseDecoder decoder) throws IOException {
    decode(decoder, CHUNK_SIZE);
  }

  void decode(CaseDecoder decoder, int chunkSize) throws IOException {
    if (header.separator == ' ' || header.separator > 127 || hasComments) {
      read(decoder);
      return;
    }
    PlainLines plain =
        new PlainLines(
            body,
            new Chunk.Format(decoder, header.separator, heading.spare(), rules.target != null),
            rules.threads,
            chunkSize);
    Optional<InputStream> rest = plain.read();
    if (rest.isPresent()) {
      read(rest.get(), header.next + plain.lines(), decoder);
    }
  }
}
