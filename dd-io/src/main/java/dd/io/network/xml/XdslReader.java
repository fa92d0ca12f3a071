package dd.io.network.xml;

import dd.core.Remark;
import dd.core.support.Text;
import dd.io.network.Draft;
import dd.io.network.DraftTable;
import dd.io.network.DraftVariable;
import dd.io.network.Losses;
import dd.io.network.Originals;
import dd.io.network.TableValues;
import java.util.List;
import java.util.Locale;

/** Reads GeNIe's XDSL. */
final class XdslReader {
  private XdslReader() {}

  static Draft read(String file, Element root) {
    Draft draft = new Draft(file);
    for (Element dynamic : root.all("dynamic")) {
      throw draft.refuse(dynamic.line, "the file has a 'dynamic' element", "a temporal model");
    }
    draft.name(root.attribute("id"));
    for (Element properties : root.all("properties")) {
      properties
          .all("property")
          .forEach(property -> draft.property(property.attribute("id"), property.text()));
    }
    boolean agrum =
        root.all("extensions").stream()
            .flatMap(extensions -> extensions.all("genie").stream())
            .anyMatch(genie -> genie.attribute("app").toLowerCase(Locale.ROOT).contains("agrum"));
    DraftTable.Order order =
        agrum ? DraftTable.Order.FIRST_PARENT_FASTEST : DraftTable.Order.STATE_FASTEST;
    Losses losses = new Losses(draft);
    for (Element cases : root.all("cases")) {
      losses.add(Text.count(cases.children.size(), "saved case"));
    }
    root.all("observationcost").forEach(costs -> losses.add("the costs of observations"));
    for (Element nodes : root.all("nodes")) {
      nodes.children.forEach(node -> node(draft, node, order, losses));
      if (agrum
          && nodes.children.stream().anyMatch(node -> words(node.first("parents")).size() > 1)) {
        draft.warnOfTables(
            Remark.warning(
                    "row-order",
                    "aGrUM writes its rows with the first parent fastest, against the format, and"
                        + " they were read so")
                .remedy("if it only loaded and saved a file from GeNIe, use that file"));
      }
    }
    for (Element extensions : root.all("extensions")) {
      for (Element genie : extensions.all("genie")) {
        draft.name(
            genie.attribute("name").isEmpty() ? root.attribute("id") : genie.attribute("name"));
        decorate(draft, genie);
      }
    }
    return draft;
  }

  private static void node(Draft draft, Element node, DraftTable.Order order, Losses losses) {
    String id = node.attribute("id");
    if (!node.attribute("dynamic").isEmpty()) {
      throw draft.refuse(node.line, "node " + Text.quote(id) + " is dynamic", "a temporal model");
    }
    if (!List.of("cpt", "deterministic", "noisymax", "noisyadder").contains(node.tag)) {
      String kind =
          List.of("decision", "utility", "mau").contains(node.tag)
              ? "an influence diagram"
              : "a continuous or other model";
      throw draft.refuse(
          node.line, "node " + Text.quote(id) + " is of the kind " + Text.quote(node.tag), kind);
    }
    DraftVariable variable = draft.variable(id, node.line);
    variable.addStates(node.all("state").stream().map(state -> state.attribute("id")).toList());
    variable.levels(words(node.first("intervals")), true);
    for (Element property : node.all("property")) {
      if (property.attribute("id").equals(Originals.KEY)) {
        variable.property(Originals.KEY, property.text());
      }
    }
    if (!node.attribute("diagtype").isEmpty()) {
      losses.add("the diagnostic role", id);
    }
    List<String> parents = words(node.first("parents"));
    DraftTable table = draft.table(id, parents, node.line);
    if (node.tag.equals("deterministic")) {
      losses.add("the deterministic form", id);
      table.deterministic(words(node.first("resultingstates")));
    } else if (node.tag.equals("cpt")) {
      node.texts("probabilities").forEach(text -> table.flat(TableValues.of(text), order));
    } else if (node.tag.equals("noisymax")) {
      losses.add("the noisy-MAX parameters", id);
      table.computed(
          shape ->
              NoisyMaxTable.expand(
                  shape, node.first("strengths"), TableValues.of(node.first("parameters"))));
    } else {
      table.unusable("it is a " + node.tag + " node, which ddnet does not expand");
    }
  }

  /** Takes display names and positions, from submodels too. */
  private static void decorate(Draft draft, Element group) {
    for (Element node : group.all("node")) {
      draft
          .declared(node.attribute("id"))
          .ifPresent(
              variable -> {
                variable.label(node.first("name"));
                variable.position(node.first("position"));
              });
    }
    group.all("submodel").forEach(submodel -> decorate(draft, submodel));
  }

  private static List<String> words(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split("\\s+"));
  }
}
