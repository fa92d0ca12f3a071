package dd.io.network.bif;

import dd.core.Remark;
import dd.core.names.Decimals;
import dd.core.support.Text;
import dd.io.network.Draft;
import dd.io.network.DraftTable;
import dd.io.network.DraftVariable;
import dd.io.network.TableValues;
import dd.io.text.Lexer;
import dd.io.text.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Reads every dialect of BIF. */
public final class BifReader {
  private final Lexer in;
  private final Draft draft;
  private final boolean withTables;

  /** Whether a name so far had spaces or brackets in it, without quotes. */
  private boolean bareVariables;

  private boolean bareStates;

  private BifReader(String file, String text, boolean withTables) {
    in = new Lexer(file, text, Syntax.BIF);
    draft = new Draft(file);
    this.withTables = withTables;
  }

  /** Reads a file's text, passing quickly over the numbers if the tables are not wanted. */
  public static Draft read(String file, String text, boolean withTables) {
    BifReader reader = new BifReader(file, text, withTables);
    while (reader.in.kind() != Lexer.END) {
      if (reader.in.skipWord("network")) {
        reader.network();
      } else {
        reader.block();
      }
    }
    return reader.draft;
  }

  private void network() {
    draft.name(String.join(" ", words()));
    in.expect('{');
    while (!in.skip('}')) {
      block();
    }
  }

  private void block() {
    int line = in.line();
    if (in.atWord("property")) {
      draft.property(property());
    } else if (in.skipWord("variable")) {
      variable(line);
    } else if (in.skipWord("probability")) {
      probability(line);
    } else if (!in.skip(';')) {
      throw in.expected("'variable' or 'probability'");
    }
  }

  private String property() {
    return in.rawStatement(
        "}", "property ", "type ", "table ", "default ", "(", "variable ", "probability");
  }

  private void variable(int line) {
    String raw = in.ahead('{');
    String name;
    if (BareNames.needed(raw)) {
      name = raw.strip();
      in.pass(raw.length());
      bareVariables = true;
    } else {
      List<String> words = words();
      name = String.join(" ", words);
      bareVariables |= words.size() > 1;
    }
    DraftVariable variable = draft.variable(name, line);
    in.expect('{');
    while (!in.skip('}')) {
      if (in.atWord("property")) {
        variable.property(property());
      } else if (in.skipWord("type")) {
        variable.addStates(states(name));
      } else if (!in.skip(';')) {
        throw in.expected("'type', 'property' or '}' in variable " + Text.quote(name));
      }
    }
  }

  private List<String> states(String variable) {
    int line = in.line();
    String type = String.join("", words()).toLowerCase(Locale.ROOT);
    if (type.startsWith("continuous")
        || type.startsWith("decision")
        || type.startsWith("utility")) {
      throw draft.refuse(
          line,
          "variable " + Text.quote(variable) + " has the type " + Text.quote(type),
          type.startsWith("c") ? "a continuous model" : "an influence diagram");
    }
    boolean sized = type.startsWith("discrete[") && type.endsWith("]");
    double declared =
        sized ? Decimals.parse(type.substring("discrete[".length(), type.length() - 1)) : -1;
    if (Double.isNaN(declared) || !(sized || type.equals("discrete"))) {
      throw in.fault(
          "variable "
              + Text.quote(variable)
              + " has the type "
              + Text.quote(type)
              + "; expected discrete [ N ]");
    }
    in.expect('{');
    String raw = in.ahead('}');
    List<String> states;
    if (BareNames.needed(raw)) {
      states = BareNames.split(raw, (int) declared);
      in.pass(raw.length());
      bareStates = true;
    } else {
      states = list((int) declared);
    }
    if (sized && states.size() != declared) {
      draft.warn(
          line,
          Remark.warning(
                  "state-count",
                  "variable "
                      + Text.quote(variable)
                      + " declares "
                      + Text.count(declared, "state")
                      + " but lists "
                      + states.size()
                      + "; the list is used")
              .about(variable));
    }
    in.expect('}');
    return states;
  }

  /** Returns the child, and then its parents. */
  private List<String> family() {
    in.expect('(');
    String raw = bareVariables ? in.ahead('{') : "";
    int end = raw.lastIndexOf(')');
    if (end > 0) {
      List<String> names = BareNames.split(raw.substring(0, end).replaceFirst("\\|", ","), -1);
      if (names.stream().allMatch(name -> draft.declared(name).isPresent())) {
        in.pass(end + 1);
        return names;
      }
    }
    List<String> family = new ArrayList<>(List.of(in.name("the name of a variable")));
    do {
      family.addAll(words());
    } while (in.skip('|') || in.skip(','));
    in.expect(')');
    return family;
  }

  /** Returns a row's parent states, after its opening bracket. */
  private List<String> given(int parents) {
    String raw = bareStates ? in.ahead('\n') : "";
    int end = raw.lastIndexOf(')');
    if (end > 0
        && !raw.contains("\"")
        && BareNames.split(raw.substring(0, end), parents).size() == parents
        && raw.indexOf(';', end) > 0
        && !raw.substring(0, end).matches(".*\\d;.*\\(.*")) {
      in.pass(end + 1);
      return BareNames.split(raw.substring(0, end), parents);
    }
    List<String> given = list(parents);
    in.expect(')');
    return given;
  }

  private void probability(int line) {
    List<String> family = family();
    DraftTable table = draft.table(family.get(0), family.subList(1, family.size()), line);
    in.expect('{');
    if (!withTables && !bareStates) {
      passRows();
    }
    while (!in.skip('}')) {
      int rowLine = in.line();
      if (in.atWord("property")) {
        property();
      } else if (in.skipWord("table")) {
        table.flat(values(), DraftTable.Order.STATE_SLOWEST);
      } else if (in.skipWord("default")) {
        table.fallback(values());
      } else if (in.skip('(')) {
        List<String> given = given(family.size() - 1);
        TableValues values = values();
        if (withTables) {
          table.row(given, values, rowLine);
        }
      } else if (!in.skip(';')) {
        throw in.expected("a row, 'table' or '}' in the table of " + Text.quote(family.get(0)));
      }
    }
  }

  /** Moves to the end of a table, unless a quote, a comment or another block could come first. */
  private void passRows() {
    String rows = in.upTo('}');
    if (rows.stripTrailing().endsWith(";")
        && Stream.of("{", "\"", "//", "/*").noneMatch(rows::contains)) {
      in.pass(rows.length());
    }
  }

  private TableValues values() {
    TableValues values = new TableValues();
    while (in.kind() == Lexer.WORD || in.kind() == ',') {
      if (withTables && in.kind() == Lexer.WORD) {
        values.add(in.name("a number"));
      } else {
        in.advance();
      }
    }
    if (in.kind() != '}') {
      in.expect(';');
    }
    return values;
  }

  private List<String> words() {
    List<String> words = new ArrayList<>();
    while (in.atName()) {
      words.add(in.name("a name"));
    }
    return words;
  }

  /** Commas are optional. If only they give the expected count, the names have spaces in them. */
  private List<String> list(int expected) {
    List<String> words = new ArrayList<>();
    List<String> phrases = new ArrayList<>();
    do {
      List<String> phrase = words();
      words.addAll(phrase);
      phrases.add(phrase.size() == 1 ? phrase.get(0) : String.join(" ", phrase));
    } while (in.skip(','));
    return words.size() != expected && phrases.size() == expected ? phrases : words;
  }
}
