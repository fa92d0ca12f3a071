package dd.io.cases.meaning;

import dd.core.names.Names;
import java.util.List;
import java.util.Locale;

/** A column that says where a line belongs. It may be a variable as well. */
public enum Key {
  GROUP,
  SERIES,
  TIME;

  /** Returns the column of some names that is meant, or a negative number. */
  static int column(List<String> header, String name) {
    List<String> names = header.stream().map(Names::trim).distinct().toList();
    Names known = new Names(names);
    int found = known.exactly(name) >= 0 ? known.exactly(name) : known.asColumn(name);
    return found < 0 ? found : header.stream().map(Names::trim).toList().indexOf(names.get(found));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
