package dd.io;

import dd.core.InputException;
import dd.core.support.Text;
import dd.io.network.Draft;
import dd.io.network.bif.BifReader;
import dd.io.network.graph.GraphReader;
import dd.io.network.graph.ModelStringReader;
import dd.io.network.graph.Statement;
import dd.io.network.hugin.NetReader;
import dd.io.network.msbn.DscReader;
import dd.io.network.netica.DneReader;
import dd.io.network.xml.XmlReader;
import dd.io.saved.NetworkJsonReader;
import dd.io.text.Limits;
import dd.io.text.Place;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Tells a network's format by its content, and hands it to that format's reader. */
final class Recognition {
  private static final Set<String> BIF_WORDS = Set.of("network", "variable", "probability");
  private static final Set<String> NET_WORDS =
      Set.of("net", "node", "discrete", "continuous", "potential", "decision", "utility", "class");

  private Recognition() {}

  /** Reads a file's text. */
  static Draft draft(String file, String text, boolean withTables) {
    String start = afterComments(text);
    return reader(file, text, start, withTables)
        .map(Supplier::get)
        .or(() -> GraphReader.read(file, text, start))
        .orElseThrow(() -> noNetwork(file, start));
  }

  /**
   * Refuses a long file whose first part shows that it is no network, before the rest is loaded.
   */
  static void checkStart(String file, String part) {
    String start = afterComments(part);
    List<String> lines = part.lines().toList();
    if (reader(file, part, start, false).isEmpty()
        && !GraphReader.hasGrammar(start)
        && !GraphReader.couldOpen(lines.subList(0, lines.size() - 1))) {
      throw noNetwork(file, start);
    }
  }

  /** Returns the reading of any format but a plain graph. */
  private static Optional<Supplier<Draft>> reader(
      String file, String text, String start, boolean withTables) {
    String word = firstWord(start);
    // An edge list may open with a variable that is named like a keyword, but has no braces.
    String keyword = text.indexOf('{') >= 0 ? word : "";
    if (start.matches("(?s)<([?!]|[\\w:]++[\\s>/]).*")) {
      return Optional.of(() -> XmlReader.read(file, text));
    }
    if (BIF_WORDS.contains(keyword)) {
      return Optional.of(() -> BifReader.read(file, text, withTables));
    }
    if (NET_WORDS.contains(keyword) && !Statement.recognises(start)) {
      return Optional.of(() -> NetReader.read(file, text));
    }
    if (keyword.equals("bnet") || keyword.equals("belief")) {
      return Optional.of(
          () -> keyword.equals("bnet") ? DneReader.read(file, text) : DscReader.read(file, text));
    }
    if (isJson(start)) {
      return Optional.of(() -> NetworkJsonReader.read(file, text));
    }
    Foreign.refuse(file, start);
    if (Statement.recognises(start)) {
      return Optional.of(
          () ->
              Statement.read(
                  file,
                  text,
                  quoted ->
                      draft(
                          file,
                          quoted.matches("[^{\n]*->[^{\n]*") ? quoted.replace(';', '\n') : quoted,
                          false)));
    }
    return start.startsWith("\"[") || word.equals("[")
        ? Optional.of(() -> ModelStringReader.read(file, text))
        : Optional.empty();
  }

  /** Returns whether a text is JSON. */
  static boolean isJson(String text) {
    String start = afterComments(text);
    return start.startsWith("{")
        && !start.matches(
            "(?s)\\{\\s*+(['(\\[]|\"(cells|nbformat|metadata|directed)\"|\"[^\"]*+\"\\s*+,).*");
  }

  private static InputException noNetwork(String file, String start) {
    String line = start.lines().findFirst().orElse("").strip();
    return Place.fault(
        file,
        0,
        "this is no network: "
            + (line.isEmpty() ? "the file is empty" : "it starts with " + Text.quote(line))
            + "; give BIF, XMLBIF, NET, XDSL, DNE, DSC, JSON, DOT, GML, GraphML, a model string, an"
            + " edge list or a matrix with names, before the cases");
  }

  /** Returns the start of the text, after the opening comments of any format. */
  private static String afterComments(String text) {
    int at = 0;
    while (at < text.length()) {
      if (text.startsWith("/*", at)) {
        int end = text.indexOf("*/", at + 2);
        at = end < 0 ? text.length() : end + 2;
      } else if (text.startsWith("//", at)
          || text.startsWith("%", at)
          || text.startsWith("#", at)) {
        while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
          at++;
        }
      } else if (Character.isWhitespace(text.charAt(at))) {
        at++;
      } else {
        break;
      }
    }
    return text.substring(at, Math.min(text.length(), at + Limits.GRAPH_LINE));
  }

  /** Returns the first word or mark, in lower case. */
  private static String firstWord(String text) {
    int end = Math.min(text.length(), 1);
    while (end < text.length()
        && Character.isLetter(text.charAt(0))
        && (Character.isLetterOrDigit(text.charAt(end)) || text.charAt(end) == '_')) {
      end++;
    }
    return text.substring(0, end).toLowerCase(Locale.ROOT);
  }
}
