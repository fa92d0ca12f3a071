package dd.io.network.graph;

import dd.core.support.Text;
import dd.io.network.Draft;
import dd.io.text.Lexer;
import dd.io.text.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * One statement of R or Python that spells out a structure, such as {@code OutEdgeView([('A',
 * 'B')])} or {@code dag <- model2network("[A][B|A]")}. Its assignment and calls are passed over.
 * Nothing is evaluated, so a statement that holds anything but literals is refused.
 */
public final class Statement {
  private static final Pattern START =
      Pattern.compile(
          "([\\w.$]++(\\(\\w++\\))?\\s*+(=|<-)\\s*+)?([\\w.:]++\\(\\s*+(\\w++\\s*+=\\s*+)?){0,9}([\\[{]\\s*+([(\\[]\\s*+['\"\\w]|['\"]|np\\.str_)|\\(\\s*+['\"\\d]|(?<=[(=\\s-])['\"])");
  private static final String OPENING = "([{";
  private static final String CLOSING = ")]}";

  private final Lexer in;
  private final Graph graph;
  private final StringBuilder quoted = new StringBuilder();

  private Statement(Lexer in, Graph graph) {
    this.in = in;
    this.graph = graph;
  }

  /** Returns whether a text, from its first token on, looks like such a statement. */
  public static boolean recognises(String start) {
    return START.matcher(start).lookingAt() && !start.matches("(?s)\\{\\s*+\"[^\"]*+\"\\s*+:.*");
  }

  /**
   * Reads a file's text.
   *
   * @param inQuotes reads a structure that the statement holds as text, such as a model string
   */
  public static Draft read(String file, String text, Function<String, Draft> inQuotes) {
    Statement statement = new Statement(new Lexer(file, text, Syntax.CODE), new Graph(file));
    statement.arguments(Lexer.END, 0);
    return statement.quoted.isEmpty()
        ? statement.graph.draft()
        : inQuotes.apply(statement.quoted.toString());
  }

  private void arguments(char end, int depth) {
    in.checkDepth(depth);
    while (!in.skip(end)) {
      if (in.kind() == Lexer.WORD) {
        call(depth);
      } else if (in.kind() == Lexer.STRING) {
        quoted.append(in.take());
      } else if (OPENING.indexOf(in.kind()) >= 0) {
        group(depth);
      } else if (!in.skip(',') && !in.skip(';')) {
        throw in.expected("a model string, or a list of pairs such as [('A', 'B')]");
      }
    }
  }

  /** A bare word must be assigned to, or called. */
  private void call(int depth) {
    String word = in.take();
    if (word.equals("modelstring") && in.skip('(')) {
      in.advance();
      in.expect(')');
    }
    if (in.kind() == '=' || in.kind() == Lexer.ARROW) {
      in.advance();
    } else if (in.skip('(')) {
      arguments(')', depth + 1);
    } else if (in.skip(':')) {
      // R names a package before two colons.
      in.expect(':');
    } else {
      throw in.fault(
          "ddnet does not run code, and so cannot know "
              + Text.quote(word)
              + "; give the model string or the list of edges that the statement makes");
    }
  }

  /** NumPy prints a text as a call. */
  private String name() {
    if (!in.skipWord("np.str_") && !in.skipWord("np.int64")) {
      return in.name("a name");
    }
    in.expect('(');
    String name = in.name("a name");
    in.expect(')');
    return name;
  }

  private void group(int depth) {
    in.checkDepth(depth);
    int line = in.line();
    int bracket = OPENING.indexOf(in.kind());
    if (bracket < 0) {
      throw in.expected("a list of pairs, such as [('A', 'B')]");
    }
    in.advance();
    List<String> names = new ArrayList<>();
    boolean nested = false;
    while (!in.skip(CLOSING.charAt(bracket))) {
      if (in.atName()) {
        names.add(name());
      } else if (names.size() == 2 && !nested && in.skip('{')) {
        skipData();
      } else {
        group(depth + 1);
        nested = true;
      }
      if (in.kind() == ':') {
        throw in.fault(
            "a dict does not say whether it lists parents or children; give pairs of parent and"
                + " child, as list(model.edges()) does");
      }
      if (in.kind() != CLOSING.charAt(bracket)) {
        in.expect(',');
      }
    }
    add(names, nested, bracket < 2, line);
  }

  private void add(List<String> names, boolean nested, boolean ordered, int line) {
    if (nested || names.size() < 2) {
      names.forEach(name -> graph.node(name, line));
    } else if (ordered
        && (names.size() == 2 || (names.size() == 3 && names.get(2).matches("-?\\d*\\.\\d+")))) {
      graph.arc(names.get(0), names.get(1), line);
    } else {
      throw graph.fault(
          line,
          "expected a pair of parent and child in round brackets, but found " + Text.list(names));
    }
  }

  /** Skips an edge's data, such as its weight. */
  private void skipData() {
    while (!in.skip('}')) {
      if (in.kind() == Lexer.END) {
        throw in.expected("'}'");
      }
      in.advance();
    }
  }
}
