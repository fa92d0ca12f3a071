package dd.io.network.xml;

import dd.io.network.Draft;
import dd.io.network.graph.Graph;
import dd.io.text.Place;
import java.util.List;
import java.util.stream.Stream;

/** Reads GraphML and GEXF, which hold a structure alone. */
final class GraphMlReader {
  private GraphMlReader() {}

  static Draft read(String file, Element root) {
    if (root.all("graph").size() != 1) {
      throw Place.fault(
          file, root.line, "expected one graph, but found " + root.all("graph").size());
    }
    Element drawn = root.all("graph").get(0);
    // igraph numbers its nodes, and keeps their names as data.
    List<String> nameKeys =
        root.all("key").stream()
            .filter(key -> key.attribute("attr.name").equals("name"))
            .map(key -> key.attribute("id"))
            .toList();
    Graph graph = new Graph(file);

    for (Element node : listed(drawn, "node")) {
      if (!node.all("graph").isEmpty()) {
        throw Place.fault(file, node.line, "this node holds a graph of its own; ungroup it");
      }
      String name =
          Stream.concat(
                  node.all("data").stream()
                      .filter(data -> nameKeys.contains(data.attribute("key")))
                      .map(Element::text),
                  Stream.of(node.attribute("label")))
              .filter(text -> !text.isEmpty())
              .findFirst()
              .orElse(node.attribute("id"));
      graph.declare(node.attribute("id"), name, node.line);
    }
    for (Element edge : listed(drawn, "edge")) {
      String own = edge.attribute("directed") + edge.attribute("type");
      boolean directed =
          List.of("true", "directed")
              .contains(
                  own.isEmpty()
                      ? drawn.attribute("edgedefault") + drawn.attribute("defaultedgetype")
                      : own);
      graph.edge(
          graph.named(edge.attribute("source"), edge.line),
          directed ? "->" : "--",
          graph.named(edge.attribute("target"), edge.line),
          edge.line);
    }
    return graph.draft();
  }

  private static List<Element> listed(Element graph, String tag) {
    return Stream.concat(Stream.of(graph), graph.all(tag + "s").stream())
        .flatMap(list -> list.all(tag).stream())
        .toList();
  }
}
