package dd.io.network.xml;

import dd.core.names.ArffQuotes;
import dd.core.network.Network;
import dd.core.network.Table;
import dd.io.network.Aliases;
import dd.io.text.Markup;
import dd.io.text.Numbers;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Writes XMLBIF 0.3, with or without its DTD. */
public final class XmlBifWriter {
  /** The names that XMLBIF can hold. Labels go into the originals. */
  public static final Aliases.Rules RULES =
      new Aliases.Rules(
          "XMLBIF", XmlBifWriter::text, XmlBifWriter::name, XmlBifWriter::name, label -> "");

  private static final String DTD =
      """
      <!DOCTYPE BIF [
        <!ELEMENT BIF (NETWORK)*>
        <!ATTLIST BIF VERSION CDATA #REQUIRED>
        <!ELEMENT NETWORK (NAME, (PROPERTY | VARIABLE | DEFINITION)*)>
        <!ELEMENT VARIABLE (NAME, (OUTCOME | PROPERTY)*)>
        <!ATTLIST VARIABLE TYPE (nature | decision | utility) "nature">
        <!ELEMENT DEFINITION (FOR | GIVEN | TABLE | PROPERTY)*>
        <!ELEMENT NAME (#PCDATA)>
        <!ELEMENT OUTCOME (#PCDATA)>
        <!ELEMENT PROPERTY (#PCDATA)>
        <!ELEMENT FOR (#PCDATA)>
        <!ELEMENT GIVEN (#PCDATA)>
        <!ELEMENT TABLE (#PCDATA)>
      ]>
      """;

  private XmlBifWriter() {}

  static String text(String name) {
    return Aliases.unpadded(Aliases.restrict(name, Markup::isPlain));
  }

  /** A name in single quotes would be read as Weka's quoting. */
  private static String name(String name) {
    String text = text(name);
    return ArffQuotes.strip(text).equals(text) ? text : "_" + text.substring(1);
  }

  /** Writes a network that has been renamed by {@link #RULES}. */
  public static void write(Aliases aliases, boolean withDtd, Writer out) throws IOException {
    Network network = aliases.network();
    out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + (withDtd ? DTD : ""));
    out.write("<BIF VERSION=\"0.3\">\n<NETWORK>\n");
    elements("NAME", List.of(network.name()), out);
    elements("PROPERTY", aliases.properties(), out);
    for (int v = 0; v < network.size(); v++) {
      out.write("<VARIABLE TYPE=\"nature\">\n");
      elements("NAME", List.of(network.variable(v).name()), out);
      elements("OUTCOME", network.variable(v).states(), out);
      elements("PROPERTY", aliases.properties(v), out);
      out.write("</VARIABLE>\n");
    }
    for (int v = 0; v < network.size(); v++) {
      out.write("<DEFINITION>\n");
      elements("FOR", List.of(network.variable(v).name()), out);
      elements("GIVEN", network.variable(v).parents(), out);
      out.write("  <TABLE>\n");
      Table table = network.table(v);
      for (int row = 0; row < table.shape().rows(); row++) {
        out.write("    " + Numbers.join(table.row(row), " ") + "\n");
      }
      out.write("  </TABLE>\n</DEFINITION>\n");
    }
    out.write("</NETWORK>\n</BIF>\n");
  }

  private static void elements(String tag, List<String> texts, Writer out) throws IOException {
    for (String text : texts) {
      out.write("  <" + tag + ">" + Markup.escape(text) + "</" + tag + ">\n");
    }
  }
}
