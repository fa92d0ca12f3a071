package dd.io.network.graph;

import dd.core.names.Decimals;
import dd.core.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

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

  private EdgeListReader() {}

  /** Returns whether the first line that is no comment is a chain of names and arrows. */
  static boolean hasArrows(List<String> texts) {
    return texts.stream()
        .filter(text -> !text.isBlank() && !text.strip().startsWith("#"))
        .limit(50)
        .anyMatch(text -> ARROW.matcher(text).find() && !text.contains(","));
  }

  static void readArrows(List<String> texts, Graph graph) {
    for (int line = 1; line <= texts.size(); line++) {
      String text = texts.get(line - 1).strip().replaceFirst(";$", "");
      if (text.isEmpty() || text.startsWith("#")) {
        continue;
      }
      List<String> names =
          Arrays.stream(ARROW.split(text, -1))
              .map(name -> name.strip().replaceFirst("^([\"'])(.*)\\1$", "$2"))
              .toList();
      graph.node(names.get(0), line);
      Matcher arrows = ARROW.matcher(text);
      for (int i = 1; arrows.find(); i++) {
        graph.edge(names.get(i - 1), arrows.group(), names.get(i), line);
      }
    }
  }

  private static List<String> keys(GraphLine header) {
    return header.fields().stream()
        .map(field -> field.toLowerCase(Locale.ROOT).replaceAll("[ _.]", ""))
        .toList();
  }

  static boolean hasHeader(List<GraphLine> lines) {
    return HEADERS.stream().anyMatch(keys(lines.get(0))::containsAll);
  }

  static void readHeaded(List<GraphLine> lines, Graph graph) {
    List<String> keys = keys(lines.get(0));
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
      if (keys.contains("weight") && GraphLine.strength(fields.get(keys.indexOf("weight"))) == 0) {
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

  static void readBare(List<GraphLine> lines, Graph graph) {
    for (GraphLine line : lines) {
      if (hasHeader(List.of(line))) {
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
