package dd.io.network.xml;

import dd.core.Remark;
import dd.core.network.Network;
import dd.core.network.Variable;
import dd.io.network.Aliases;
import dd.io.network.Layout;
import dd.io.network.Originals;
import dd.io.text.Markup;
import dd.io.text.Numbers;
import java.io.IOException;
import java.io.Writer;

/** Writes GeNIe's XDSL. */
public final class XdslWriter {
  /** The names that XDSL can hold. */
  public static final Aliases.Rules RULES =
      new Aliases.Rules(
          "XDSL", XmlBifWriter::text, XdslWriter::identifier, XdslWriter::word, XmlBifWriter::text);

  private static final int NODE_WIDTH = 96;
  private static final int NODE_HEIGHT = 40;

  private XdslWriter() {}

  private static String word(String name) {
    return Aliases.restrict(name, c -> Character.isLetterOrDigit(c) || c == '_');
  }

  private static String identifier(String name) {
    String word = word(name);
    return Character.isLetter(word.codePointAt(0)) ? word : "n_" + word;
  }

  /** Writes a network that has been renamed by {@link #RULES}. */
  public static void write(Aliases aliases, Remark.Listener remarks, Writer out)
      throws IOException {
    Network network = aliases.network();
    if (network.variables().stream().anyMatch(variable -> variable.parents().size() > 1)) {
      remarks.hear(
          Remark.note(
              "xdsl-in-pyagrum",
              "XDSL is for GeNIe. pyAgrum loads it with the rows in the wrong order, and without a"
                  + " word; give it .bifxml."));
    }
    int[] order = aliases.parentsFirst();
    out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    out.write(
        "<smile version=\"1.0\" id=\"" + identifier(network.name()) + "\" numsamples=\"10000\">\n");
    if (!aliases.originals().isEmpty()) {
      out.write("  <properties>\n    " + property(aliases.originals()) + "\n  </properties>\n");
    }
    out.write("  <nodes>\n");
    for (int v : order) {
      node(network, v, aliases.originals(v), out);
    }
    out.write("  </nodes>\n  <extensions>\n");
    out.write(
        "    <genie version=\"1.0\" app=\"ddnet\" name=\""
            + Markup.escape(network.name())
            + "\">\n");
    Layout layout = Layout.of(network, v -> NODE_WIDTH);
    for (int v : order) {
      Variable variable = network.variable(v);
      appearance(
          variable,
          variable
              .position()
              .orElse(new Variable.Position(layout.x(v) - NODE_WIDTH / 2.0, layout.y(v))),
          out);
    }
    out.write("    </genie>\n  </extensions>\n</smile>\n");
  }

  private static String property(Originals originals) {
    return "<property id=\"" + Originals.KEY + "\">" + originals + "</property>";
  }

  private static void node(Network network, int v, Originals originals, Writer out)
      throws IOException {
    Variable variable = network.variable(v);
    out.write("    <cpt id=\"" + variable.name() + "\">\n");
    for (String state : variable.states()) {
      out.write("      <state id=\"" + state + "\" />\n");
    }
    if (!variable.parents().isEmpty()) {
      out.write("      <parents>" + String.join(" ", variable.parents()) + "</parents>\n");
    }
    out.write(
        "      <probabilities>"
            + Numbers.join(network.table(v).toArray(), " ")
            + "</probabilities>\n");
    if (!originals.isEmpty()) {
      out.write("      " + property(originals) + "\n");
    }
    out.write("    </cpt>\n");
  }

  private static void appearance(Variable variable, Variable.Position at, Writer out)
      throws IOException {
    long left = Math.round(at.x());
    long top = Math.round(at.y());
    out.write("      <node id=\"" + variable.name() + "\">\n");
    out.write(
        "        <name>"
            + Markup.escape(variable.label().isEmpty() ? variable.name() : variable.label())
            + "</name>\n");
    out.write("        <interior color=\"e8f0f8\" />\n        <outline color=\"204060\" />\n");
    out.write("        <font color=\"000000\" name=\"Arial\" size=\"8\" />\n");
    out.write(
        "        <position>"
            + left
            + " "
            + top
            + " "
            + (left + NODE_WIDTH)
            + " "
            + (top + NODE_HEIGHT)
            + "</position>\n");
    out.write("      </node>\n");
  }
}
