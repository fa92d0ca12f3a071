package dd.io.network.graph;

import dd.core.names.Decimals;
import dd.core.names.Names;
import dd.io.cases.source.csv.Fields;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A line of an edge list or a matrix, split into its fields. */
record GraphLine(int number, List<String> fields) {
  /**
   * Splits all lines but comments and empty ones, by the first separator that the first of them
   * has.
   */
  static List<GraphLine> of(List<String> texts) {
    List<GraphLine> lines = new ArrayList<>();
    char separator = 0;
    List<Integer> numbers =
        IntStream.range(0, texts.size())
            .filter(i -> !texts.get(i).isBlank() && !texts.get(i).matches("\\s*(#|//|%|\"?sep=).*"))
            .boxed()
            .toList();
    for (int i : numbers) {
      String unquoted = texts.get(i).replaceAll("\"[^\"]*\"|\\[\\d+,]", "");
      separator =
          separator != 0
              ? separator
              : (char) "\t,;|".chars().filter(c -> unquoted.indexOf(c) >= 0).findFirst().orElse(0);
    }
    for (int i : numbers) {
      List<String> fields =
          Fields.split(texts.get(i), separator == 0 ? ' ' : separator).stream()
              .map(Names::trim)
              .toList();
      if (fields.isEmpty() || !Fields.isBlank(fields)) {
        lines.add(new GraphLine(i + 1, fields));
      }
    }
    return lines;
  }

  /** Returns the strength that a field gives an arc, or NaN if it gives none. */
  static double strength(String field) {
    return field.equalsIgnoreCase("true")
        ? 1
        : field.equalsIgnoreCase("false") ? 0 : Decimals.parse(field.replace(',', '.'));
  }
}
