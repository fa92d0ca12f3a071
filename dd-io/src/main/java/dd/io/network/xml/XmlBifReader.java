package dd.io.network.xml;

import dd.core.names.ArffQuotes;
import dd.core.support.Text;
import dd.io.network.Draft;
import dd.io.network.DraftTable;
import dd.io.network.DraftVariable;
import dd.io.network.TableValues;
import dd.io.text.Place;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;

/** Reads XMLBIF 0.2 and 0.3. */
final class XmlBifReader {
  private XmlBifReader() {}

  static Draft read(String file, Element root) {
    List<Element> networks = root.all("network");
    if (networks.size() != 1) {
      throw Place.fault(
          file, root.line, "expected one NETWORK element, but found " + networks.size());
    }
    Element network = networks.get(0);
    Draft draft = new Draft(file);
    draft.name(network.first("name"));
    network.texts("property").forEach(draft::property);
    for (Element element : network.children) {
      switch (element.tag) {
        case "variable" -> variable(draft, element);
        case "definition" -> table(draft, element, DraftTable.Order.STATE_FASTEST);
        case "probability" -> table(draft, element, DraftTable.Order.STATE_SLOWEST);
        default -> {}
      }
    }
    return draft;
  }

  private static void variable(Draft draft, Element element) {
    String name = ArffQuotes.strip(element.first("name"));
    for (String spelled : List.of(element.attribute("type"), element.first("type"))) {
      String type = spelled.toLowerCase(Locale.ROOT);
      if (!List.of("", "nature", "chance", "discrete").contains(type)) {
        String kind =
            type.equals("decision") || type.equals("utility")
                ? "an influence diagram"
                : "a continuous or other model";
        throw draft.refuse(
            element.line,
            "variable " + Text.quote(name) + " has the type " + Text.quote(type),
            kind);
      }
    }
    DraftVariable variable = draft.variable(name, element.line);
    List<String> states =
        element.all("outcome").isEmpty() ? element.texts("value") : element.texts("outcome");
    List<String> unquoted = states.stream().map(ArffQuotes::strip).toList();
    variable.addStates(new HashSet<>(unquoted).size() == states.size() ? unquoted : states);
    element.texts("property").forEach(variable::property);
  }

  private static void table(Draft draft, Element element, DraftTable.Order order) {
    DraftTable table =
        draft.table(
            ArffQuotes.strip(element.first("for")),
            element.texts("given").stream().map(ArffQuotes::strip).toList(),
            element.line);
    for (Element child : element.children) {
      switch (child.tag) {
        case "table" -> table.flat(TableValues.of(child.text()), order);
        case "default" -> table.fallback(TableValues.of(child.first("table")));
        case "entry" ->
            table.row(child.texts("value"), TableValues.of(child.first("table")), child.line);
        default -> {}
      }
    }
  }
}
