package dd.io.network.graph;

import dd.core.Remark;
import dd.core.support.Text;
import dd.io.text.Lexer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads Graphviz's DOT, and dagitty's dialect of it. */
final class DotReader {
  private final Lexer in;
  private final Graph graph;

  /**
   * Whether a comma lists the nodes at one end of an edge. For dagitty it only parts statements.
   */
  private final boolean lists;

  private DotReader(Lexer in, Graph graph, boolean lists) {
    this.lists = lists;
    this.in = in;
    this.graph = graph;
  }

  static void read(Lexer in, Graph graph) {
    in.skipWord("strict");
    boolean graphviz = in.atWord("digraph") || in.atWord("graph");
    in.advance();
    if (in.atName()) {
      graph.name(in.name("a name"));
    }
    new DotReader(in, graph, graphviz).group(Map.of(), 0);
    in.skip(';');
    if (in.kind() != Lexer.END) {
      throw in.expected("the end of the file, after one graph");
    }
  }

  /** Reads statements in braces, and returns the nodes that they name. */
  private Set<String> group(Map<String, String> outerDefaults, int depth) {
    in.checkDepth(depth);
    in.expect('{');
    Set<String> nodes = new LinkedHashSet<>();
    Map<String, String> defaults = new HashMap<>(outerDefaults);
    while (!in.skip('}')) {
      if (in.skipWord("edge")) {
        defaults.putAll(attributes());
      } else if (in.skipWord("node") || in.skipWord("graph")) {
        attributes();
      } else if (!in.skip(';') && !in.skip(',')) {
        statement(nodes, defaults, depth);
      }
    }
    return nodes;
  }

  private void statement(Set<String> nodes, Map<String, String> defaults, int depth) {
    int line = in.line();
    List<Set<String>> ends = new ArrayList<>(List.of(end(defaults, depth)));
    List<String> arrows = new ArrayList<>();
    while (in.kind() == Lexer.ARROW) {
      arrows.add(in.take());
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
      graph.warn(
          line,
          Remark.warning(
              "invisible-edge",
              "the edge from "
                  + Text.quote(left)
                  + " to "
                  + Text.quote(right)
                  + " is invisible, and is left out"));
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
    if (in.skipWord("subgraph") && in.atName()) {
      in.name("a name");
    }
    if (in.kind() == '{') {
      return group(defaults, depth + 1);
    }
    int line = in.line();
    String name = in.name("a name");
    if (in.skip('=')) {
      in.name("a name");
      return Set.of();
    }
    Set<String> nodes = new LinkedHashSet<>();
    while (true) {
      while (in.skip(':')) {
        in.name("a port");
      }
      graph.node(name, line);
      nodes.add(name);
      if (!lists || !in.skip(',') || !in.atName()) {
        return nodes;
      }
      name = in.name("a name");
    }
  }

  private Map<String, String> attributes() {
    Map<String, String> attributes = new HashMap<>();
    while (in.skip('[')) {
      while (!in.skip(']')) {
        String key = in.name("a name");
        attributes.put(key, in.skip('=') ? in.name("a name") : "");
        if (!in.skip(',')) {
          in.skip(';');
        }
      }
    }
    return attributes;
  }
}
