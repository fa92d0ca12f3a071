package dd.io.network.bif;

import dd.core.network.Network;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.io.network.Aliases;
import dd.io.text.Numbers;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;

/** Writes BIF in the one layout that bnlearn and pgmpy both read. */
public final class BifWriter {
  /** The names that this layout can hold. Labels go into the originals. */
  public static final Aliases.Rules RULES =
      new Aliases.Rules(
          "BIF", BifWriter::identifier, BifWriter::identifier, BifWriter::state, label -> "");

  private BifWriter() {}

  private static String identifier(String name) {
    return Aliases.restrict(name, c -> Character.isLetterOrDigit(c) || c == '_');
  }

  private static String state(String name) {
    // pgmpy 0.1 reads only ASCII here, and a slash can start a comment.
    return Aliases.restrict(name, c -> c > ' ' && c < 127 && "\"(){},;".indexOf(c) < 0)
        .replace("//", "__")
        .replace("/*", "__");
  }

  /** Writes a network that has been renamed by {@link #RULES}. */
  public static void write(Aliases aliases, Writer out) throws IOException {
    Network network = aliases.network();
    aliases.warnOfSingleStates();
    aliases.warnOf(
        Stream.concat(aliases.stateNames(), network.variables().stream().map(Variable::name))
            .filter(name -> name.contains("variable") || name.contains("probability")),
        "pgmpy 0.1 cannot load BIF with the word 'variable' or 'probability' in a name");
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
