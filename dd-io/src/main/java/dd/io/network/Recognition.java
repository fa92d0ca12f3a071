package dd.io.network;

import dd.core.InputException;
import dd.core.support.Text;
import dd.io.network.bif.BifReader;
import dd.io.network.graph.GraphReader;
import dd.io.network.graph.ModelStringReader;
import dd.io.network.hugin.NetReader;
import dd.io.network.msbn.DscReader;
import dd.io.network.netica.DneReader;
import dd.io.network.xml.XmlReader;
import dd.io.saved.NetworkJsonReader;
import dd.io.text.Limits;
import java.util.Locale;
import java.util.Set;

/** Tells a network's format by its content, and hands it to that format's reader. */
public final class Recognition {
  private static final Set<String> BIF_WORDS = Set.of("network", "variable", "probability");
  private static final Set<String> NET_WORDS =
      Set.of("net", "node", "discrete", "continuous", "potential", "decision", "utility", "class");

  private Recognition() {}

  /** Reads a file's text. */
  public static Draft draft(String file, String text, boolean withTables) {
    String start = afterComments(text);
    String word = firstWord(start);
    // An edge list may open with a variable that is named like a keyword, but has no braces.
    boolean braced = text.indexOf('{') >= 0;
    if (isJson(start)) {
      return NetworkJsonReader.read(file, text);
    } else if (word.equals("<")) {
      return XmlReader.read(file, text);
    } else if (start.startsWith("\"[") || (word.equals("[") && !GraphReader.isPython(start))) {
      return ModelStringReader.read(file, text);
    } else if (braced && BIF_WORDS.contains(word)) {
      return BifReader.read(file, text, withTables);
    } else if (braced && NET_WORDS.contains(word)) {
      return NetReader.read(file, text);
    } else if (braced && word.equals("bnet")) {
      return DneReader.read(file, text);
    } else if (braced && word.equals("belief")) {
      return DscReader.read(file, text);
    }
    return graph(file, text, start);
  }

  /** Returns whether a text is JSON. */
  public static boolean isJson(String text) {
    return afterComments(text).startsWith("{") && !GraphReader.isPython(afterComments(text));
  }

  private static Draft graph(String file, String text, String start) {
    String line = start.lines().findFirst().orElse("").strip();
    if (line.equals("BAYES") || line.equals("MARKOV")) {
      throw new InputException(
              "this is a UAI file, which ddnet does not read: it has no names, and tools order its"
                  + " tables differently; export BIF or XMLBIF")
          .at(file, 0);
    }
    String found = line.isEmpty() ? "the file is empty" : "it starts with " + Text.quote(line);
    return GraphReader.read(file, text, start)
        .orElseThrow(
            () ->
                new InputException(
                        "this is no network: "
                            + found
                            + "; give BIF, XMLBIF, NET, XDSL, DNE, DSC, JSON, DOT, a model string,"
                            + " an edge list or a matrix with names, before the cases")
                    .at(file, 0));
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
