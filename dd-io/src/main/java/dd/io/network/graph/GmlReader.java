package dd.io.network.graph;

import dd.io.text.Escapes;
import dd.io.text.Lexer;
import java.util.HashMap;
import java.util.Map;

/** Reads GML, as networkx and igraph write it. */
final class GmlReader {
  private GmlReader() {}

  static void read(Lexer in, Graph graph) {
    while (!in.skipWord("graph")) {
      in.name("'graph'");
    }
    in.expect('[');

    boolean directed = false;
    while (!in.skip(']')) {
      int line = in.line();
      String key = in.name("a key or ']'");
      Map<String, String> values = value(in, 0);
      directed |= key.equals("directed") && "1".equals(values.get(""));
      if (key.equals("node")) {
        String id = values.getOrDefault("id", "");
        graph.declare(id, values.getOrDefault("name", values.getOrDefault("label", id)), line);
      } else if (key.equals("edge")) {
        graph.edge(
            graph.named(values.get("source"), line),
            directed ? "->" : "--",
            graph.named(values.get("target"), line),
            line);
      }
    }
    if (in.kind() != Lexer.END) {
      throw in.expected("the end of the file, after one graph");
    }
  }

  /** Returns the plain values of a list by their keys, or a plain value under the empty key. */
  private static Map<String, String> value(Lexer in, int depth) {
    in.checkDepth(depth);
    if (!in.skip('[')) {
      return Map.of("", Escapes.withoutEntities(in.name("a value")));
    }
    Map<String, String> values = new HashMap<>();
    while (!in.skip(']')) {
      values.put(in.name("a key or ']'"), value(in, depth + 1).getOrDefault("", ""));
    }
    return values;
  }
}
