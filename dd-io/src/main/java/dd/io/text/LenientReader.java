package dd.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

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

  private @Nullable String guess;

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

  /** Returns the first word that had a byte which was taken as Windows-1252. */
  public Optional<String> guess() {
    return Optional.ofNullable(guess);
  }

  private String wordAround(int place) {
    byte[] text = bytes.array();
    int from = place;
    int to = place;
    while (from > Math.max(0, place - 20) && (text[from - 1] < 0 || text[from - 1] >= 'A')) {
      from--;
    }
    while (to < Math.min(bytes.limit(), place + 20) && (text[to] < 0 || text[to] >= 'A')) {
      to++;
    }
    return new String(text, from, to - from, WINDOWS);
  }

  private boolean fill() throws IOException {
    bytes.compact();
    bytes.position(
        bytes.position() + in.readNBytes(bytes.array(), bytes.position(), bytes.remaining()));
    boolean ended = bytes.hasRemaining();
    bytes.flip();
    chars.clear();
    while (decoder.reset().decode(bytes, chars, ended).isError()) {
      guess = guess != null ? guess : wordAround(bytes.position());
      byte single = bytes.get();
      char decoded = new String(new byte[] {single}, WINDOWS).charAt(0);
      // The five bytes that Windows-1252 lacks keep their numbers, so that no two values become
      // one.
      chars.put(decoded == '\uFFFD' ? (char) (single & 0xff) : decoded);
    }
    return chars.flip().hasRemaining();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
