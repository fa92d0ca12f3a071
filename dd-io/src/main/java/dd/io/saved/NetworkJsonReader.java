package dd.io.saved;

import dd.core.InputException;
import dd.core.names.Decimals;
import dd.core.network.Variable;
import dd.core.support.Text;
import dd.io.network.Draft;
import dd.io.network.DraftTable;
import dd.io.network.DraftVariable;
import dd.io.network.TableValues;
import dd.io.text.Numbers;
import java.util.List;

/** Reads ddnet's JSON network, typed by hand or written by a fit. */
public final class NetworkJsonReader {

  private NetworkJsonReader() {}

  /** Reads a file's text. */
  public static Draft read(String file, String text) {
    return read(file, Json.parse(file, text));
  }

  static Draft read(String file, Json root) {
    root.requireFormat(JsonFormat.NETWORK);
    root.allowOnly("format", "version", "name", "comment", "signs", "orders", "fit", "variables");
    Draft draft = new Draft(file);
    draft.signs(SignsJson.read(root));
    draft.allowUndeclaredStates();
    root.find("name").ifPresent(name -> draft.name(name.text()));
    for (Json entry : root.get("variables").items()) {
      entry.allowOnly(
          "name",
          "states",
          "state_labels",
          "levels",
          "parents",
          "learned",
          "step",
          "label",
          "position",
          "comment",
          "table",
          "prior",
          "approximate",
          "column",
          "disagreements",
          "blend",
          "model");
      DraftVariable variable = declare(draft, entry);
      variable.learned(learned(entry));
      entry.find("step").ifPresent(step -> variable.step(step.text()));
      entry.find("label").ifPresent(label -> variable.label(label.text()));
      entry
          .find("state_labels")
          .ifPresent(
              labels ->
                  variable.stateLabels(
                      labels.byName(states(entry)).stream().map(Json::text).toList()));
      List<String> levels = entry.find("levels").map(Json::texts).orElse(List.of());
      if (!levels.isEmpty()) {
        entry.checked(
            "'levels'",
            () ->
                Variable.of(entry.get("name").text(), states(entry), List.of())
                    .withLevels(levels.stream().map(Decimals::parseLevel).toList()));
        variable.levels(levels, levels.size() > states(entry).size());
      }
      entry
          .find("position")
          .ifPresent(
              at -> variable.position(Numbers.join(at.numbersByName(List.of("x", "y")), " ")));
      DraftTable table = draft.table(entry.get("name").text(), parents(entry), entry.line());
      entry.find("table").ifPresent(rows -> table(table, entry, rows));
    }
    return draft;
  }

  static DraftVariable declare(Draft draft, Json entry) {
    DraftVariable variable = draft.variable(entry.get("name").text(), entry.line());
    variable.addStates(states(entry));
    return variable;
  }

  static List<String> parents(Json entry) {
    return entry.find("parents").map(Json::texts).orElse(List.of());
  }

  private static List<String> learned(Json entry) {
    List<String> learned = entry.find("learned").map(Json::texts).orElse(List.of());
    return entry.checked(
        "'learned'",
        () -> {
          if (!parents(entry).containsAll(learned)) {
            throw new InputException(
                "it may list only the parents, which are " + Text.list(parents(entry)));
          }
          return learned;
        });
  }

  static List<String> states(Json entry) {
    return entry.find("states").map(Json::texts).orElse(List.of());
  }

  /**
   * A table is a list of labelled rows, of bare rows in order, or of the numbers of a single row.
   */
  private static void table(DraftTable table, Json entry, Json rows) {
    if (entry.has("prior")) {
      table.allowNegatives();
    }
    TableValues flat = null;
    for (Json row : rows.items()) {
      if (row.isObject()) {
        row.allowOnly(
            "given",
            "probabilities",
            "counts",
            "lower",
            "upper",
            "mse",
            "rmse",
            "borrowed",
            "worth",
            "available");
        List<String> given =
            row.has("given")
                ? row.get("given").byName(parents(entry)).stream().map(Json::text).toList()
                : List.of();
        Json probabilities = row.get("probabilities");
        TableValues values = new TableValues();
        (probabilities.isObject() ? probabilities.byName(states(entry)) : probabilities.items())
            .forEach(value -> values.add(value.text()));
        table.row(given, values, row.line());
        continue;
      }
      flat = flat == null ? new TableValues() : flat;
      List<String> numbers = row.isList() ? row.texts() : List.of(row.text());
      if (row.isList() && numbers.size() != states(entry).size()) {
        table.unusable(
            "a row has "
                + Text.count(numbers.size(), "value")
                + " for "
                + Text.count(states(entry).size(), "declared state"));
      }
      numbers.forEach(flat::add);
    }
    if (flat != null) {
      table.flat(flat, DraftTable.Order.STATE_FASTEST);
    }
  }
}
