package dd.io.bif;

import dd.core.network.Network;
import dd.core.network.Table;
import dd.io.draft.Aliases;
import dd.io.text.Numbers;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Writes BIF in the one layout that bnlearn and pgmpy both read. */
public final class BifWriter {
  /** The names that this layout can hold. Labels go into the originals. */
  public static final Aliases.Rules RULES =
      new Aliases.Rules(
          "BIF", BifWriter::identifier, BifWriter::identifier, BifWriter::state, label -> "");

  private BifWriter() {}

  private static String identifier(String name) {
    return Aliases.restrict(name, Aliases::isWordCharacter);
  }

  private static String state(String name) {
    // Two slashes would start a comment.
    return Aliases.restrict(name, c -> Aliases.isWordCharacter(c) || ".-+<>=/".indexOf(c) >= 0)
        .replace("//", "__");
  }

  /** Writes a network that has been renamed by {@link #RULES}. */
  public static void write(Aliases aliases, Writer out) throws IOException {
    Network network = aliases.network();
    out.write("network " + network.name() + " {\n");
    close(aliases.properties(), out);
    for (int v = 0; v < network.size(); v++) {
      List<String> states = network.variable(v).states();
      out.write("variable " + network.variable(v).name() + " {\n");
      out.write(
          "  type discrete [ " + states.size() + " ] { " + String.join(", ", states) + " };\n");
      close(aliases.properties(v), out);
    }
    for (int v = 0; v < network.size(); v++) {
      List<String> parents = network.variable(v).parents();
      out.write(
          "probability ( "
              + network.variable(v).name()
              + (parents.isEmpty() ? "" : " | " + String.join(", ", parents))
              + " ) {\n");
      Table table = network.table(v);
      for (int row = 0; row < table.shape().rows(); row++) {
        out.write(
            parents.isEmpty()
                ? "  table "
                : "  (" + String.join(", ", network.given(v, row)) + ") ");
        out.write(Numbers.join(table.row(row), ", "));
        out.write(";\n");
      }
      out.write("}\n");
    }
  }

  private static void close(List<String> properties, Writer out) throws IOException {
    for (String property : properties) {
      out.write("  property " + property + " ;\n");
    }
    out.write("}\n");
  }
}
