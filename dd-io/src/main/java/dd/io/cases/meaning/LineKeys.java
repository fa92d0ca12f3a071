package dd.io.cases.meaning;

import dd.core.InputException;
import dd.core.names.Names;
import dd.core.support.Text;
import dd.io.text.Place;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ObjLongConsumer;

/** The {@link Key}s of every case of a pass, and where each case stands. Mutable. */
public final class LineKeys {
  private final ReadOptions rules;
  private final MissingTokens tokens;
  private final Map<Key, Column> columns = new EnumMap<>(Key.class);

  /** By the number of its first case, each source. */
  private final NavigableMap<Integer, String> files = new TreeMap<>();

  private long[] lines = new long[16];
  private int size;

  /** The different values of one key, and each case's number among them, or -1. */
  private static final class Column {
    final Map<String, Integer> values = new LinkedHashMap<>();
    int[] numbers = new int[16];
  }

  /** Starts without cases. */
  public LineKeys(ReadOptions rules) {
    this.rules = rules;
    tokens = new MissingTokens(rules);
    rules.keys.keySet().forEach(key -> columns.put(key, new Column()));
  }

  /** Returns what takes the rows of a source that are cases, with their lines. */
  public ObjLongConsumer<List<String>> source(ColumnRoles roles) {
    Heading heading = roles.heading;
    Map<Key, Integer> places = new EnumMap<>(Key.class);
    rules.keys.forEach((key, name) -> places.put(key, place(heading, key, name)));
    files.put(size, heading.file());
    return (cells, line) -> add(places, cells, line, roles);
  }

  private static int place(Heading heading, Key key, String name) {
    int column = Key.column(heading.names(), name);
    List<String> names = heading.names().stream().map(Names::trim).toList();
    if (column >= 0 && names.lastIndexOf(names.get(column)) == column) {
      return column;
    }
    throw new InputException(
            column >= 0
                ? "the column " + Text.quote(name) + " is repeated; remove or rename one"
                : "there is no column "
                    + Text.quote(name)
                    + " for the "
                    + key
                    + "; the header has "
                    + Text.list(names.stream().filter(each -> !each.isEmpty()).toList()))
        .at(heading.file(), heading.line());
  }

  private void add(Map<Key, Integer> places, List<String> cells, long line, ColumnRoles roles) {
    if (size == lines.length) {
      lines = Arrays.copyOf(lines, 2 * size);
      columns.values().forEach(column -> column.numbers = Arrays.copyOf(column.numbers, 2 * size));
    }
    lines[size++] = line;
    places.forEach(
        (key, place) -> {
          Column column = column(key);
          String cell = Names.trim(cells.get(place));
          // A data frame writes whole numbers so, once their column has had a gap.
          String value = cell.endsWith(".0") ? cell.substring(0, cell.length() - 2) : cell;
          Integer number = column.values.get(value);
          if (number == null
              && !(roles.heading.isFrame() ? tokens.isNamed(cell) : tokens.isMissing(cell))) {
            number = column.values.size();
            column.values.put(value, number);
          } else if (number == null && !cells.equals(roles.emptyCase())) {
            roles.findings().refuse(at(size - 1, absent(key, cell)));
          }
          column.numbers[size - 1] = number == null ? -1 : number;
        });
  }

  private InputException absent(Key key, String cell) {
    InputException fault =
        new InputException(
            "the line has no "
                + key
                + " in the column "
                + Text.quote(rules.keys.getOrDefault(key, "")));
    return cell.isEmpty() || tokens.isNamed(cell)
        ? fault.remedy("fill it in, or remove the line")
        : fault.remedy(
            "fill it in, or remove the line; if that is its name, use {withKeptTokens=}", cell);
  }

  private Column column(Key key) {
    return Objects.requireNonNull(columns.get(key));
  }

  /** Returns the number of cases. */
  public int size() {
    return size;
  }

  /** Returns the name of a key's column, if it was asked for. */
  public Optional<String> name(Key key) {
    return Optional.ofNullable(rules.keys.get(key));
  }

  /**
   * Returns the different values of a key in sorted order, which that of the lines cannot change.
   */
  public List<String> values(Key key) {
    return columns.containsKey(key)
        ? column(key).values.keySet().stream().sorted().toList()
        : List.of("");
  }

  /** Returns each case's index in {@link #values}, or -1 for an empty row. */
  public int[] numbers(Key key) {
    if (!columns.containsKey(key)) {
      return new int[size];
    }
    List<String> sorted = values(key);
    int[] ranks =
        column(key).values.keySet().stream()
            .mapToInt(value -> Collections.binarySearch(sorted, value))
            .toArray();
    return Arrays.stream(column(key).numbers, 0, size).map(n -> n < 0 ? -1 : ranks[n]).toArray();
  }

  /** Returns a case's file and line, in words. */
  public String place(int index) {
    return Place.of(file(index), lines[index]);
  }

  /** Returns a fault at a case's line. */
  public InputException at(int index, InputException fault) {
    return fault.at(file(index), lines[index]);
  }

  private String file(int index) {
    return Objects.requireNonNull(files.floorEntry(index)).getValue();
  }
}
