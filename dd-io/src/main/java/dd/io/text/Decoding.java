package dd.io.text;

import dd.core.InputException;
import dd.core.support.Text;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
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
    if (!startsWith(head, 0x1f, 0x8b)) {
      return in;
    }
    // GZIPInputStream drops the later members of a file if a pipe has nothing ready just then.
    InputStream ready =
        new FilterInputStream(in) {
          @Override
          public int available() {
            return 1;
          }
        };
    return new GZIPInputStream(ready, 1 << 16);
  }

  /** Returns unpacked content without a byte-order mark, and with UTF-16 turned into UTF-8. */
  public static InputStream narrow(String file, InputStream content) throws IOException {
    PushbackInputStream in = new PushbackInputStream(content, SNIFF);
    byte[] head = in.readNBytes(SNIFF);
    Charset wide = wideCharset(head);
    if (startsWith(head, 'P', 'K', 3, 4) || startsWith(head, 0xd0, 0xcf, 0x11, 0xe0)) {
      throw new InputException("this is a workbook or a zip archive; save it as CSV, or unpack it")
          .at(file, 0);
    }
    if (startsWith(head, 'P', 'A', 'R', '1')
        || startsWith(head, 0xff, 0xfe, 0, 0)
        || (wide == null && zeros(head, 0) + zeros(head, 1) > 0)) {
      throw new InputException(
              "this is not text in UTF-8, UTF-16 or Windows-1252; save it as one of those")
          .at(file, 0);
    }
    int mark =
        startsWith(head, 0xef, 0xbb, 0xbf)
            ? 3
            : startsWith(head, 0xff, 0xfe) || startsWith(head, 0xfe, 0xff) ? 2 : 0;
    in.unread(head, mark, head.length - mark);
    return wide == null ? in : new Utf8Stream(new InputStreamReader(in, wide.newDecoder()));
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
  public static String document(String file, byte[] content) throws IOException {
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
    byte[] bytes = narrow(file, new ByteArrayInputStream(content)).readAllBytes();
    return text(bytes, 0, bytes.length);
  }

  /** The characters of a reader as UTF-8. */
  private static final class Utf8Stream extends InputStream {
    private final Reader in;
    private final char[] chars = new char[1 << 14];
    private ByteBuffer bytes = ByteBuffer.allocate(0);

    Utf8Stream(Reader in) {
      this.in = in;
    }

    @Override
    public int read() throws IOException {
      return fill() ? bytes.get() & 0xff : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      if (!fill()) {
        return -1;
      }
      int count = Math.min(length, bytes.remaining());
      bytes.get(target, offset, count);
      return count;
    }

    private boolean fill() throws IOException {
      if (!bytes.hasRemaining()) {
        int count = in.read(chars, 0, chars.length - 1);
        if (count < 0) {
          return false;
        }
        if (Character.isHighSurrogate(chars[count - 1])) {
          chars[count++] = (char) in.read();
        }
        bytes = ByteBuffer.wrap(new String(chars, 0, count).getBytes(StandardCharsets.UTF_8));
      }
      return true;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
