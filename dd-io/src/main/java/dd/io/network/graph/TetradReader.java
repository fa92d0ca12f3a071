package dd.io.network.graph;

import dd.core.support.Text;
import dd.io.text.Limits;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the text of Tetrad and causal-learn: a list of nodes, and numbered edges. */
final class TetradReader {
  private static final Pattern EDGE =
      Pattern.compile("(?:\\d+\\.\\s+)?(.+?)\\s([<o-]-[>o-])\\s+(.+)");

  private TetradReader() {}

  static void read(List<String> lines, Graph graph) {
    String section = "";
    Set<String> nodes = new HashSet<>();
    for (int line = 1; line <= lines.size(); line++) {
      String text = lines.get(line - 1).strip();
      if (text.isEmpty()) {
        continue;
      }
      if (text.matches("[A-Z][A-Za-z ]+( \\(.*\\))?:")) {
        section = text;
      } else if (section.equalsIgnoreCase("Graph Nodes:")) {
        for (String name :
            text.split(text.contains(";") ? ";" : text.contains(",") ? "," : "\\s+", -1)) {
          // A latent node stands in brackets.
          String bare = unquoted(name.strip().replaceFirst("^\\((.*)\\)$", "$1"));
          if (!bare.isEmpty()) {
            graph.declare(bare, bare, line);
            nodes.add(bare);
          }
        }
      } else if (section.equalsIgnoreCase("Graph Edges:")) {
        edge(text, nodes, graph, line);
      }
    }
  }

  private static void edge(String text, Set<String> nodes, Graph graph, int line) {
    Matcher edge = EDGE.matcher(text);
    if (text.length() > Limits.GRAPH_LINE || !edge.matches()) {
      throw graph.fault(
          line, "expected an edge such as '1. A --> B', but found " + Text.quote(text));
    }
    // Properties and bootstrap shares may follow the second name.
    String right = edge.group(3);
    while (!nodes.contains(unquoted(right)) && right.contains(" ")) {
      right = right.substring(0, right.lastIndexOf(' '));
    }
    for (String name : List.of(unquoted(edge.group(1)), unquoted(right))) {
      if (!nodes.contains(name)) {
        throw graph.fault(line, Text.quote(name) + " is not among the graph's nodes; add it there");
      }
    }
    graph.edge(unquoted(edge.group(1)), edge.group(2), unquoted(right), line);
  }

  private static String unquoted(String name) {
    return name.strip().replaceFirst("^\"(.*)\"$", "$1");
  }
}
