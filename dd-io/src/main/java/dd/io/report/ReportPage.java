package dd.io.report;

import dd.core.Progress;
import dd.core.network.Network;
import dd.core.support.Release;
import dd.core.support.Text;
import dd.io.text.Markup;
import dd.prior.result.FittedNetwork;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Fills in the report's page, which holds its own style, script and data. */
public final class ReportPage {
  private static final String WARNING = "Warning: ";

  private ReportPage() {}

  /** Writes the page. */
  public static void write(
      FittedNetwork fit,
      double level,
      Progress progress,
      String command,
      List<String> reading,
      Writer out)
      throws IOException {
    Network network = fit.network();
    List<Marginal> marginals = new Marginals(fit).infer(level, progress);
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
            items(fit.notes().stream()),
            "origin",
            origin(fit, command, reading),
            "warnings",
            items(
                reading.isEmpty()
                    ? fit.warnings().stream().map(line -> WARNING + line)
                    : reading.stream().filter(line -> line.startsWith(WARNING))),
            "graph",
            NetworkDrawing.of(fit, marginals),
            "data",
            "[" + String.join(",\n", variables) + "]",
            "style",
            resource("report.css"),
            "script",
            resource("format.js")
                + resource("graph.js")
                + resource("table.js")
                + resource("report.js"));
    // The template is split once, so a slot's marker inside a user's name stays text.
    String[] parts = resource("report.html").split("\\{\\{|}}", -1);
    for (int i = 0; i < parts.length; i++) {
      out.write(i % 2 == 0 ? parts[i] : Objects.requireNonNull(slots.get(parts[i])));
    }
  }

  private static String figures(FittedNetwork fit) {
    double rows = fit.tables().stream().mapToDouble(table -> table.counts().shape().rows()).sum();
    double empty = fit.tables().stream().mapToDouble(table -> table.counts().emptyRows()).sum();
    return figure(fit.counts().cases(), "cases")
        + figure(fit.tables().size(), "tables")
        + figure(rows, "rows")
        + figure(empty, "rows with no case")
        + figure(fit.counts().missingCells(), "missing cells");
  }

  private static String figure(double value, String label) {
    return "<div><dt>" + label + "</dt><dd>" + Text.number(value) + "</dd></div>";
  }

  private static String origin(FittedNetwork fit, String command, List<String> reading) {
    String cells =
        Text.count(fit.counts().cases(), "case")
            + ", with "
            + Text.count(fit.counts().missingCells(), "missing cell")
            + ".";
    return "<ul>"
        + items(
            Stream.concat(
                reading.stream().filter(line -> !line.startsWith(WARNING)), Stream.of(cells)))
        + "</ul><p>Made by ddnet "
        + Release.VERSION
        + (command.isEmpty() ? "." : ": <code>" + Markup.escape(command) + "</code>")
        + "</p>";
  }

  private static String items(Stream<String> sentences) {
    return sentences
        .map(sentence -> "<li>" + Markup.escape(sentence) + "</li>")
        .collect(Collectors.joining());
  }

  private static String resource(String name) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(ReportPage.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
