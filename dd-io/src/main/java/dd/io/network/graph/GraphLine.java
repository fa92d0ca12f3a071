package dd.io.network.graph;

import dd.core.Remark;
import dd.core.names.Decimals;
import dd.core.names.Names;
import dd.core.support.Text;
import dd.io.text.AlignedColumns;
import dd.io.text.Fields;
import dd.io.text.Ruling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A line of an edge list or a matrix, split into its fields.
 *
 * @param marked whether it starts as a comment does
 */
record GraphLine(int number, List<String> fields, boolean marked) {
  /**
   * Splits all lines but empty ones and rules, by the first separator that one of them has.
   * Comments stay.
   */
  static List<GraphLine> of(List<String> texts) {
    List<Integer> kept =
        IntStream.range(0, texts.size())
            .filter(
                i ->
                    !texts.get(i).isBlank()
                        && !texts.get(i).matches("\"?sep=.*")
                        && !Ruling.isRule(texts.get(i)))
            .boxed()
            .toList();
    List<String> plain = kept.stream().map(texts::get).filter(text -> !isMarked(text)).toList();
    List<String> rules = texts.stream().filter(Ruling::isRule).toList();
    Function<String, List<String>> splitter =
        splitter(plain.isEmpty() ? kept.stream().map(texts::get).toList() : plain, rules);
    return kept.stream()
        .map(
            i ->
                new GraphLine(
                    i + 1,
                    splitter.apply(texts.get(i)).stream().map(Names::trim).toList(),
                    isMarked(texts.get(i))))
        .filter(line -> line.fields.isEmpty() || !Fields.isBlank(line.fields))
        .toList();
  }

  private static Function<String, List<String>> splitter(List<String> texts, List<String> rules) {
    String first = texts.isEmpty() ? "" : texts.get(0);
    if (!rules.isEmpty() && Fields.hasBars(first)) {
      return text -> Fields.split(text.strip().replaceAll("^[|│]|[|│]$", ""), Fields.BARS);
    }
    boolean printed =
        first.startsWith(" ")
            || first.contains("  ")
            || texts.stream().anyMatch(text -> text.contains("  "));
    if (printed && EdgeListReader.isHeader(Fields.split(first, Fields.BLANKS))) {
      Optional<AlignedColumns> columns =
          AlignedColumns.of(first, texts.subList(1, texts.size()), rules, name -> false)
              .filter(AlignedColumns::isNeat);
      if (columns.isPresent()) {
        return text -> isMarked(text) ? List.of(text) : columns.get().cells(text);
      }
    }
    // A name may hold a separator, but only the true one is in every line that has more than a
    // word.
    List<String> bare =
        texts.stream()
            .map(text -> text.replaceAll("\"[^\"]*+\"|\\[\\d++,]|\\{.*}$", "x").strip())
            .toList();
    char separator =
        (char)
            "\t,;| "
                .chars()
                .boxed()
                .max(
                    Comparator.comparingLong(
                        c -> bare.stream().filter(text -> text.indexOf(c) >= 0).count()))
                .orElseThrow()
                .intValue();
    return text -> Fields.split(text, separator);
  }

  static boolean isMarked(String text) {
    return Stream.of("#", "%", "//").anyMatch(text.stripLeading()::startsWith);
  }

  /**
   * Takes the comments out. A name may start with the sign of one, so a line that looks like an arc
   * is kept if the other lines know one of its ends and not its first without the sign. Either way
   * it is reported.
   */
  static List<GraphLine> withoutComments(List<GraphLine> lines, Graph graph) {
    List<GraphLine> plain = lines.stream().filter(line -> !line.marked).toList();
    Set<String> names =
        plain.stream().flatMap(line -> line.fields.stream()).collect(Collectors.toSet());
    int width =
        (plain.isEmpty() ? lines : plain)
            .stream().mapToInt(line -> line.fields.size()).max().orElse(2);
    boolean headed = !plain.isEmpty() && EdgeListReader.isHeader(plain.get(0).fields);
    List<GraphLine> kept = new ArrayList<>();
    for (GraphLine line : lines) {
      boolean arc =
          line.marked
              && line.fields.size() == width
              && width > 1
              && !line.fields.get(0).matches("[#%/]+");
      boolean named = arc && (plain.isEmpty() || line.isArcAmong(names, headed && !kept.isEmpty()));
      if (named) {
        graph.warn(
            line.number,
            Remark.warning(
                "comment-as-name",
                Text.quote(line.fields.get(0))
                    + " is taken for a name, and not for the start of a comment"));
      } else if (arc || (line.marked && line.mentions(names, width))) {
        graph.warn(
            line.number,
            Remark.warning("skipped-comment", "this line is skipped as a comment")
                .remedy("if it is an arc, put quotes around its first name"));
      }
      if (named || !line.marked) {
        kept.add(line);
      }
    }
    return kept;
  }

  /** Whether this marked line, which has an arc's width, is an arc and not one commented out. */
  private boolean isArcAmong(Set<String> names, boolean underHeader) {
    String first = fields.get(0);
    // networkx ends an arc with a dictionary.
    if (names.contains(first) || fields.get(fields.size() - 1).startsWith("{")) {
      return true;
    }
    return !names.contains(first.substring(1).strip())
        && (names.contains(fields.get(1)) || (underHeader && !first.startsWith(" ", 1)));
  }

  /** Whether this line is too wide for an arc, but starts or ends as one would. */
  private boolean mentions(Set<String> names, int width) {
    int size = fields.size();
    return size > width
        && (names.contains(fields.get(0))
            || names.containsAll(fields.subList(size - width + 1, size)));
  }

  /** Returns the strength that a field gives an arc, or NaN if it gives none. */
  static double strength(String field) {
    return field.equalsIgnoreCase("true")
        ? 1
        : field.equalsIgnoreCase("false") || field.isEmpty()
            ? 0
            : Decimals.parse(field.replace(',', '.'));
  }
}
