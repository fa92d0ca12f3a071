package dd.io.text;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipException;

/**
 * Unpacks gzip, member after member. The JDK's stream ends in silence where a later member is
 * broken.
 */
final class Gunzip extends InputStream {
  private static final int BUFFER = 1 << 16;

  private final PushbackInputStream in;
  private final Inflater inflater = new Inflater(true);
  private final CRC32 sum = new CRC32();
  private final byte[] packed = new byte[BUFFER];
  private int filled;
  private boolean inMember;

  Gunzip(InputStream raw) {
    in = new PushbackInputStream(raw, BUFFER);
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    while (length > 0 && (inMember || openMember())) {
      if (inflater.needsInput()) {
        filled = in.read(packed);
        if (filled < 0) {
          throw new EOFException();
        }
        inflater.setInput(packed, 0, filled);
      }
      int count;
      try {
        count = inflater.inflate(target, offset, length);
      } catch (DataFormatException e) {
        throw new ZipException(e.getMessage());
      }
      sum.update(target, offset, count);
      if (inflater.finished()) {
        closeMember();
      }
      if (count > 0) {
        return count;
      }
    }
    return length == 0 ? 0 : -1;
  }

  /**
   * Reads a member's header, and returns whether there was one. Zeros may pad the end of a file.
   */
  private boolean openMember() throws IOException {
    int first = in.read();
    while (first == 0) {
      first = in.read();
    }
    if (first < 0) {
      return false;
    }
    if (first != 0x1f || number(2) != 0x088b) {
      throw new ZipException("not a gzip member");
    }
    long flags = number(1);
    in.skipNBytes(6);
    in.skipNBytes((flags & 4) == 0 ? 0 : number(2));
    // A name and a comment may follow, each up to a zero.
    for (int texts = Long.bitCount(flags & 24); texts > 0; ) {
      texts -= number(1) == 0 ? 1 : 0;
    }
    in.skipNBytes((flags & 2) == 0 ? 0 : 2);
    inflater.reset();
    sum.reset();
    inMember = true;
    return true;
  }

  private void closeMember() throws IOException {
    in.unread(packed, filled - inflater.getRemaining(), inflater.getRemaining());
    if (number(4) != sum.getValue() || number(4) != (inflater.getBytesWritten() & 0xffffffffL)) {
      throw new ZipException("wrong checksum");
    }
    inMember = false;
  }

  private long number(int bytes) throws IOException {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      long next = in.read();
      if (next < 0) {
        throw new EOFException();
      }
      value |= next << (8 * i);
    }
    return value;
  }

  @Override
  public void close() throws IOException {
    inflater.end();
    in.close();
  }
}
