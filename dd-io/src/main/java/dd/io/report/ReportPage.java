package dd.io.report;

import dd.core.Progress;
import dd.core.Remark;
import dd.core.network.Network;
import dd.core.support.Text;
import dd.io.text.Markup;
import dd.prior.result.FittedNetwork;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Fills in the report's page, which holds its own style, script and data. */
public final class ReportPage {

  private ReportPage() {}

  /** Writes the page. */
  public static void write(
      FittedNetwork fit,
      double level,
      Progress progress,
      String command,
      List<Remark> remarks,
      Writer out)
      throws IOException {
    Network network = fit.network();
    List<Marginal> marginals = Marginal.all(fit, level, progress);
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
            figures(fit),
            "notes",
            Template.items(fit.notes().stream()),
            "origin",
            Template.origin(command, remarks),
            "warnings",
            Template.warnings(remarks),
            "graph",
            NetworkDrawing.of(fit, marginals),
            "data",
            "[" + String.join(",\n", variables) + "]");
    Template.write("report.html", slots, out);
  }

  private static String figures(FittedNetwork fit) {
    double rows = fit.tables().stream().mapToDouble(table -> table.counts().shape().rows()).sum();
    double empty = fit.tables().stream().mapToDouble(table -> table.counts().emptyRows()).sum();
    return Template.figure(fit.counts().cases(), "cases")
        + Template.figure(fit.tables().size(), "tables")
        + Template.figure(rows, "rows")
        + Template.figure(empty, "rows with no case")
        + Template.figure(fit.counts().missingCells(), "missing cells");
  }
}
