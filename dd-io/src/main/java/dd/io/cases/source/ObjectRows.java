package dd.io.cases.source;

import dd.io.cases.lines.Rows;
import dd.io.cases.meaning.Heading;
import dd.io.text.Numbers;
import dd.io.text.Place;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A program's own rows, whose values become the text that a file would hold. Null is a missing
 * cell.
 */
public final class ObjectRows implements Rows {
  private final Cursor cursor;

  /** Takes the rows. */
  public ObjectRows(Cursor cursor) {
    this.cursor = cursor;
  }

  @Override
  public Heading heading() {
    return cursor.heading();
  }

  @Override
  public long read(Sink sink) {
    for (long row = 1; ; row++) {
      List<? extends @Nullable Object> values;
      try {
        values = cursor.next().call().orElse(null);
      } catch (RuntimeException e) {
        throw e;
      } catch (Exception e) {
        throw Place.failure("read", heading().file(), new IOException(e.getMessage(), e));
      }
      if (values == null) {
        return row - 1;
      }
      List<String> cells = new ArrayList<>(values.size());
      for (Object value : values) {
        cells.add(text(value));
      }
      sink.accept(cells, row);
    }
  }

  private static String text(@Nullable Object value) {
    if (value instanceof Double number && !number.isNaN()) {
      return Numbers.level(number);
    }
    return value == null ? "" : value.toString();
  }

  /** Copies the rows into a file, so that rows which come only once can be read twice. */
  public void spool(Path file) throws IOException {
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      read(
          (cells, line) -> {
            try {
              out.writeInt(cells.size());
              for (String cell : cells) {
                byte[] bytes = cell.getBytes(StandardCharsets.UTF_8);
                out.writeInt(bytes.length);
                out.write(bytes);
              }
            } catch (IOException e) {
              throw Place.failure("write", file.toString(), e);
            }
          });
      out.writeInt(-1);
    }
  }

  /** Returns the rows that {@link #spool} wrote. */
  public static Cursor spooled(Heading heading, InputStream bytes) {
    DataInputStream in = new DataInputStream(new BufferedInputStream(bytes));
    return new Cursor(
        heading,
        () -> {
          int size = in.readInt();
          List<String> cells = new ArrayList<>();
          while (cells.size() < size) {
            cells.add(new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8));
          }
          return size < 0 ? Optional.empty() : Optional.of(cells);
        });
  }
}
