package dd.io.network.graph;

import dd.core.InputException;
import dd.core.support.Text;
import dd.io.network.Draft;
import dd.io.text.Lexer;
import dd.io.text.Limits;
import dd.io.text.Syntax;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads the plain graphs that structure learners write: structures whose states come from the data.
 */
public final class GraphReader {
  private static final Pattern DOT =
      Pattern.compile(
          "(?i)(strict\\s+)?(digraph|graph|dag|pdag|mag|pag)\\b\\s*(\"[^\"]*\"|[^\\s{\"]+)?\\s*\\{");

  private static final Pattern GML =
      Pattern.compile("((Creator|Version)\\b.*\\s+){0,2}graph\\s*\\[");

  private GraphReader() {}

  /** Returns whether a text, from its first token on, is DOT or GML. */
  public static boolean hasGrammar(String start) {
    return DOT.matcher(start).lookingAt() || GML.matcher(start).lookingAt();
  }

  /** Returns whether the first lines of a long file could be those of an edge list or a matrix. */
  public static boolean couldOpen(List<String> texts) {
    List<GraphLine> lines = GraphLine.of(texts).stream().filter(line -> !line.marked()).toList();
    return lines.isEmpty()
        || lines.size() <= lines.get(0).fields().size()
        || isTetrad(texts)
        || EdgeListReader.isHeader(lines.get(0).fields())
        || EdgeListReader.hasArrows(texts)
        || EdgeListReader.isBare(lines);
  }

  private static boolean isTetrad(List<String> texts) {
    return texts.stream().anyMatch(text -> text.strip().equalsIgnoreCase("Graph Nodes:"));
  }

  /**
   * Reads a file's text, or returns nothing if it is no graph.
   *
   * @param start the text after any opening comments
   */
  public static Optional<Draft> read(String file, String text, String start) {
    Graph graph = new Graph(file);
    if (DOT.matcher(start).lookingAt()) {
      DotReader.read(new Lexer(file, text, Syntax.DOT), graph);
    } else if (GML.matcher(start).lookingAt()) {
      GmlReader.read(new Lexer(file, text, Syntax.GML), graph);
    } else if (!readLines(lines(file, text), graph)) {
      return Optional.empty();
    }
    return Optional.of(graph.draft());
  }

  /** Splitting a line costs far more than holding it, so the limits come first. */
  private static List<String> lines(String file, String text) {
    // One line may be a header.
    if (text.length() > Limits.GRAPH_TEXT
        || text.lines().filter(line -> !line.isBlank()).count()
            > Limits.ARCS
                + text.lines()
                    .limit(1)
                    .filter(
                        line ->
                            EdgeListReader.isHeader(
                                List.of(line.replace("\"", "").split("[\\t,;| ]+"))))
                    .count()) {
      throw InputException.tooLarge(
              "an edge list or a matrix is past the limit at over "
                  + Text.count(Limits.ARCS, "arc")
                  + " or "
                  + Text.count(Limits.GRAPH_TEXT, "character"))
          .at(file, 0);
    }
    return text.lines().toList();
  }

  private static boolean readLines(List<String> texts, Graph graph) {
    if (isTetrad(texts)) {
      TetradReader.read(texts, graph);
      return true;
    }
    if (texts.size() > 3 && texts.get(0).startsWith("#") && texts.get(1).startsWith("# GMT ")) {
      EdgeListReader.readAdjacent(texts, graph);
      return true;
    }
    List<GraphLine> all = GraphLine.of(texts);
    List<GraphLine> plain = all.stream().filter(line -> !line.marked()).toList();
    boolean headed = !plain.isEmpty() && EdgeListReader.isHeader(plain.get(0).fields());
    Optional<List<GraphLine>> matrix =
        Stream.of(MatrixReader.printed(texts), plain, all)
            .filter(MatrixReader::recognises)
            .findFirst();
    if (MatrixReader.isNameless(plain)) {
      throw graph.fault(
          plain.get(0).number(),
          "the matrix has no names; put those of the variables in a first line");
    } else if (matrix.isPresent()) {
      MatrixReader.read(matrix.get(), graph);
    } else if (headed) {
      EdgeListReader.readHeaded(GraphLine.withoutComments(all, graph), graph);
    } else if (EdgeListReader.hasArrows(texts)) {
      EdgeListReader.readArrows(texts, graph);
    } else if (EdgeListReader.isBare(plain.isEmpty() && all.size() > 1 ? all : plain)) {
      EdgeListReader.readBare(GraphLine.withoutComments(all, graph), graph);
    } else {
      return false;
    }
    return true;
  }
}
