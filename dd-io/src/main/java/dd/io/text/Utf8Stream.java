package dd.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/**
 * The bytes of a known encoding as UTF-8. A byte that is not valid there is refused, with its line.
 */
final class Utf8Stream extends InputStream {
  private final String file;
  private final InputStream in;
  private final CharsetDecoder decoder;
  private final ByteBuffer raw = ByteBuffer.allocate(1 << 14).flip();
  private final CharBuffer chars = CharBuffer.allocate(1 << 15);
  private ByteBuffer bytes = ByteBuffer.allocate(0);
  private boolean ended;
  private long line = 1;

  Utf8Stream(String file, InputStream in, Charset charset) {
    this.file = file;
    this.in = in;
    decoder = charset.newDecoder();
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
    while (!bytes.hasRemaining() && !ended) {
      raw.compact();
      raw.position(raw.position() + in.readNBytes(raw.array(), raw.position(), raw.remaining()));
      ended = raw.hasRemaining();
      boolean broken = decoder.decode(raw.flip(), chars.clear(), ended).isError();
      String text = chars.flip().toString();
      line += text.chars().filter(c -> c == '\n').count();
      if (broken) {
        throw Place.fault(file, line, "this is not valid " + decoder.charset().name())
            .remedy("name the file's encoding by {withEncoding}, or save it as UTF-8");
      }
      bytes = ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8));
    }
    return bytes.hasRemaining();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
