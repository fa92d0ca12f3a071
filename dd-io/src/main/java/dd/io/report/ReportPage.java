package dd.io.report;

import dd.core.Progress;
import dd.core.Remark;
import dd.core.network.Network;
import dd.core.support.Text;
import dd.io.results.ArcsJson;
import dd.io.saved.JsonOut;
import dd.io.text.Markup;
import dd.prior.result.ArcEvidence;
import dd.prior.result.FittedNetwork;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Fills in the report's page, which holds its own style, script and data.
 *
 * @param savedFit the file that holds the fit as JSON, or nothing
 * @param arcs null if they were not weighed
 */
public record ReportPage(
    FittedNetwork fit,
    double level,
    String command,
    List<Remark> remarks,
    String savedFit,
    @Nullable ArcEvidence arcs) {
  /** Writes the page. */
  public void write(Progress progress, Writer out) throws IOException {
    Network network = fit.network();
    List<MarginalSummary> marginals = MarginalSummary.all(fit, level, progress);
    ReportData data = new ReportData(fit, marginals, level);
    List<String> variables = new ArrayList<>();
    for (int v = 0; v < network.size(); v++) {
      progress.report("writing the report", v, network.size());
      variables.add(data.variable(v));
    }
    boolean named = !network.name().isEmpty() && !network.name().equals("unknown");
    Map<String, String> slots =
        Map.of(
            "title",
            Markup.escape(named ? network.name() : "Fitted network"),
            "level",
            Text.number(100 * level),
            "figures",
            figures(),
            "notes",
            Template.items(fit.notes().stream()),
            "origin",
            Template.origin(command, remarks),
            "warnings",
            Template.warnings(remarks),
            "graph",
            NetworkDrawing.of(fit, marginals),
            "page",
            settings(),
            "arcs",
            arcEvidence(),
            "data",
            "[" + String.join(",\n", variables) + "]");
    Template.write("report.html", slots, out);
  }

  private String arcEvidence() throws IOException {
    if (arcs == null) {
      return "null";
    }
    StringWriter text = new StringWriter();
    ArcsJson.write(arcs, text);
    return Template.inScript(text.toString());
  }

  private String settings() throws IOException {
    StringWriter text = new StringWriter();
    JsonOut json = new JsonOut(text).object(true).field("level", level).field("file", savedFit);
    json.field(
        "learned",
        fit.network().variables().stream()
            .mapToInt(variable -> variable.learnedParents().size())
            .sum());
    ScenarioData.write(fit.network(), json);
    json.end();
    return Template.inScript(text.toString());
  }

  private String figures() {
    double rows = fit.tables().stream().mapToDouble(table -> table.counts().shape().rows()).sum();
    double empty = fit.tables().stream().mapToDouble(table -> table.counts().emptyRows()).sum();
    return Template.figure(fit.counts().cases(), "cases")
        + Template.figure(fit.tables().size(), "tables")
        + Template.figure(rows, "rows")
        + Template.figure(empty, "rows with no case")
        + Template.figure(fit.counts().missingCells(), "missing cells");
  }
}
