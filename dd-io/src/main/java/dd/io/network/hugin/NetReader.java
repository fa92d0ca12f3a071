package dd.io.network.hugin;

import dd.core.Remark;
import dd.core.support.Text;
import dd.io.network.Draft;
import dd.io.network.DraftTable;
import dd.io.network.DraftVariable;
import dd.io.network.Losses;
import dd.io.network.Originals;
import dd.io.network.TableValues;
import dd.io.text.Lexer;
import dd.io.text.Syntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Reads the Hugin NET language. */
public final class NetReader {
  private static final Map<String, String> BESIDE_TABLES =
      Map.of(
          "model_data",
          "the expressions",
          "experience",
          "the experience counts",
          "fading",
          "the fading factors");

  private final Lexer in;
  private final Draft draft;
  private final Losses losses;
  private DraftTable.Order order = DraftTable.Order.STATE_FASTEST;

  private NetReader(String file, String text) {
    in = new Lexer(file, text, Syntax.NET);
    draft = new Draft(file);
    losses = new Losses(draft);
  }

  /** Reads a file's text. */
  public static Draft read(String file, String text) {
    NetReader reader = new NetReader(file, text);
    while (reader.in.kind() != Lexer.END) {
      reader.block();
    }
    return reader.draft;
  }

  private void block() {
    int line = in.line();
    if (in.skipWord("net")) {
      if (in.atName()) {
        throw in.fault(
            "this is GeNIe's old DSL format, which ddnet does not read; open it in GeNIe, and save"
                + " it as .xdsl");
      }
      attributes(this::networkAttribute);
    } else if (in.skipWord("potential")) {
      potential(line);
    } else {
      in.skipWord("discrete");
      refuse(line, "continuous", "a continuous model");
      refuse(line, "decision", "an influence diagram");
      refuse(line, "utility", "an influence diagram");
      refuse(line, "temporal", "a temporal model");
      refuse(line, "class", "an object-oriented or temporal model");
      refuse(line, "instance", "an object-oriented model");
      refuse(line, "function", "a model with function nodes");
      if (!in.skipWord("node")) {
        throw in.expected("'net', 'node' or 'potential'");
      }
      node(line);
    }
  }

  private void refuse(int line, String keyword, String kind) {
    if (in.skipWord(keyword)) {
      in.skipWord("node");
      throw draft.refuse(
          line, Text.quote(in.name("a name")) + " is declared as '" + keyword + "'", kind);
    }
  }

  private void networkAttribute(String key, List<String> value) {
    String text = String.join(" ", value);
    if (key.equals("name")) {
      draft.name(text);
    } else if (key.equals("software") && text.matches("aGrUM 0\\.(1[0-7]|\\d)(\\D.*)?")) {
      order = DraftTable.Order.FIRST_PARENT_FASTEST;
      draft.warnOfTables(
          Remark.warning(
              "row-order",
              text
                  + " wrote its rows with the first parent fastest, against the format, and they"
                  + " were read so"));
    } else {
      draft.property(key, text);
    }
  }

  private void node(int line) {
    DraftVariable variable = draft.variable(in.name("the name of a node"), line);
    Map<String, List<String>> attributes = new HashMap<>();
    attributes(attributes::put);
    List<String> states =
        attributes.getOrDefault("states", List.of()).stream().map(String::strip).toList();
    List<String> values = attributes.getOrDefault("state_values", List.of());
    variable.addStates(states);
    variable.levels(values, values.size() == states.size() + 1);
    for (String key : List.of("label", "position", Originals.KEY)) {
      variable.property(key, String.join(" ", attributes.getOrDefault(key, List.of())));
    }
  }

  private void potential(int line) {
    in.expect('(');
    String child = in.name("the name of a node");
    List<String> parents = new ArrayList<>();
    if (in.skip('|')) {
      while (in.atName()) {
        parents.add(in.name("a parent"));
        in.skip(',');
      }
    }
    in.expect(')');
    DraftTable table = draft.table(child, parents, line);
    attributes(
        (key, value) -> {
          if (key.equals("data")) {
            TableValues values = new TableValues();
            value.forEach(values::add);
            table.flat(values, order);
          } else if (BESIDE_TABLES.containsKey(key)) {
            losses.add(BESIDE_TABLES.get(key), child);
          }
        });
  }

  private void attributes(BiConsumer<String, List<String>> taker) {
    in.expect('{');
    while (!in.skip('}')) {
      String key = in.name("an attribute or '}'");
      in.expect('=');
      taker.accept(key, value());
    }
  }

  /** Returns the words and strings of a value, however they are nested. */
  private List<String> value() {
    List<String> words = new ArrayList<>();
    int depth = 0;
    while (depth > 0 || !in.skip(';')) {
      if (in.atName()) {
        words.add(in.name("a value"));
        continue;
      }
      depth += in.kind() == '(' ? 1 : in.kind() == ')' ? -1 : 0;
      in.checkDepth(depth);
      // Outside brackets, a second '=' means that the semicolon is missing.
      if (depth < 0 || "{};\0".indexOf(in.kind()) >= 0 || (depth == 0 && in.kind() == '=')) {
        throw in.expected(depth > 0 ? "')'" : "';'");
      }
      in.advance();
    }
    return words;
  }
}
