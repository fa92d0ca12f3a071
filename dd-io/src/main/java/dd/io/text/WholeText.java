package dd.io.text;

import dd.core.InputException;
import dd.core.support.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;

/** Reads a document into memory, up to the limit on its size. */
public final class WholeText {
  private WholeText() {}

  /**
   * Returns a stream's content as text. Packed content is measured before any room is made for it.
   *
   * @param size the stream's size, or 0 if it is unknown
   */
  public static String read(String file, long size, InputStream in, Consumer<String> warnings)
      throws IOException {
    checkSize(file, size);
    byte[] raw = in.readNBytes(Limits.DOCUMENT_BYTES + 1);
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
}
