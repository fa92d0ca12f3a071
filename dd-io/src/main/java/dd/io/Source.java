package dd.io;

import dd.core.InputException;
import dd.core.Remark;
import dd.io.cases.lines.Rows;
import dd.io.cases.meaning.Heading;
import dd.io.cases.source.Cursor;
import dd.io.cases.source.ObjectRows;
import dd.io.text.Place;
import dd.io.text.WholeText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Something to read: a file, a stream such as standard input, a text, or a program's own rows. Gzip
 * is recognised by content.
 */
public final class Source {
  private final String name;
  private final @Nullable Path path;
  private final @Nullable Supplier<InputStream> bytes;
  private final @Nullable Function<InputStream, Cursor> rows;
  private final boolean repeatable;

  /**
   * Gives a value of the current row by the name of its column, as a {@code ResultSet} does.
   *
   * @since 1.1
   */
  @FunctionalInterface
  public interface Column {
    /** Returns the value, or null if it is missing. */
    @Nullable Object get(String name) throws Exception;
  }

  private Source(
      String name,
      @Nullable Path path,
      @Nullable Supplier<InputStream> bytes,
      @Nullable Function<InputStream, Cursor> rows,
      boolean repeatable) {
    this.name = Objects.requireNonNull(name, "name");
    this.path = path;
    this.bytes = bytes;
    this.rows = rows;
    this.repeatable = repeatable;
  }

  /** Returns a file, of any file system. */
  public static Source of(Path path) {
    return new Source(path.toString(), path, null, null, false);
  }

  /**
   * Returns a stream, which is read once and then closed, under the name that messages will use.
   */
  public static Source of(String name, InputStream stream) {
    Objects.requireNonNull(stream, "stream");
    return new Source(name, null, () -> stream, null, false);
  }

  /**
   * Returns the text of a file, under the name that messages will use.
   *
   * @since 1.1
   */
  public static Source ofText(String name, String text) {
    byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
    return new Source(name, null, () -> new ByteArrayInputStream(encoded), null, true);
  }

  /**
   * Returns cases as rows of values under a header. A value is read as its text would be in a file,
   * and null is missing. Messages count the rows from 1. Rows that are no collection are read once.
   *
   * @since 1.1
   */
  public static Source ofRows(
      String name, List<String> header, Iterable<? extends List<? extends @Nullable Object>> rows) {
    Heading heading = Heading.of(name, 0, List.copyOf(header), Heading.Origin.TYPED);
    Objects.requireNonNull(rows, "rows");
    return rows(
        name,
        rows instanceof Collection<?>,
        () -> {
          Iterator<? extends List<? extends @Nullable Object>> next = rows.iterator();
          return new Cursor(
              heading, () -> next.hasNext() ? Optional.of(next.next()) : Optional.empty());
        });
  }

  /**
   * Returns cases as maps from a column's name to its value. A key that a map lacks is missing
   * there. One that all lack gets a warning, so that batches can be counted apart and merged.
   *
   * @since 1.1
   */
  public static Source ofMaps(
      String name, Collection<? extends Map<String, ? extends @Nullable Object>> cases) {
    List<String> columns =
        cases.stream().flatMap(map -> map.keySet().stream()).distinct().sorted().toList();
    return rows(
        name,
        true,
        () -> {
          Iterator<? extends Map<String, ? extends @Nullable Object>> next = cases.iterator();
          return new Cursor(
              Heading.of(name, 0, columns, Heading.Origin.KEYED),
              () ->
                  next.hasNext()
                      ? Optional.of(values(columns, next.next()::get))
                      : Optional.empty());
        });
  }

  /**
   * Returns the cases behind a cursor, which is read once: a second reading is refused, unless it
   * has been rewound. For a {@code ResultSet}, pass its {@code next} and {@code getObject}.
   *
   * @param next moves to the next row, and returns whether there is one
   * @since 1.1
   */
  public static Source ofCursor(
      String name, List<String> header, Callable<Boolean> next, Column column) {
    List<String> columns = List.copyOf(header);
    Objects.requireNonNull(next, "next");
    Objects.requireNonNull(column, "column");
    return rows(
        name,
        false,
        () ->
            new Cursor(
                Heading.of(name, 0, columns, Heading.Origin.TYPED),
                () -> next.call() ? Optional.of(values(columns, column)) : Optional.empty()));
  }

  private static Source rows(String name, boolean repeatable, Supplier<Cursor> cursor) {
    AtomicBoolean passed = new AtomicBoolean();
    AtomicBoolean underway = new AtomicBoolean();
    return new Source(
        name,
        null,
        InputStream::nullInputStream,
        unused -> repeatable ? cursor.get() : cursor.get().once(passed, underway),
        repeatable);
  }

  private static List<@Nullable Object> values(List<String> columns, Column column)
      throws Exception {
    List<@Nullable Object> values = new ArrayList<>();
    for (String key : columns) {
      values.add(column.get(key));
    }
    return values;
  }

  /**
   * Returns this source's text in memory, so that a stream can be read more than once.
   *
   * @throws InputException if it cannot be read, is no text, or is over 1 GiB
   * @since 1.1
   */
  public Source inMemory() {
    return ofText(name, text(warning -> {}));
  }

  /** Returns the name that messages use. */
  @Override
  public String toString() {
    return name;
  }

  boolean isRepeatable() {
    return repeatable || (path != null && Files.isRegularFile(path));
  }

  /** Returns the file, if a library can open it by its name. */
  Optional<Path> file() {
    return Optional.ofNullable(path)
        .filter(file -> isRepeatable() && file.getFileSystem().equals(FileSystems.getDefault()));
  }

  /** Returns the size in bytes, or 0 if it is unknown. */
  long size() {
    return file().map(file -> file.toFile().length()).orElse(0L);
  }

  InputStream open() throws IOException {
    if (path == null) {
      return Objects.requireNonNull(bytes).get();
    }
    if (Files.isDirectory(path)) {
      throw new FileSystemException(name, null, "it is a folder; name a file");
    }
    return Files.newInputStream(path);
  }

  /**
   * Returns the program's rows, if that is what this source is, given what {@link #open} returned.
   */
  Optional<Rows> rows(InputStream opened) {
    return Optional.ofNullable(rows).map(cursor -> new ObjectRows(cursor.apply(opened)));
  }

  /** Copies the content into a file, and returns that under the same name. */
  Source copiedTo(Path file) throws IOException {
    try (InputStream in = open()) {
      if (rows != null) {
        Cursor cursor = rows.apply(in);
        new ObjectRows(cursor).spool(file);
        return new Source(
            name, file, null, spool -> ObjectRows.spooled(cursor.heading(), spool), true);
      }
      try (OutputStream out = Files.newOutputStream(file)) {
        in.transferTo(out);
      }
    }
    return new Source(name, file, null, null, true);
  }

  /** Returns the whole content as text. */
  String text(Remark.Listener warnings) {
    return text(warnings, part -> {});
  }

  /** Returns the text of a network. A long file that is none is refused from its first part. */
  String networkText(Remark.Listener warnings) {
    return text(warnings, part -> Recognition.checkStart(name, part));
  }

  private String text(Remark.Listener warnings, Consumer<String> firstPart) {
    if (rows != null) {
      throw new InputException("these are rows of cases, where a file's text is needed")
          .at(name, 0);
    }
    try (InputStream in = open()) {
      return WholeText.read(name, size(), in, warnings, firstPart);
    } catch (IOException e) {
      throw Place.failure("read", name, e);
    }
  }
}
