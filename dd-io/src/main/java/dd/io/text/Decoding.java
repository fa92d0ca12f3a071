package dd.io.text;

import dd.core.InputException;
import dd.core.Remark;
import dd.core.support.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The one place where bytes become text: gzip, byte-order marks, UTF-16, UTF-8 and Windows-1252.
 */
public final class Decoding {
  private static final int SNIFF = 512;

  private Decoding() {}

  /** Returns the stream's content, unpacked if it is gzip. */
  public static InputStream unpacked(InputStream raw) throws IOException {
    PushbackInputStream in = new PushbackInputStream(raw, 2);
    byte[] head = in.readNBytes(2);
    in.unread(head);
    return startsWith(head, 0x1f, 0x8b) ? new Gunzip(in) : in;
  }

  /** Returns whether some first bytes are those of a zip archive, as a workbook's are. */
  public static boolean isZip(byte[] head) {
    return startsWith(head, 'P', 'K', 3, 4);
  }

  /**
   * Returns unpacked content without a byte-order mark, and as UTF-8 if its encoding is known.
   *
   * @param named the encoding, unless a byte-order mark gives another; null to go by the content
   */
  public static InputStream narrow(String file, InputStream content, @Nullable Charset named)
      throws IOException {
    PushbackInputStream in = new PushbackInputStream(content, SNIFF);
    byte[] head = in.readNBytes(SNIFF);
    int mark =
        startsWith(head, 0xef, 0xbb, 0xbf)
            ? 3
            : startsWith(head, 0xff, 0xfe) || startsWith(head, 0xfe, 0xff) ? 2 : 0;
    boolean widest = startsWith(head, 0xff, 0xfe, 0, 0);
    Charset charset = named != null && (mark == 0 || widest) ? named : wideCharset(head);
    String other = otherFormat(head);
    if (other.isEmpty()
        && ((widest && named == null)
            || (charset == null && zeros(head, 0) + zeros(head, 1) > 0))) {
      other = "this is not text in UTF-8, UTF-16 or Windows-1252; save it as one of those";
    }
    if (!other.isEmpty()) {
      throw new InputException(other).at(file, 0);
    }
    in.unread(head, widest ? 0 : mark, head.length - (widest ? 0 : mark));
    return charset == null ? in : new Utf8Stream(file, in, charset);
  }

  /**
   * Names a binary format that is not read, with what to export instead; else returns the empty
   * text.
   */
  private static String otherFormat(byte[] head) {
    String start = new String(head, 0, Math.min(12, head.length), StandardCharsets.ISO_8859_1);
    String fromR =
        "; in R, write.csv(cases, \"cases.csv\") saves cases, and writeLines(modelstring(dag),"
            + " \"dag.txt\") a structure";
    Map<String, String> formats =
        Map.of(
            "PK\3\4",
            "a workbook or a zip archive, where text is needed; save it as CSV, or unpack it",
            "\u00d0\u00cf\u0011\u00e0",
            "an old Excel workbook (.xls), or one with a password; save it as xlsx or CSV",
            "PAR1\25|ARROW1",
            "Parquet or Feather; save it as CSV, or count it with the Spark example",
            "\\$FL[23]|<stata_dta>",
            "an SPSS or Stata file; save it as CSV",
            "RD[XAB][23]\n",
            "an R workspace" + fromR,
            "[XB]\n[\0\2\3]\0",
            "an RDS file" + fromR,
            "BZh\\d1AY|\u00fd7zXZ",
            "packed with bzip2 or xz; unpack it. If it is an R workspace, load it" + fromR,
            "\u0080[\2-\5]",
            "a Python pickle; in Python, cases.to_csv(\"cases.csv\") saves cases, and"
                + " print(list(model.edges())) gives a structure");
    return formats.entrySet().stream()
        .filter(format -> Pattern.compile(format.getKey()).matcher(start).lookingAt())
        .map(format -> "this is " + format.getValue())
        .findFirst()
        .orElse("");
  }

  private static @Nullable Charset wideCharset(byte[] head) {
    // Without a mark, UTF-16 shows in the zero halves of its ASCII characters.
    if (startsWith(head, 0xff, 0xfe)
        || (zeros(head, 1) > head.length / 8 && zeros(head, 0) < zeros(head, 1) / 4)) {
      return StandardCharsets.UTF_16LE;
    }
    boolean big =
        startsWith(head, 0xfe, 0xff)
            || (zeros(head, 0) > head.length / 8 && zeros(head, 1) < zeros(head, 0) / 4);
    return big ? StandardCharsets.UTF_16BE : null;
  }

  private static int zeros(byte[] head, int parity) {
    int count = 0;
    for (int i = parity; i < head.length; i += 2) {
      count += head[i] == 0 ? 1 : 0;
    }
    return count;
  }

  private static boolean startsWith(byte[] head, int... bytes) {
    for (int i = 0; i < bytes.length; i++) {
      if (i >= head.length || head[i] != (byte) bytes[i]) {
        return false;
      }
    }
    return true;
  }

  /** Decodes narrow bytes as {@link LenientReader} does. */
  public static String text(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
    if (text.indexOf('\uFFFD') < 0) {
      return text;
    }
    StringWriter out = new StringWriter();
    try (Reader in = new LenientReader(new ByteArrayInputStream(bytes, from, to - from))) {
      in.transferTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }

  /** Decodes a whole document, honouring the encoding that an XML declaration names. */
  public static String document(String file, byte[] content, Remark.Listener warnings)
      throws IOException {
    String head =
        new String(content, 0, Math.min(200, content.length), StandardCharsets.ISO_8859_1);
    Matcher declared =
        head.startsWith("<?")
            ? Pattern.compile("(?i)<\\?xml[^>]*encoding\\s*=\\s*[\"']([^\"']+)").matcher(head)
            : null;
    // Files that claim a Western code page are often UTF-8 or Windows-1252, so their bytes decide.
    if (declared != null
        && declared.lookingAt()
        && !declared
            .group(1)
            .matches("(?i)utf-?(8|16.*)|iso-8859-1|latin1|(windows-|cp)1252|(us-)?ascii")) {
      Charset charset;
      try {
        charset = Charset.forName(declared.group(1));
      } catch (IllegalArgumentException e) {
        throw new InputException(
                "the encoding "
                    + Text.quote(declared.group(1))
                    + " is unknown; save the file as UTF-8",
                e)
            .at(file, 0);
      }
      return charset.newDecoder().decode(ByteBuffer.wrap(content)).toString();
    }
    byte[] bytes = narrow(file, new ByteArrayInputStream(content), null).readAllBytes();
    String text = new String(bytes, StandardCharsets.UTF_8);
    if (text.indexOf('\uFFFD') < 0) {
      return text;
    }
    StringWriter out = new StringWriter();
    try (LenientReader in = new LenientReader(new ByteArrayInputStream(bytes))) {
      in.transferTo(out);
      if (declared == null || !declared.lookingAt() || declared.group(1).matches("(?i)utf.*")) {
        in.guess()
            .ifPresent(
                sample ->
                    warnings.hear(
                        Remark.warning(
                                "encoding",
                                "this is not UTF-8, and was read in the encoding Windows-1252")
                            .at(file, 0)
                            .remedy(
                                "if {} looks wrong, save the file as UTF-8", Text.quote(sample))));
      }
    }
    return out.toString();
  }

  /**
   * Refuses a value with a byte at which Windows-1252 has no letter, and so of another encoding.
   */
  public static void checkDecoded(String value, String column) {
    for (int i = 0; i < value.length(); i++) {
      if (value.charAt(i) >= 0x80 && value.charAt(i) < 0xa0) {
        throw new InputException(
                "the value "
                    + Text.quote(value)
                    + " in column "
                    + Text.quote(column)
                    + " is neither UTF-8 nor Windows-1252")
            .remedy("name the file's encoding by {withEncoding}");
      }
    }
  }
}
