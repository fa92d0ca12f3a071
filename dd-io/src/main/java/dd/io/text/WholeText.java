package dd.io.text;

import dd.core.InputException;
import dd.core.Remark;
import dd.core.support.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.function.Consumer;

/** Reads a document into memory, up to the limit on its size. */
public final class WholeText {
  private static final int FIRST_PART = 1 << 20;

  private WholeText() {}

  /**
   * Returns a stream's content as text. Packed content is measured before any room is made for it.
   *
   * @param size the stream's size, or 0 if it is unknown
   * @param firstPart may refuse a long text by its start
   */
  public static String read(
      String file, long size, InputStream in, Remark.Listener warnings, Consumer<String> firstPart)
      throws IOException {
    checkSize(file, size);
    byte[] first = in.readNBytes(FIRST_PART);
    preview(file, first, firstPart);
    byte[] raw =
        first.length < FIRST_PART
            ? first
            : new SequenceInputStream(new ByteArrayInputStream(first), in)
                .readNBytes(Limits.DOCUMENT_BYTES + 1);
    long unpacked = 0;
    try (InputStream content = Decoding.unpacked(new ByteArrayInputStream(raw))) {
      byte[] scratch = new byte[1 << 16];
      for (int count = 0; count >= 0; count = content.read(scratch)) {
        unpacked += count;
        checkSize(file, unpacked);
      }
    }
    byte[] bytes = new byte[(int) unpacked];
    try (InputStream content = Decoding.unpacked(new ByteArrayInputStream(raw))) {
      content.readNBytes(bytes, 0, bytes.length);
    }
    return Decoding.document(file, bytes, warnings);
  }

  /** Refuses a document of more bytes than the limit. */
  public static void checkSize(String file, long size) {
    if (size > Limits.DOCUMENT_BYTES) {
      throw InputException.tooLarge(
              "its unpacked size is over the limit of " + Text.count(Limits.DOCUMENT_BYTES, "byte"))
          .at(file, 0);
    }
  }

  private static void preview(String file, byte[] first, Consumer<String> check)
      throws IOException {
    byte[] part = new byte[FIRST_PART / 4];
    try (InputStream content = Decoding.unpacked(new ByteArrayInputStream(first))) {
      if (content.readNBytes(part, 0, part.length) == part.length) {
        byte[] narrow =
            Decoding.narrow(file, new ByteArrayInputStream(part), null).readNBytes(part.length / 4);
        check.accept(Decoding.text(narrow, 0, narrow.length));
      }
    }
  }
}
