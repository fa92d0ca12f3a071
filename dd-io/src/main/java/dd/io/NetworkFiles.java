package dd.io;

import dd.core.InputException;
import dd.core.network.Network;
import dd.core.support.Text;
import dd.io.bif.BifReader;
import dd.io.bnlearn.ModelStringReader;
import dd.io.draft.Draft;
import dd.io.hugin.NetReader;
import dd.io.json.NetworkJsonReader;
import dd.io.json.PriorJsonReader;
import dd.io.xml.XmlReader;
import dd.prior.TablePrior;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Reads networks in BIF, XMLBIF, Hugin NET, XDSL or JSON, and bnlearn model strings, recognised by
 * content; and the priors that go with them.
 */
public final class NetworkFiles {
  private static final Set<String> BIF_WORDS = Set.of("network", "variable", "probability");
  private static final Set<String> NET_WORDS =
      Set.of("net", "node", "discrete", "continuous", "potential", "decision", "utility", "class");

  private NetworkFiles() {}

  /**
   * Reads a network with those of its tables that are usable.
   *
   * @param warnings hears of repairs, such as rows that had to be normalised
   * @throws InputException if the file is broken, or holds no plain discrete network
   */
  public static Network read(Source source, Consumer<String> warnings) {
    return draft(source, true).build(true, warnings);
  }

  /** Reads a network without its tables, which is all that a fit needs. */
  public static Network readStructure(Source source, Consumer<String> warnings) {
    return draft(source, false).build(false, warnings);
  }

  /**
   * Reads priors by the name of their variable, from a file of priors or the JSON of a fit.
   *
   * @param network the network that they are for, with its states
   */
  public static Map<String, TablePrior> readPriors(Source source, Network network) {
    return PriorJsonReader.read(source.name(), source.text(), network);
  }

  private static Draft draft(Source source, boolean withTables) {
    String file = source.name();
    String text = source.text();
    String start = firstToken(text);
    if (start.equals("{")) {
      return NetworkJsonReader.read(file, text);
    } else if (start.equals("<")) {
      return XmlReader.read(file, text);
    } else if (start.equals("[") || (start.equals("\"") && text.stripLeading().startsWith("\"["))) {
      return ModelStringReader.read(file, text);
    } else if (BIF_WORDS.contains(start)) {
      return BifReader.read(file, text, withTables);
    } else if (NET_WORDS.contains(start)) {
      return NetReader.read(file, text);
    }
    String found =
        start.isEmpty()
            ? "the file is empty"
            : "it starts with " + Text.quote(text.strip().lines().findFirst().orElse(""));
    throw new InputException(
            "this is no network: "
                + found
                + "; give BIF, XMLBIF, NET, XDSL, JSON or a model string, before the cases")
        .at(file, 0);
  }

  /** Returns the first word or mark outside the comments of any format, in lower case. */
  private static String firstToken(String text) {
    int at = 0;
    while (at < text.length()) {
      if (text.startsWith("/*", at)) {
        int end = text.indexOf("*/", at + 2);
        at = end < 0 ? text.length() : end + 2;
      } else if (text.startsWith("//", at) || text.startsWith("%", at)) {
        while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
          at++;
        }
      } else if (Character.isWhitespace(text.charAt(at))) {
        at++;
      } else {
        break;
      }
    }
    int end = Math.min(text.length(), at + 1);
    while (end < text.length()
        && Character.isLetter(text.charAt(at))
        && Character.isLetter(text.charAt(end))) {
      end++;
    }
    return text.substring(at, end).toLowerCase(Locale.ROOT);
  }
}
