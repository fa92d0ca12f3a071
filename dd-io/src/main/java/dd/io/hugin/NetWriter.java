package dd.io.hugin;

import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.io.draft.Aliases;
import dd.io.draft.Originals;
import dd.io.text.Markup;
import dd.io.text.Numbers;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Set;

/** Writes the Hugin NET language. */
public final class NetWriter {
  /** The names that NET can hold. */
  public static final Aliases.Rules RULES =
      new Aliases.Rules(
          "NET", NetWriter::string, NetWriter::identifier, NetWriter::string, NetWriter::string);

  private static final Set<String> KEYWORDS =
      Set.of(
          "net",
          "node",
          "potential",
          "class",
          "instance",
          "discrete",
          "continuous",
          "decision",
          "utility",
          "function",
          "temporal");

  private NetWriter() {}

  private static String identifier(String name) {
    String word = Aliases.restrict(name, Aliases::isWordCharacter);
    return Character.isDigit(word.charAt(0)) || KEYWORDS.contains(word) ? "n_" + word : word;
  }

  /** Other readers take a percent sign in a string for a comment, and know no escapes. */
  private static String string(String text) {
    return Aliases.unpadded(
        Aliases.restrict(text, c -> Markup.isPlain(c) && "%\"\\".indexOf(c) < 0));
  }

  /** Writes a network that has been renamed by {@link #RULES}. */
  public static void write(Aliases aliases, Writer out) throws IOException {
    Network network = aliases.network();
    out.write("net\n{\n  name = \"" + network.name() + "\";\n");
    close(aliases.originals(), out);
    for (int v = 0; v < network.size(); v++) {
      Variable variable = network.variable(v);
      out.write("node " + variable.name() + "\n{\n");
      out.write("  states = ( \"" + String.join("\" \"", variable.states()) + "\" );\n");
      if (!variable.label().isEmpty()) {
        out.write("  label = \"" + variable.label() + "\";\n");
      }
      out.write(
          variable
              .position()
              .map(at -> "  position = (" + Math.round(at.x()) + " " + Math.round(at.y()) + ");\n")
              .orElse(""));
      close(aliases.originals(v), out);
    }
    for (int v = 0; v < network.size(); v++) {
      List<String> parents = network.variable(v).parents();
      out.write(
          "potential ( "
              + network.variable(v).name()
              + (parents.isEmpty() ? "" : " | " + String.join(" ", parents))
              + " )\n{\n  data = ");
      data(network.table(v), out);
      out.write(";\n}\n");
    }
  }

  private static void close(Originals originals, Writer out) throws IOException {
    if (!originals.isEmpty()) {
      out.write("  " + Originals.KEY + " = \"" + originals + "\";\n");
    }
    out.write("}\n");
  }

  /**
   * Nests once for each parent: a bracket opens at a parent's first state and closes at its last.
   */
  private static void data(Table table, Writer out) throws IOException {
    Shape shape = table.shape();
    for (int row = 0; row < shape.rows(); row++) {
      out.write(row == 0 ? "" : "\n    ");
      for (int w = shape.parents() - 1; w >= 0 && shape.parentState(row, w) == 0; w--) {
        out.write('(');
      }
      out.write("( " + Numbers.join(table.row(row), " ") + " )");
      for (int w = shape.parents() - 1;
          w >= 0 && shape.parentState(row, w) == shape.parentStates(w) - 1;
          w--) {
        out.write(')');
      }
    }
  }
}
