package dd.io.saved;

import dd.core.Remark;
import dd.core.data.Counts;
import dd.core.data.TableCounts;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.support.Require;
import dd.core.support.Text;
import dd.io.network.Draft;
import dd.prior.result.SavedFit;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Counts as a file, with the structure that they were made for. */
public final class CountsJson {

  private CountsJson() {}

  /** Writes counts. */
  public static void write(Counts counts, Writer out) throws IOException {
    JsonOut json =
        new JsonOut(out)
            .format(JsonFormat.COUNTS)
            .field("cases", counts.cases())
            .field("missing_cells", counts.missingCells());
    Map<Integer, double[]> columns = ColumnsJson.toSave(counts);
    json.key("variables").list(true);
    for (int v = 0; v < counts.network().size(); v++) {
      NetworkJsonWriter.declare(counts.network().variable(v), json).key("counts").list(true);
      for (int row = 0; row < counts.table(v).shape().rows(); row++) {
        json.numbers(counts.table(v).row(row));
      }
      ColumnsJson.write(columns.get(v), json.end());
      json.end();
    }
    json.end().end();
  }

  /**
   * Reads a file's text, as counts for the structure that it records. A fit gives the counts that
   * it rests on.
   */
  public static Counts read(
      String file, String text, boolean repeatable, Remark.Listener warnings) {
    Json root = Json.parse(file, text);
    if (root.has("fit")) {
      SavedFit fit = FitJson.read(file, root, warnings);
      if (!repeatable && (!fit.method().equals("auto") || fit.settings().containsKey("update"))) {
        warnings.hear(
            Remark.warning(
                    "piped-fit",
                    "through a pipe, a saved fit brings its counts, but not its method and options")
                .remedy("give it as a file")
                .at(file, 0));
      }
      List<TableCounts> worth = fit.tables().stream().map(SavedFit.Entry::information).toList();
      if (!worth.equals(fit.counts().tables())) {
        warnings.hear(
            Remark.warning(
                    "filled-in-counts",
                    "its missing cells stay as that fit filled them in, and count for what they"
                        + " were worth there")
                .at(file, 0));
      }
      return Counts.of(fit.network(), worth, fit.counts().cases(), fit.counts().missingCells())
          .withColumns(fit.counts().columns());
    }
    if (!root.has("format")) {
      throw root.fault(
          "this JSON is not a file of counts; give cases as CSV, saved counts, or the JSON of a"
              + " fit");
    }
    root.requireFormat(JsonFormat.COUNTS);
    root.allowOnly("format", "version", "cases", "missing_cells", "variables");
    List<Json> entries = root.get("variables").items();
    Draft draft = new Draft(file);
    for (Json entry : entries) {
      entry.allowOnly("name", "states", "parents", "counts", "column");
      NetworkJsonReader.declare(draft, entry);
      draft.table(entry.get("name").text(), NetworkJsonReader.parents(entry), entry.line());
    }
    Network network = draft.build(false, warning -> {});
    List<TableCounts> tables = new ArrayList<>();
    for (Json entry : entries) {
      int v = tables.size();
      List<String> states = network.variable(v).states();
      tables.add(
          entry.checked(
              "the counts of " + Text.quote(network.variable(v).name()),
              () ->
                  TableCounts.of(
                      network.shape(v),
                      entry.get("counts").items().stream()
                          .flatMapToDouble(row -> Arrays.stream(row.numbersByName(states)))
                          .toArray())));
    }
    return root.checked(
        "the totals",
        () ->
            Counts.of(
                    network,
                    tables,
                    Require.within(
                        "the number of cases",
                        root.get("cases").number(),
                        0,
                        TableCounts.MAX_COUNT * Shape.MAX_CELLS),
                    root.get("missing_cells").number())
                .withColumns(ColumnsJson.read(root, network)));
  }
}
