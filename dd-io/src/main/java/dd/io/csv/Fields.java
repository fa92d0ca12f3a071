package dd.io.csv;

import dd.core.InputException;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;

/** The fields of a single record. */
final class Fields {
  private Fields() {}

  /** Returns the fields of a text that is one record, and none if it is not. */
  static List<String> split(String text, char separator) {
    if (text.indexOf('"') < 0) {
      // Most headers have no quotes, and then the library need not be loaded.
      return List.of(text.split(separator == '|' ? "\\|" : String.valueOf(separator), -1));
    }
    List<List<String>> records = new ArrayList<>();
    try {
      Records.read("", new StringReader(text), separator, 0, (fields, line) -> records.add(fields));
    } catch (InputException | IOException notARecord) {
      return List.of();
    }
    return records.size() == 1 ? records.get(0) : List.of();
  }

  /** Returns whether a record has nothing but spaces and tabs in it. */
  static boolean isBlank(List<String> fields) {
    for (String field : fields) {
      for (int i = 0; i < field.length(); i++) {
        if (field.charAt(i) != ' ' && field.charAt(i) != '\t') {
          return false;
        }
      }
    }
    return true;
  }
}
