package dd.io.network.xml;

import dd.core.support.Text;
import dd.io.network.Draft;
import dd.io.text.Place;

/** Reads a network in any XML format, as its root element decides. */
public final class XmlReader {
  private XmlReader() {}

  /** Reads a file's text. */
  public static Draft read(String file, String text) {
    Element root = Element.parse(file, text);
    return switch (root.tag) {
      case "bif" -> XmlBifReader.read(file, root);
      case "smile" -> XdslReader.read(file, root);
      case "graphml", "gexf" -> GraphMlReader.read(file, root);
      default ->
          throw Place.fault(
              file,
              root.line,
              "the root element is "
                  + Text.quote(root.tag)
                  + "; expected BIF for XMLBIF, smile for XDSL, graphml or gexf");
    };
  }
}
