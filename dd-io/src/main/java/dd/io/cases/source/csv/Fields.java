package dd.io.cases.source.csv;

import dd.core.InputException;
import dd.io.cases.meaning.Rows;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;

/** The fields of a single record. A separator of ' ' stands for any run of blanks. */
public final class Fields {
  private Fields() {}

  /** Returns the fields of a text that is one record, and none if it is not. */
  public static List<String> split(String text, char separator) {
    if (separator == ' ') {
      return Words.of(text).texts(false);
    }
    List<String> fields = new ArrayList<>();
    if (text.indexOf('"') < 0) {
      // Most headers have no quotes, and then the library need not be loaded.
      int start = 0;
      for (int end = text.indexOf(separator); end >= 0; end = text.indexOf(separator, start)) {
        fields.add(text.substring(start, end));
        start = end + 1;
      }
      fields.add(text.substring(start));
      return fields;
    }
    List<List<String>> records = new ArrayList<>();
    try {
      Records.read("", new StringReader(text), separator, 0, (cells, line) -> records.add(cells));
    } catch (InputException | IOException notARecord) {
      return List.of();
    }
    return records.size() == 1
        ? records.get(0).stream().map(field -> field.equals(Rows.QUOTED_NA) ? "NA" : field).toList()
        : List.of();
  }

  /** Returns whether a record has nothing but spaces and tabs in it. */
  public static boolean isBlank(List<String> fields) {
    return fields.stream().allMatch(field -> field.chars().allMatch(c -> c == ' ' || c == '\t'));
  }
}
