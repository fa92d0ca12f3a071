package dd.io.cases.meaning;

import dd.core.names.Bins;
import java.util.Arrays;
import java.util.regex.Pattern;

/** What a column holds, judged by its values, where no network says which columns are variables. */
public enum ColumnKind {
  STATES,
  /** Too many different numbers for each to be a state. */
  NUMBERS,
  IDENTIFIER,
  /** Too many different texts, such as comments, names or dates. */
  TEXT,
  CONSTANT,
  EMPTY;

  private static final int FEWEST_IDENTIFIERS = 12;
  private static final int MOST_NUMBERS = 20;

  /** A column of more texts than this needs four lines for each. */
  private static final int FEW_TEXTS = 30;

  private static final Pattern ID = Pattern.compile("(?i:(.*[ _.-])?(id|no|nr))|.*[a-z]I[dD]");

  /** Judges a column by its first thousand different values, and how often those occur. */
  static ColumnKind of(String name, SeenValues column) {
    int size = column.values().size();
    if (size < 2) {
      return size == 0 ? EMPTY : CONSTANT;
    }
    long cells = column.values().stream().mapToLong(column::count).sum();
    boolean unique = size >= FEWEST_IDENTIFIERS && size > 0.9 * cells;
    return !unique && !column.declared.isEmpty() ? STATES : byValues(name, column, cells, unique);
  }

  private static ColumnKind byValues(String name, SeenValues column, long cells, boolean unique) {
    int size = column.values().size();
    double[] numbers =
        column.values().stream()
            .mapToDouble(Bins::number)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    if (numbers.length > 0.9 * size) {
      if (!unique && size <= MOST_NUMBERS) {
        return STATES;
      }
      return isWhole(numbers)
              && (ID.matcher(name).matches() || (size == cells && isSerial(numbers, column.cells)))
          ? IDENTIFIER
          : NUMBERS;
    }
    if (unique || size > SeenValues.MOST_STATES || (size > FEW_TEXTS && size > cells / 4)) {
      return ID.matcher(name).matches() ? IDENTIFIER : TEXT;
    }
    return STATES;
  }

  private static boolean isWhole(double[] numbers) {
    return Arrays.stream(numbers).allMatch(number -> number % 1 == 0);
  }

  /** Measurements that lay so close together would have had several ties. */
  private static boolean isSerial(double[] sorted, long lines) {
    double range = sorted[sorted.length - 1] - sorted[0] + 1;
    return sorted.length * (double) lines / (2 * range) > 5;
  }
}
