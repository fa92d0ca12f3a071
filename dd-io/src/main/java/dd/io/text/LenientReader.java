package dd.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/**
 * Reads UTF-8, and takes each byte that is not valid there as Windows-1252. A stream can thus be
 * decoded without reading all of it first to learn which of the two it is.
 */
public final class LenientReader extends Reader {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private final InputStream in;
  private final CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 13).flip();
  private final CharBuffer chars = CharBuffer.allocate(1 << 13).flip();

  private boolean guessed;

  /** Wraps a stream of narrow bytes. */
  public LenientReader(InputStream in) {
    this.in = in;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (!chars.hasRemaining() && !fill()) {
      return -1;
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    return count;
  }

  /** Returns whether any byte so far was taken as Windows-1252. */
  public boolean hasGuessed() {
    return guessed;
  }

  private boolean fill() throws IOException {
    bytes.compact();
    bytes.position(
        bytes.position() + in.readNBytes(bytes.array(), bytes.position(), bytes.remaining()));
    boolean ended = bytes.hasRemaining();
    bytes.flip();
    chars.clear();
    while (decoder.reset().decode(bytes, chars, ended).isError()) {
      guessed = true;
      chars.put(new String(new byte[] {bytes.get()}, WINDOWS));
    }
    return chars.flip().hasRemaining();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
