package dd.io.network.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads Graphviz's DOT, and dagitty's dialect of it. */
final class DotReader {
  private final Tokens in;
  private final Graph graph;

  private DotReader(Tokens in, Graph graph) {
    this.in = in;
    this.graph = graph;
  }

  static void read(Tokens in, Graph graph) {
    in.skip("strict");
    in.name();
    if (in.atName()) {
      graph.name(in.name());
    }
    new DotReader(in, graph).group(Map.of(), 0);
    in.skip(";");
    if (in.kind != Tokens.Kind.END) {
      throw in.expected("the end of the file, after one graph");
    }
  }

  /** Reads statements in braces, and returns the nodes that they name. */
  private Set<String> group(Map<String, String> outerDefaults, int depth) {
    in.checkDepth(depth);
    in.expect("{");
    Set<String> nodes = new LinkedHashSet<>();
    Map<String, String> defaults = new HashMap<>(outerDefaults);
    while (!in.skip("}")) {
      if (in.skip("edge")) {
        defaults.putAll(attributes());
      } else if (in.skip("node") || in.skip("graph")) {
        attributes();
      } else if (!in.skip(";") && !in.skip(",")) {
        statement(nodes, defaults, depth);
      }
    }
    return nodes;
  }

  private void statement(Set<String> nodes, Map<String, String> defaults, int depth) {
    int line = in.line;
    List<Set<String>> ends = new ArrayList<>(List.of(end(defaults, depth)));
    List<String> arrows = new ArrayList<>();
    while (in.kind == Tokens.Kind.ARROW) {
      arrows.add(in.advance());
      ends.add(end(defaults, depth));
    }
    Map<String, String> attributes = new HashMap<>(defaults);
    attributes.keySet().retainAll(Set.of("dir", "style", "arrowhead"));
    attributes.putAll(attributes());
    ends.forEach(nodes::addAll);
    String label = attributes.getOrDefault("label", "");
    if (arrows.isEmpty() && !label.isEmpty() && !label.startsWith("<") && !label.equals("\\N")) {
      ends.get(0).forEach(node -> graph.node(node, line).label(label.replace("\\n", " ")));
    }
    for (int i = 0; i < arrows.size(); i++) {
      for (String left : ends.get(i)) {
        for (String right : ends.get(i + 1)) {
          edge(left, arrows.get(i), right, attributes, line);
        }
      }
    }
  }

  /** An edge means what is drawn, which its attributes can change. */
  private void edge(
      String left, String arrow, String right, Map<String, String> attributes, int line) {
    if (attributes.getOrDefault("style", "").contains("invis")) {
      return;
    }
    String head = attributes.getOrDefault("arrowhead", "");
    String tail = attributes.getOrDefault("arrowtail", "");
    String drawn =
        switch (attributes.getOrDefault("dir", "")) {
          case "none" -> "dir=none";
          case "back" -> "<-";
          case "forward" -> "->";
          case "both" -> tail.equals("none") ? "->" : "<->";
          default -> arrow;
        };
    graph.edge(
        left,
        head.equals("none") || head.equals("odot") ? "arrowhead=" + head : drawn,
        right,
        line);
  }

  /** Returns the nodes at one end of an edge; none for a setting such as {@code rankdir=LR}. */
  private Set<String> end(Map<String, String> defaults, int depth) {
    if (in.skip("subgraph") && in.atName()) {
      in.name();
    }
    if (in.at("{")) {
      return group(defaults, depth + 1);
    }
    int line = in.line;
    String name = in.name();
    if (in.skip("=")) {
      in.name();
      return Set.of();
    }
    while (in.skip(":")) {
      in.name();
    }
    graph.node(name, line);
    return Set.of(name);
  }

  private Map<String, String> attributes() {
    Map<String, String> attributes = new HashMap<>();
    while (in.skip("[")) {
      while (!in.skip("]")) {
        String key = in.name();
        attributes.put(key, in.skip("=") ? in.name() : "");
        if (!in.skip(",")) {
          in.skip(";");
        }
      }
    }
    return attributes;
  }
}
