package dd.io.network.graph;

import dd.core.support.Text;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads pairs as Python prints them, such as {@code OutEdgeView([('A', 'B')])}. A lone name is a
 * node.
 */
final class PythonReader {
  private static final List<String> OPENING = List.of("(", "[", "{");
  private static final List<String> CLOSING = List.of(")", "]", "}");

  private PythonReader() {}

  static void read(Tokens in, Graph graph) {
    if (in.kind == Tokens.Kind.WORD) {
      in.name();
      if (in.skip("=") && in.kind == Tokens.Kind.WORD) {
        in.name();
      }
    }
    while (in.kind != Tokens.Kind.END) {
      group(in, graph, 0);
      in.skip(",");
    }
  }

  /** Skips an edge's data, such as its weight. */
  private static void skipData(Tokens in) {
    while (!in.skip("}")) {
      if (in.kind == Tokens.Kind.END) {
        throw in.expected("'}'");
      }
      in.advance();
    }
  }

  private static void group(Tokens in, Graph graph, int depth) {
    in.checkDepth(depth);
    int line = in.line;
    int bracket = in.kind == Tokens.Kind.MARK ? OPENING.indexOf(in.token) : -1;
    if (bracket < 0) {
      throw in.expected("a list of pairs, such as [('A', 'B')]");
    }
    in.advance();
    List<String> names = new ArrayList<>();
    boolean nested = false;
    while (!in.skip(CLOSING.get(bracket))) {
      if (in.atName()) {
        names.add(in.name());
      } else if (names.size() == 2 && !nested && in.skip("{")) {
        skipData(in);
      } else {
        group(in, graph, depth + 1);
        nested = true;
      }
      if (!in.at(CLOSING.get(bracket))) {
        in.expect(",");
      }
    }
    if (nested || names.size() < 2) {
      names.forEach(name -> graph.node(name, line));
    } else if (bracket < 2
        && (names.size() == 2 || (names.size() == 3 && names.get(2).matches("-?\\d*\\.\\d+")))) {
      graph.arc(names.get(0), names.get(1), line);
    } else {
      throw graph.fault(
          line,
          "expected a pair of parent and child in round brackets, but found " + Text.list(names));
    }
  }
}
