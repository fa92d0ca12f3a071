package dd.io.network.hugin;

import dd.core.network.Network;
import dd.core.network.Variable;
import dd.io.network.Aliases;
import dd.io.network.NestedTable;
import dd.io.network.Originals;
import dd.io.text.Markup;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Set;

/** Writes the Hugin NET language. */
public final class NetWriter {
  /** The names that NET can hold. */
  public static final Aliases.Rules RULES =
      new Aliases.Rules(
          "NET", NetWriter::string, NetWriter::identifier, NetWriter::state, NetWriter::string);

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

  /** bnlearn ends the list of states at the first closing bracket, and then drops the node. */
  private static String state(String name) {
    return string(name).replace(')', '_');
  }

  /** Writes a network that has been renamed by {@link #RULES}. */
  public static void write(Aliases aliases, Writer out) throws IOException {
    Network network = aliases.network();
    aliases.warnOfSingleStates();
    aliases.warnOf(
        aliases
            .stateNames()
            .filter(state -> state.chars().anyMatch(c -> c > 126 || " ,(".indexOf(c) >= 0)),
        "pgmpy cannot load NET with a space, comma, round bracket or non-ASCII letter in a state");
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
      NestedTable.write(network.table(v), " ", "\n    ", out);
      out.write(";\n}\n");
    }
  }

  private static void close(Originals originals, Writer out) throws IOException {
    if (!originals.isEmpty()) {
      out.write("  " + Originals.KEY + " = \"" + originals + "\";\n");
    }
    out.write("}\n");
  }
}
