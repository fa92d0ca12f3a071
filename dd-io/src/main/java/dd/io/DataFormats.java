package dd.io;

import dd.core.data.Counts;
import dd.io.cases.lines.Rows;
import dd.io.cases.meaning.Findings;
import dd.io.cases.meaning.Wanted;
import dd.io.cases.source.ArffRows;
import dd.io.cases.source.FrameRows;
import dd.io.cases.source.csv.TextRows;
import dd.io.cases.source.xlsx.SheetRows;
import dd.io.saved.CountsJson;
import dd.io.text.Decoding;
import dd.io.text.Place;
import dd.io.text.Temporaries;
import dd.io.text.WholeText;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells the format of a source of data by its content, and opens it. */
final class DataFormats implements AutoCloseable {
  /** Enough to get past the comments that open an ARFF file, or to know that it opens with them. */
  private static final int SNIFF = 1 << 14;

  private final List<Path> copies = new ArrayList<>();

  /** Takes what a source turns out to hold. */
  interface Visitor {
    void rows(Rows rows) throws IOException;

    void counts(String file, Supplier<Counts> counts);
  }

  /** Returns a source that can be read more than once. */
  Source repeatable(Source source) {
    try {
      return source.isRepeatable() ? source : source.copiedTo(temporary());
    } catch (IOException e) {
      throw Place.failure("read", source.toString(), e);
    }
  }

  private Path temporary() throws IOException {
    Path file = Files.createTempFile("ddnet-", ".tmp");
    Temporaries.add(file);
    copies.add(file);
    return file;
  }

  /**
   * Opens a source.
   *
   * @param wanted null to pass over rows, and take only counts
   */
  void visit(
      Source source,
      UnaryOperator<InputStream> meter,
      @Nullable Wanted wanted,
      Findings findings,
      Visitor visitor) {
    String name = source.toString();
    try (InputStream raw = meter.apply(source.open())) {
      Optional<Rows> own = source.rows(raw);
      if (own.isEmpty()) {
        visitBytes(source, raw, wanted, findings, visitor);
      } else if (wanted != null) {
        visitor.rows(own.get());
      }
    } catch (IOException e) {
      throw Place.failure("read", name, e);
    }
  }

  private void visitBytes(
      Source source, InputStream raw, @Nullable Wanted wanted, Findings findings, Visitor visitor)
      throws IOException {
    String name = source.toString();
    PushbackInputStream content = new PushbackInputStream(Decoding.unpacked(raw), SNIFF);
    byte[] head = peek(content);
    if (Decoding.isZip(head)) {
      if (wanted != null) {
        visitWorkbook(source, content, wanted, findings, visitor);
      }
      return;
    }
    if (wanted != null && FrameRows.recognises(head)) {
      visitor.rows(new FrameRows(name, content, wanted));
      return;
    }
    Charset encoding = wanted == null || isJson(head) ? null : wanted.rules().encoding;
    if (wanted == null && !isJson(head)) {
      return;
    }
    PushbackInputStream in =
        new PushbackInputStream(Decoding.narrow(name, content, encoding), SNIFF);
    head = peek(in);
    if (isJson(head)) {
      WholeText.checkSize(name, source.size());
      visitor.counts(
          name,
          () -> {
            try {
              return CountsJson.read(
                  name,
                  WholeText.read(name, 0, in, findings::add, part -> {}),
                  source.isRepeatable(),
                  findings::add);
            } catch (IOException e) {
              throw Place.failure("read", name, e);
            }
          });
    } else if (wanted != null) {
      boolean arff = ArffRows.recognises(new String(head, StandardCharsets.ISO_8859_1));
      visitor.rows(
          arff ? new ArffRows(name, in, findings) : new TextRows(name, in, wanted, findings));
    }
  }

  private void visitWorkbook(
      Source source, InputStream content, Wanted wanted, Findings findings, Visitor visitor)
      throws IOException {
    Path file = source.toString().endsWith(".gz") ? null : source.file().orElse(null);
    if (file == null) {
      file = temporary();
      try (OutputStream out = Files.newOutputStream(file)) {
        content.transferTo(out);
      }
    }
    try (SheetRows rows =
        new SheetRows(source.toString(), file, this::temporary, wanted, findings)) {
      visitor.rows(rows);
    }
  }

  /**
   * Returns whether a source starts as JSON does. One that cannot be read is left to its reader.
   */
  static boolean isJson(Source source) {
    try (InputStream in = Decoding.unpacked(source.open())) {
      return isJson(in.readNBytes(SNIFF));
    } catch (IOException leftToTheReader) {
      return false;
    }
  }

  private static byte[] peek(PushbackInputStream in) throws IOException {
    byte[] head = in.readNBytes(SNIFF);
    in.unread(head);
    return head;
  }

  /**
   * A brace before a quote or a comment, in any encoding and after any comments, opens no table of
   * cases.
   */
  private static boolean isJson(byte[] head) {
    String start = new String(head, StandardCharsets.ISO_8859_1);
    int brace = start.indexOf('{');
    return brace >= 0
        && Pattern.compile(
                "(?s)[\u00ef\u00bb\u00bf\u00fe\u00ff]*+(\\s++|//[^\\n"
                    + "]*+|/\\*.*?\\*/){0,200}\\{\\s*+(\"[\\w-]+\"\\s*:|//|/\\*)")
            .matcher(start.replace("\0", ""))
            .lookingAt();
  }

  @Override
  public void close() {
    copies.forEach(Temporaries::delete);
  }
}
