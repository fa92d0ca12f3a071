package dd.io.network.graph;

import dd.core.Remark;
import dd.core.names.Decimals;
import dd.core.names.Names;
import dd.core.support.Text;
import dd.io.text.Fields;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;

/** Reads an adjacency matrix, in which each row is a parent, with or without the rows' names. */
final class MatrixReader {
  private MatrixReader() {}

  /** Returns whether the lines are a header of n names and n rows of numbers. */
  static boolean recognises(List<GraphLine> lines) {
    int size = lines.size() - 1;
    if (size < 1 || !List.of(size, size + 1).contains(lines.get(0).fields().size())) {
      return false;
    }
    List<GraphLine> rows = lines.subList(1, lines.size());
    if (EdgeListReader.isHeader(lines.get(0).fields())
        && rows.stream().anyMatch(row -> row.fields().contains(""))) {
      return false;
    }
    // Three lines of two numbers could be arcs between numbered nodes, but not with a zero
    // diagonal.
    return rows.stream()
            .allMatch(
                row ->
                    row.fields().size() == rows.get(0).fields().size()
                        && List.of(size, size + 1).contains(row.fields().size())
                        && last(row, size).stream()
                            .noneMatch(field -> Double.isNaN(GraphLine.strength(field))))
        && (size > 2
            || rows.stream()
                .allMatch(
                    row ->
                        last(row, size).stream()
                            .anyMatch(field -> GraphLine.strength(field) == 0)));
  }

  private static List<String> last(GraphLine line, int size) {
    return line.fields().subList(line.fields().size() - size, line.fields().size());
  }

  static void read(List<GraphLine> lines, Graph graph) {
    int size = lines.size() - 1;
    List<String> names = last(lines.get(0), size);
    if (new HashSet<>(names).size() < size) {
      throw graph.fault(
          lines.get(0).number(), "the first line of a matrix must name each variable once");
    }
    names.forEach(name -> graph.node(name, lines.get(0).number()));
    List<String> parents = parents(lines, names, graph);
    for (int i = 0; i < size; i++) {
      GraphLine row = lines.get(i + 1);
      List<String> cells = last(row, size);
      for (int j = 0; j < size; j++) {
        if (GraphLine.strength(cells.get(j)) != 0) {
          graph.arc(parents.get(i), names.get(j), row.number());
        }
      }
    }
    graph.warn(
        lines.get(0).number(),
        Remark.warning(
                "matrix-direction",
                "each row of the matrix is taken for a parent, as in bnlearn and networkx")
            .remedy("if the columns are the parents, transpose it"));
  }

  /** Rows go by their own names, unless they have none or are merely numbered. */
  private static List<String> parents(List<GraphLine> lines, List<String> names, Graph graph) {
    if (lines.get(1).fields().size() == names.size()) {
      return names;
    }
    List<String> labels = lines.stream().skip(1).map(line -> line.fields().get(0)).toList();
    if (new HashSet<>(labels).equals(new HashSet<>(names))) {
      return labels;
    }
    double first = Decimals.parse(labels.get(0));
    Names columns = new Names(names);
    for (int i = 0; i < labels.size(); i++) {
      if (Decimals.parse(labels.get(i)) != first + i && columns.asColumn(labels.get(i)) != i) {
        throw graph.fault(
            lines.get(i + 1).number(),
            "the rows and columns of the matrix have different names, such as "
                + Text.quote(labels.get(i))
                + " and "
                + Text.quote(names.get(i)));
      }
    }
    return names;
  }

  /**
   * Returns whether the lines are a square of numbers with a diagonal of zeros, and nothing else.
   */
  static boolean isNameless(List<GraphLine> lines) {
    return lines.size() > 1
        && !lines.get(0).fields().contains("")
        && IntStream.range(0, lines.size())
            .allMatch(
                i -> {
                  List<String> row = lines.get(i).fields();
                  return row.size() == lines.size()
                      && GraphLine.strength(row.get(i)) == 0
                      && row.stream().noneMatch(field -> Double.isNaN(GraphLine.strength(field)));
                });
  }

  /**
   * Splits a printed matrix whose names hold blanks: what a row has before its numbers is its name,
   * and the header must repeat those.
   */
  static List<GraphLine> printed(List<String> texts) {
    List<List<String>> words =
        texts.stream()
            .map(text -> Fields.split(text, Fields.BLANKS))
            .filter(line -> !line.isEmpty())
            .toList();
    int size = words.size() - 1;
    if (size < 1 || words.stream().skip(1).anyMatch(row -> row.size() <= size)) {
      return List.of();
    }
    List<String> names =
        words.stream()
            .skip(1)
            .map(row -> String.join(" ", row.subList(0, row.size() - size)))
            .toList();
    List<GraphLine> lines = new ArrayList<>(List.of(new GraphLine(1, names, false)));
    words.stream()
        .skip(1)
        .forEach(
            row ->
                lines.add(
                    new GraphLine(
                        lines.size() + 1, row.subList(row.size() - size, row.size()), false)));
    return String.join(" ", names).equals(String.join(" ", words.get(0))) ? lines : List.of();
  }
}
