package dd.io.network.graph;

import dd.core.InputException;
import dd.core.Remark;
import dd.core.names.Decimals;
import dd.core.support.Text;
import dd.io.network.Draft;
import dd.io.text.Lexer;
import dd.io.text.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * One statement of R or Python that spells out a structure, such as {@code OutEdgeView([('A',
 * 'B')])} or {@code dag <- model2network("[A][B|A]")}. Nothing is evaluated, so it may hold only
 * literals, and the calls and keywords that are known to leave their graph as it is.
 */
public final class Statement {
  private static final Pattern START =
      Pattern.compile(
          "([\\w.$]++(\\(\\w++\\))?\\s*+(=|<-)\\s*+)?([\\w.:]++\\(\\s*+(\\w++\\s*+=\\s*+)?){0,9}([\\[{]\\s*+([(\\[]\\s*+['\"\\w]|['\"]|np\\.str_)|\\(\\s*+['\"\\d]|(?<=[(=\\s-])['\"])");
  private static final Set<String> JOINING = Set.of("paste", "paste0");
  private static final Set<String> CALLS =
      Set.of(
          "model2network",
          "dagitty",
          "from_dagitty",
          "fastBN",
          "Source",
          "DAG",
          "BayesianNetwork",
          "DiscreteBayesianNetwork",
          "BayesianModel",
          "StructureModel",
          "make_DAG",
          "DiGraph",
          "add_edges_from",
          "OutEdgeView",
          "InEdgeView",
          "OutEdgeDataView",
          "list",
          "tuple",
          "set",
          "sorted",
          "array");

  /** The names that those calls have for the structure itself. */
  private static final Set<String> KEYWORDS =
      Set.of(
          "string",
          "x",
          "structure",
          "ebunch",
          "ebunch_to_add",
          "incoming_graph_data",
          "DAG",
          "edges");

  private static final String OPENING = "([{";
  private static final String CLOSING = ")]}";

  private final Lexer in;
  private final Graph graph;
  private final StringBuilder quoted = new StringBuilder();

  /** Whether a bare word would be a program's variable, whose value is not known. */
  private boolean code;

  private Statement(Lexer in, Graph graph, boolean code) {
    this.in = in;
    this.graph = graph;
    this.code = code;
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
    Statement statement =
        new Statement(
            new Lexer(file, text, Syntax.CODE),
            new Graph(file),
            text.contains("'") || text.contains("\""));
    statement.whole();
    return statement.quoted.isEmpty()
        ? statement.graph.draft()
        : inQuotes.apply(statement.quoted.toString());
  }

  private void whole() {
    if (atBracket()) {
      // Pairs, or lists of them, may follow each other. A bracket that is not set apart is an
      // index.
      for (boolean apart = true; apart && atBracket(); ) {
        int line = group(0, true);
        apart = in.skip(',') || in.skip(';') || in.line() > line;
      }
    } else {
      value(0);
      in.skip(';');
    }
    if (in.kind() != Lexer.END) {
      throw unknown(in.take());
    }
  }

  private boolean atBracket() {
    return OPENING.indexOf(in.kind()) >= 0;
  }

  private boolean skipAssignment() {
    return in.skip('=') || (in.ahead('-').equals("<") && in.skip(Lexer.ARROW));
  }

  private void value(int depth) {
    in.checkDepth(depth);
    if (in.kind() == Lexer.WORD) {
      word(in.take(), depth);
    } else if (in.kind() == Lexer.STRING) {
      while (in.kind() == Lexer.STRING) {
        quoted.append(in.take());
      }
    } else if (atBracket()) {
      group(0, false);
    } else {
      throw in.expected("a model string, or a list of pairs such as [('A', 'B')]");
    }
  }

  /** Reads what follows a word: an assignment to it, or its call. */
  private void word(String word, int depth) {
    code = true;
    if (word.equals("modelstring") && in.skip('(')) {
      in.advance();
      in.expect(')');
    }
    String function = word.substring(word.lastIndexOf('.') + 1);
    if ((depth == 0 || KEYWORDS.contains(word)) && skipAssignment()) {
      value(depth + 1);
    } else if (in.skip(':')) {
      // R names a package before two colons.
      in.expect(':');
      value(depth + 1);
    } else if ((CALLS.contains(function) || JOINING.contains(function)) && in.skip('(')) {
      arguments(function, depth);
    } else {
      throw unknown(word);
    }
  }

  private void arguments(String function, int depth) {
    value(depth + 1);
    while (in.skip(',') && in.kind() != ')') {
      laterArgument(function);
    }
    if (!in.skip(')')) {
      throw in.kind() == Lexer.END ? in.expected("')'") : unknown(in.take());
    }
    if (function.equals("fastBN") && (quoted.indexOf("[") >= 0 || quoted.indexOf("{") >= 0)) {
      throw in.fault(
          "ddnet does not read the states in fastBN's text; save the network as .bifxml");
    }
  }

  private void laterArgument(String function) {
    if (JOINING.contains(function) && in.kind() == Lexer.STRING) {
      quoted.append(in.take());
      return;
    }
    int line = in.line();
    String keyword = in.take();
    if (!in.skip('=')) {
      throw in.fault(
          "ddnet does not know what a second argument does to the graph; give the structure alone");
    }
    if (keyword.equals("name") && in.kind() == Lexer.STRING) {
      graph.name(in.take());
    } else if (keyword.equals("latents") && atBracket()) {
      char end = CLOSING.charAt(OPENING.indexOf(in.take()));
      for (; !in.skip(end); in.skip(',')) {
        String latent = name();
        graph.node(latent, line);
        graph.warn(
            line,
            Remark.warning(
                    "latents",
                    "the keyword latents does not make " + Text.quote(latent) + " latent here")
                .about(latent)
                .remedy("name it by {withLatent}"));
      }
    } else if (!(keyword.equals("sep") || keyword.equals("collapse")) || !in.take().isEmpty()) {
      throw in.fault(
          "ddnet does not know what the keyword "
              + Text.quote(keyword)
              + " does to the graph; give the structure alone");
    }
  }

  private InputException unknown(String word) {
    return in.fault(
        "ddnet does not run code, and so cannot know "
            + Text.quote(word)
            + "; give the model string or the list of edges that the statement makes");
  }

  private String name() {
    // NumPy prints a text as a call.
    boolean wrapped = in.skipWord("np.str_") || in.skipWord("np.int64");
    if (wrapped) {
      in.expect('(');
    }
    boolean bare = in.kind() == Lexer.WORD;
    String name = in.name("a name");
    if (bare && code && Double.isNaN(Decimals.parse(name))) {
      throw unknown(name);
    }
    if (wrapped) {
      in.expect(')');
    }
    return name;
  }

  /** Reads a list of pairs, or a pair where one may stand, and returns the line of its end. */
  private int group(int depth, boolean mayBePair) {
    int line = in.line();
    int bracket = OPENING.indexOf(in.kind());
    if (bracket < 0 || depth > 1) {
      throw in.expected(depth > 1 ? "a name" : "a list of pairs, such as [('A', 'B')]");
    }
    in.advance();
    List<String> names = new ArrayList<>();
    boolean nested = false;
    while (in.kind() != CLOSING.charAt(bracket)) {
      if (in.atName()) {
        names.add(name());
      } else if (names.size() == 2 && !nested && in.skip('{')) {
        skipData();
      } else {
        group(depth + 1, true);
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
    add(names, nested, mayBePair && bracket < 2, line);
    int end = in.line();
    in.advance();
    return end;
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
          "expected a list of pairs of parent and child, such as [('A', 'B')], but found "
              + Text.list(names));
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
