package dd.io.network.netica;

import dd.core.network.Network;
import dd.core.network.Variable;
import dd.io.network.Aliases;
import dd.io.network.Layout;
import dd.io.network.NestedTable;
import dd.io.network.Originals;
import dd.io.text.Markup;
import dd.io.text.Numbers;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Writes Netica's text format. */
public final class DneWriter {
  /** The names that DNE can hold. */
  public static final Aliases.Rules RULES =
      new Aliases.Rules(
          "DNE",
          DneWriter::identifier,
          DneWriter::identifier,
          DneWriter::identifier,
          label -> Aliases.restrict(label, c -> Markup.isPlain(c) && c != '"' && c != '\\'));

  private static final int LONGEST_NAME = 30;

  private DneWriter() {}

  private static String identifier(String name) {
    String word = Aliases.restrict(name, Aliases::isWordCharacter);
    String lettered = Character.isLetter(word.charAt(0)) ? word : "x" + word;
    return lettered.substring(0, Math.min(LONGEST_NAME, lettered.length()));
  }

  /** Writes a network that has been renamed by {@link #RULES}. */
  public static void write(Aliases aliases, Writer out) throws IOException {
    Network network = aliases.network();
    int[] order = aliases.parentsFirst();
    out.write("// ~->[DNET-1]->~\n\nbnet " + network.name() + " {\n");
    user(aliases.originals(), out);
    Layout layout = Layout.of(network, v -> 120);
    for (int v : order) {
      Variable variable = network.variable(v);
      List<Double> levels = variable.levels();
      out.write(
          "\nnode "
              + variable.name()
              + " {\n\tkind = NATURE;\n\tdiscrete = "
              + (levels.size() > variable.states().size() ? "FALSE" : "TRUE")
              + ";\n\tchance = CHANCE;\n");
      out.write("\tstates = (" + String.join(", ", variable.states()) + ");\n");
      if (!variable.stateLabels().isEmpty()) {
        out.write("\tstatetitles = (\"" + String.join("\", \"", variable.stateLabels()) + "\");\n");
      }
      if (!levels.isEmpty()) {
        out.write(
            "\tlevels = ("
                + String.join(", ", levels.stream().map(Numbers::level).toList())
                    .replace("inf", "INFINITY")
                + ");\n");
      }
      out.write("\tparents = (" + String.join(", ", variable.parents()) + ");\n\tprobs =\n\t\t");
      NestedTable.write(network.table(v), ", ", ",\n\t\t", out);
      out.write(";\n");
      if (!variable.label().isEmpty()) {
        out.write("\ttitle = \"" + variable.label() + "\";\n");
      }
      user(aliases.originals(v), out);
      Variable.Position at =
          variable.position().orElse(new Variable.Position(layout.x(v), layout.y(v)));
      out.write(
          "\tvisual V1 {\n\t\tcenter = ("
              + Math.round(at.x())
              + ", "
              + Math.round(at.y())
              + ");\n\t\t};\n\t};\n");
    }
    out.write("};\n");
  }

  private static void user(Originals originals, Writer out) throws IOException {
    if (!originals.isEmpty()) {
      out.write("\tuser U1 {\n\t\t" + Originals.KEY + " = \"" + originals + "\";\n\t\t};\n");
    }
  }
}
