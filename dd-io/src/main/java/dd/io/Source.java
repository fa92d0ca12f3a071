package dd.io;

import dd.core.InputException;
import dd.core.support.Text;
import dd.io.text.Decoding;
import dd.io.text.Limits;
import dd.io.text.Place;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Something to read: a file, or a stream such as standard input. Gzip is recognised by content. */
public final class Source {
  private final String name;
  private final @Nullable Path path;
  private final @Nullable InputStream stream;

  private Source(String name, @Nullable Path path, @Nullable InputStream stream) {
    this.name = name;
    this.path = path;
    this.stream = stream;
  }

  /** Returns a file. */
  public static Source of(Path path) {
    return new Source(path.toString(), path, null);
  }

  /**
   * Returns a stream, which is read once and then closed, under the name that messages will use.
   */
  public static Source of(String name, InputStream stream) {
    return new Source(name, null, stream);
  }

  String name() {
    return name;
  }

  boolean isRepeatable() {
    return path != null && Files.isRegularFile(path);
  }

  /** Returns the size in bytes, or 0 if it is unknown. */
  long size() {
    return path != null && isRepeatable() ? path.toFile().length() : 0;
  }

  InputStream open() throws IOException {
    if (path == null) {
      return Objects.requireNonNull(stream);
    }
    if (Files.isDirectory(path)) {
      throw new FileSystemException(name, null, "it is a folder; name a file");
    }
    return Files.newInputStream(path);
  }

  /** Copies the content into a file, and returns that under the same name. */
  Source copiedTo(Path file) throws IOException {
    try (InputStream in = open();
        OutputStream out = Files.newOutputStream(file)) {
      in.transferTo(out);
    }
    return new Source(name, file, null);
  }

  /** Returns the whole content as text. */
  String text() {
    try (InputStream in = open()) {
      return text(in);
    } catch (IOException e) {
      throw Place.failure("read", name, e);
    }
  }

  /**
   * Returns a stream's content as text. Packed content is measured before any room is made for it.
   */
  String text(InputStream in) throws IOException {
    checkSize(size());
    byte[] raw = in.readNBytes(Limits.DOCUMENT_BYTES + 1);
    long size = 0;
    try (InputStream content = Decoding.unpacked(new ByteArrayInputStream(raw))) {
      byte[] scratch = new byte[1 << 16];
      for (int count = 0; count >= 0; count = content.read(scratch)) {
        size += count;
        checkSize(size);
      }
    }
    byte[] bytes = new byte[(int) size];
    try (InputStream content = Decoding.unpacked(new ByteArrayInputStream(raw))) {
      content.readNBytes(bytes, 0, bytes.length);
    }
    return Decoding.document(name, bytes);
  }

  private void checkSize(long size) {
    if (size > Limits.DOCUMENT_BYTES) {
      throw new InputException(
              "its unpacked size is over the limit of " + Text.count(Limits.DOCUMENT_BYTES, "byte"))
          .at(name, 0);
    }
  }
}
