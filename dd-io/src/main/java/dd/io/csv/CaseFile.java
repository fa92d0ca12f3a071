package dd.io.csv;

import dd.core.InputException;
import dd.core.network.Network;
import dd.core.support.CaseBlock;
import dd.io.text.LenientReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.Optional;
import java.util.function.Consumer;

/** A file of cases whose header has been matched to a network. Its lines can be read once. */
public final class CaseFile {
  private static final int CHUNK_SIZE = 1 << 19;

  private final String file;
  private final Columns columns;
  private final InputStream body;

  /** Reads up to the end of the header, from narrow bytes. */
  public CaseFile(String file, InputStream in, Network network, CsvOptions options)
      throws IOException {
    this.file = file;
    Head head = new Head(in);
    columns = new Columns(file, head, network, options);
    body = head.from(columns.firstDataLine());
  }

  /** Hands on every case, in order, in blocks that are valid only during the call. */
  public void read(Consumer<CaseBlock> sink) throws IOException {
    read(sink, CHUNK_SIZE);
  }

  void read(Consumer<CaseBlock> sink, int chunkSize) throws IOException {
    PlainLines plain = new PlainLines(body, columns, chunkSize);
    Optional<InputStream> rest = plain.read(sink);
    if (rest.isPresent()) {
      readWithLibrary(rest.get(), plain.lines(), sink);
    }
    columns.finish();
  }

  /** Reads without the byte-level path, which must agree with this. */
  void readWithLibrary(Consumer<CaseBlock> sink) throws IOException {
    readWithLibrary(body, 0, sink);
  }

  private void readWithLibrary(InputStream in, long linesDone, Consumer<CaseBlock> sink)
      throws IOException {
    int variables = columns.weightRole;
    CaseBlock block = new CaseBlock(variables);

    records(
        new LenientReader(in),
        linesDone,
        (fields, line) -> {
          int index = block.append();
          for (int field = 0; field < fields.size(); field++) {
            int role = columns.roles[field];
            if (role == variables) {
              block.weights()[index] = columns.weight(fields.get(field));
            } else if (role >= 0) {
              block.columns()[role][index] = columns.state(role, fields.get(field));
            }
          }

          if (block.isFull()) {
            sink.accept(block);
            block.clear();
          }
        });
    sink.accept(block);
  }

  /** Notes the values of the variables that have no declared states. */
  public void survey(StateSurvey survey) throws IOException {
    LenientReader text = new LenientReader(body);
    records(
        text,
        0,
        (fields, line) -> {
          if (columns.isHeader(fields)) {
            throw new InputException(
                "the header is repeated here; remove the line, or give the files one by one");
          }
          for (int field = 0; field < fields.size(); field++) {
            int role = columns.roles[field];
            if (role >= 0
                && survey.isOpen(role)
                && !columns.options.isMissing(Names.trim(fields.get(field)))) {
              survey.see(role, file, fields.get(field), text.hasGuessed());
            }
          }
        });
  }

  private void records(Reader text, long linesDone, Records.Sink sink) throws IOException {
    Records.read(
        file,
        text,
        columns.separator,
        columns.firstDataLine() + linesDone,
        (fields, line) -> {
          if (columns.isCase(fields)) {
            sink.accept(fields, line);
          }
        });
  }
}
