package dd.io.network.graph;

import dd.core.Remark;
import dd.core.names.Decimals;
import dd.core.support.Text;
import dd.io.text.Fields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Reads an arc a line: parent and child as two fields, under a header or not, or joined by an
 * arrow.
 */
final class EdgeListReader {
  private static final List<List<String>> HEADERS =
      List.of(
          List.of("from", "to"),
          List.of("source", "target"),
          List.of("parent", "child"),
          List.of("cause", "effect"),
          List.of("src", "dst"),
          List.of("source", "destination"),
          List.of("start", "end"),
          List.of("fromnode", "tonode"),
          List.of("sourcenode", "targetnode"),
          List.of("node1", "node2"),
          List.of("variable1", "variable2"));
  private static final Pattern ARROW =
      Pattern.compile("<-{1,2}>?|-{1,2}>|(?<=\\s)(?:-{2,3}|o-[o>])(?=\\s)|[→←]");

  /** What R, pandas, polars and Spark call two columns that were given no names. */
  private static final Pattern NUMBERED_COLUMNS =
      Pattern.compile("(?i)(|[vx]|var|_c|col(?:umn)?[ _]?)(?:0,\\1[1]|1,\\1[2])");

  private EdgeListReader() {}

  /** Returns whether the first line that is no comment is a chain of names and arrows. */
  static boolean hasArrows(List<String> texts) {
    return texts.stream()
        .filter(text -> !text.isBlank() && !text.strip().startsWith("#"))
        .limit(50)
        .anyMatch(text -> ARROW.matcher(text).find() && !text.contains(","));
  }

  static void readArrows(List<String> texts, Graph graph) {
    List<GraphLine> lines =
        IntStream.range(0, texts.size())
            .filter(i -> !texts.get(i).isBlank())
            .mapToObj(
                i ->
                    new GraphLine(
                        i + 1,
                        Arrays.stream(ARROW.split(texts.get(i).strip().replaceFirst(";$", ""), -1))
                            .map(name -> name.strip().replaceFirst("^([\"'])(.*)\\1$", "$2"))
                            .toList(),
                        texts.get(i).strip().startsWith("#")))
            .toList();
    for (GraphLine line : GraphLine.withoutComments(lines, graph)) {
      graph.node(line.fields().get(0), line.number());
      Matcher arrows = ARROW.matcher(texts.get(line.number() - 1));
      for (int i = 1; i < line.fields().size() && arrows.find(); i++) {
        graph.edge(line.fields().get(i - 1), arrows.group(), line.fields().get(i), line.number());
      }
    }
  }

  /** Reads the adjacency list of networkx: a node, and then its children. */
  static void readAdjacent(List<String> texts, Graph graph) {
    Set<String> heads =
        texts.stream()
            .skip(3)
            .flatMap(text -> Fields.split(text, Fields.BLANKS).stream().limit(1))
            .collect(Collectors.toSet());
    for (int line = 4; line <= texts.size(); line++) {
      List<String> names = Fields.split(texts.get(line - 1), Fields.BLANKS);
      if (!heads.containsAll(names) || heads.size() != texts.size() - 3) {
        throw graph.fault(
            line,
            "this adjacency list has data, or names with blanks, which it cannot keep apart; save"
                + " the graph with write_gml");
      }
      for (int i = 0; i < names.size(); i++) {
        add(i == 0 ? "" : names.get(0), "->", names.get(i), line, graph);
      }
    }
  }

  private static List<String> keys(List<String> header) {
    return header.stream()
        .map(field -> field.toLowerCase(Locale.ROOT).replaceAll("[ _.]", ""))
        .toList();
  }

  static boolean isHeader(List<String> fields) {
    return HEADERS.stream().anyMatch(keys(fields)::containsAll);
  }

  static void readHeaded(List<GraphLine> lines, Graph graph) {
    List<String> keys = keys(lines.get(0).fields());
    List<String> ends = HEADERS.stream().filter(keys::containsAll).findFirst().orElseThrow();
    // R writes no heading over its row names.
    int shift =
        lines.size() > 1
                && lines.stream()
                    .skip(1)
                    .allMatch(
                        line ->
                            line.fields().size() == keys.size() + 1
                                && line.fields().get(0).matches("\\[?\\d+(,])?"))
            ? 1
            : 0;
    for (GraphLine line : lines.subList(1, lines.size())) {
      List<String> fields = line.fields().subList(shift, line.fields().size());
      if (fields.size() == 1 && keys.get(0).equals(ends.get(0))) {
        graph.node(fields.get(0), line.number());
        continue;
      }
      if (fields.size() != keys.size()) {
        throw graph.fault(
            line.number(),
            "the line has "
                + Text.count(fields.size(), "field")
                + " where "
                + keys.size()
                + " are expected");
      }
      String from = fields.get(keys.indexOf(ends.get(0)));
      String to = fields.get(keys.indexOf(ends.get(1)));
      if (keys.contains("weight")
          && !fields.get(keys.indexOf("weight")).isEmpty()
          && GraphLine.strength(fields.get(keys.indexOf("weight"))) == 0) {
        graph.warn(
            line.number(),
            Remark.warning(
                "weightless-arc",
                "the arc from "
                    + Text.quote(from)
                    + " to "
                    + Text.quote(to)
                    + " has the weight 0, and is left out"));
        graph.node(from, line.number());
        graph.node(to, line.number());
      } else {
        List<String> others = new ArrayList<>(fields);
        others.removeAll(List.of(from, to));
        add(from, arrowAmong(others), to, line.number(), graph);
      }
    }
  }

  private static String arrowAmong(List<String> fields) {
    return fields.stream()
        .filter(field -> field.matches("(?i)[<o-]?-+[>o]?|[<o]-|(un|bi)directed|mutual"))
        .findFirst()
        .orElse("->");
  }

  /** An empty end marks a node without arcs. */
  private static void add(String from, String arrow, String to, int line, Graph graph) {
    if (from.isEmpty() || to.isEmpty()) {
      graph.node(from + to, line);
    } else {
      graph.edge(from, arrow, to, line);
    }
  }

  /**
   * Returns whether lines without a header are arcs. A file of cases repeats itself, or has more
   * columns; a third field here can only be networkx's data or weight.
   */
  static boolean isBare(List<GraphLine> lines) {
    List<List<String>> pairs =
        lines.stream().map(GraphLine::fields).filter(fields -> fields.size() > 1).toList();
    return !pairs.isEmpty()
        && new HashSet<>(pairs).size() > 0.9 * pairs.size()
        && lines.stream()
            .map(GraphLine::fields)
            .allMatch(
                fields ->
                    !fields.isEmpty()
                        && (fields.size() <= 2
                            || fields.get(2).startsWith("{")
                            || (fields.size() == 3
                                && (fields.get(2).isEmpty()
                                    || (Decimals.parse(fields.get(2)) != 0
                                        && !Double.isNaN(Decimals.parse(fields.get(2))))))));
  }

  /** A first line whose names no other has may be a title, or a header in unknown words. */
  private static void checkFirst(List<GraphLine> lines, Graph graph) {
    GraphLine first = lines.get(0);
    List<String> pair = first.fields().stream().limit(2).filter(name -> !name.isEmpty()).toList();
    List<String> others =
        lines.stream().skip(1).flatMap(line -> line.fields().stream().limit(2)).toList();
    if (others.isEmpty() || others.stream().anyMatch(pair::contains)) {
      return;
    }
    String found = "no other line of this edge list names " + Text.list(pair);
    if (pair.size() == 1) {
      graph.warn(
          first.number(),
          Remark.warning("doubtful-header", found + ", which was taken for a variable without arcs")
              .remedy("if it is a title, remove it"));
      return;
    }
    Matcher numbered = NUMBERED_COLUMNS.matcher(String.join(",", pair));
    if (numbered.matches()
        && others.stream()
            .noneMatch(name -> name.replaceFirst("\\d+$", "").equals(numbered.group(1)))) {
      throw graph
          .fault(first.number(), found + ", which look like a header")
          .remedy("name the columns of the parent and the child 'from' and 'to'");
    }
    graph.warn(
        first.number(),
        Remark.warning("doubtful-header", found + ", which were taken for an arc")
            .remedy(
                "if they are a header, name the columns of the parent and the child 'from' and"
                    + " 'to'"));
  }

  static void readBare(List<GraphLine> lines, Graph graph) {
    checkFirst(lines, graph);
    for (GraphLine line : lines) {
      if (isHeader(line.fields())) {
        throw graph.fault(
            line.number(), "this looks like the header of the arcs; remove the lines above it");
      }
      add(
          line.fields().get(0),
          "->",
          line.fields().size() > 1 ? line.fields().get(1) : "",
          line.number(),
          graph);
    }
  }
}
