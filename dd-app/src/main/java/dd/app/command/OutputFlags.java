package dd.app.command;

import dd.app.view.FitView;
import dd.io.Content;
import dd.io.NetworkFormat;
import dd.io.Report;
import dd.prior.result.ArcEvidence;
import dd.prior.result.FittedNetwork;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where a fit goes. */
final class OutputFlags {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description =
          "A file to save to. May be repeated. Without it, the tables are printed. Its ending is"
              + " one of%n${sys:ddnet.extensions}")
  private List<String> outputs = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "The format of OUT, if not by its extension. For -, the default is json.")
  private @Nullable NetworkFormat format;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a page that shows the fit.")
  private @Nullable String report;

  @Option(
      names = "--tables-only",
      description = "Leave counts, priors and intervals out of JSON and CSV.")
  private boolean tablesOnly;

  boolean hasReport() {
    return report != null;
  }

  private List<String> targets() {
    return format != null && outputs.isEmpty() ? List.of("-") : outputs;
  }

  /** Checks the outputs, before the work. */
  void check(Invocation call, @Nullable String network) {
    List<String> tables =
        targets().stream()
            .filter(output -> call.format(output, format) == NetworkFormat.CSV)
            .toList();
    List<String> written = new ArrayList<>(targets().isEmpty() ? List.of("-") : targets());
    if (report != null) {
      call.requireExtension("--report", report, ".html");
      written.add(report);
    }
    // The network itself may be replaced by its fit, but by nothing that is no network.
    List<String> kept = call.inputs();
    kept.remove(network);
    call.checkOutputs(written, kept);
    call.checkOutputs(Stream.concat(Stream.ofNullable(report), tables.stream()).toList());
  }

  /** Saves or prints a fit. Only a report asks for the evidence of the arcs. */
  void write(
      Invocation call, FittedNetwork fit, double level, Supplier<Optional<ArcEvidence>> evidence) {
    Map<String, Content> results = new LinkedHashMap<>();
    for (String target : targets()) {
      NetworkFormat chosen = call.format(target, format);
      results.put(
          target,
          tablesOnly
              ? chosen.content(fit.network(), call.console)
              : chosen.content(fit, level, call.console));
    }
    if (report != null) {
      Report plain = Report.of(fit).withSavedFit(savedFit(call));
      // Weighing the arcs may add to the transcript.
      Report page = evidence.get().map(plain::withArcs).orElse(plain);
      results.put(
          report,
          page.withOrigin(call.commandLine(), call.console.transcript())
              .content(level, call.console.progress()));
    }
    call.write(results);
    if (targets().isEmpty()) {
      call.console.print(FitView.tables(fit, call.console));
    }
  }

  private String savedFit(Invocation call) {
    return targets().stream()
        .filter(
            target ->
                !tablesOnly
                    && !target.equals("-")
                    && call.format(target, format) == NetworkFormat.JSON)
        .findFirst()
        .orElse("");
  }
}
