package dd.io.network.graph;

import dd.io.network.Draft;
import dd.io.text.Limits;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Reads the plain graphs that structure learners write: structures whose states come from the data.
 */
public final class GraphReader {
  private static final Pattern DOT =
      Pattern.compile(
          "(?i)(strict\\s+)?(digraph|graph|dag|pdag|mag|pag)\\b\\s*(\"[^\"]*\"|[^\\s{\"]+)?\\s*\\{");
  private static final Pattern PYTHON =
      Pattern.compile(
          "(\\w+\\s*=\\s*)?(\\w+\\()?([\\[{]\\s*)?(\\(\\s*['\"\\w]|(?<=[\\[\\s])\\[\\s*['\"\\d]|(?<=\\[)\\s*['\"])");

  private GraphReader() {}

  /** Returns whether a text, from its first token on, is a list of pairs as Python prints it. */
  public static boolean isPython(String start) {
    String head = start.substring(0, Math.min(start.length(), Limits.GRAPH_LINE));
    return head.matches("(?s)(\\w+\\s*=\\s*)?(\\w+\\()?[\\[({].*")
        && PYTHON.matcher(head).lookingAt()
        && head.contains(",");
  }

  /**
   * Reads a file's text, or returns nothing if it is no graph.
   *
   * @param start the text after any opening comments
   */
  public static Optional<Draft> read(String file, String text, String start) {
    Graph graph = new Graph(file);
    if (DOT.matcher(start).lookingAt()) {
      DotReader.read(new Tokens(file, text), graph);
    } else if (isPython(start)) {
      PythonReader.read(new Tokens(file, text), graph);
    } else if (text.length() > Limits.GRAPH_TEXT || !readLines(text.lines().toList(), graph)) {
      return Optional.empty();
    }
    return Optional.of(graph.draft());
  }

  private static boolean readLines(List<String> texts, Graph graph) {
    if (texts.stream().anyMatch(text -> text.strip().equalsIgnoreCase("Graph Nodes:"))) {
      TetradReader.read(texts, graph);
      return true;
    }
    List<GraphLine> lines = GraphLine.of(texts);
    if (lines.isEmpty()) {
      return false;
    }
    if (EdgeListReader.hasHeader(lines) && !MatrixReader.recognises(lines)) {
      EdgeListReader.readHeaded(lines, graph);
    } else if (MatrixReader.recognises(lines)) {
      MatrixReader.read(lines, graph);
    } else if (EdgeListReader.hasArrows(texts)) {
      EdgeListReader.readArrows(texts, graph);
    } else if (EdgeListReader.isBare(lines)) {
      EdgeListReader.readBare(lines, graph);
    } else {
      return false;
    }
    return true;
  }
}
