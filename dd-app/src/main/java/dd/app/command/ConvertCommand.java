package dd.app.command;

import dd.core.Remark;
import dd.core.inference.Interval;
import dd.io.Content;
import dd.io.NetworkFiles;
import dd.io.NetworkFormat;
import dd.io.Report;
import dd.prior.result.FittedNetwork;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Write a network in another format.",
    footer = {
      "  ddnet convert network.xdsl -o network.bif",
      "  ddnet convert fit.json --level 0.95 -o cells.csv --report fit.html"
    })
final class ConvertCommand extends Subcommand {
  @Parameters(paramLabel = "IN", description = Inputs.NETWORKS)
  private String network;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description =
          "A file that ends in ${sys:ddnet.extensions}. Only JSON can hold a structure"
              + " without tables.")
  private @Nullable String output;

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "The format of OUT, if not by its extension. For -, the default is json.")
  private @Nullable NetworkFormat format;

  @Option(
      names = "--keep-fit",
      description = "If IN is the JSON of a fit, JSON and CSV keep its counts and intervals.")
  private boolean keepFit;

  @Option(
      names = "--level",
      paramLabel = "L",
      description = "Keep the fit, with intervals at this level. Default: its own.")
  private @Nullable Double level;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Keep the fit, and write the page that shows it.")
  private @Nullable String report;

  @Override
  void run(Invocation call) {
    if (output == null && report == null) {
      throw call.misuse("give -o OUT, or --report for a fit");
    }
    NetworkFormat chosen = output == null ? null : call.format(output, format);
    if (report != null) {
      call.requireExtension("--report", report, ".html");
    }
    call.checkOutputs(Stream.of(output, report).filter(Objects::nonNull).toList());
    KnownNetwork known =
        keepFit || level != null || report != null
            ? KnownNetwork.read(call, network)
            : new KnownNetwork(
                NetworkFiles.read(
                    call.source(network),
                    (Remark.Listener) remark -> call.console.hear(raised(remark))),
                null,
                Double.NaN);
    call.write(results(call, known, chosen));
  }

  /** What an answer does not need is lost to one who takes the new file for a copy. */
  private static Remark raised(Remark remark) {
    return remark.kind().equals("not-kept")
        ? Remark.warning(remark.kind(), remark.toString().replaceFirst("\\.$", ""))
            .in(remark.place().file(), 0)
            .remedy("keep that file too")
        : remark;
  }

  private Map<String, Content> results(
      Invocation call, KnownNetwork known, @Nullable NetworkFormat chosen) {
    FittedNetwork fit = known.fit();
    if (fit == null) {
      call.refuse("needs the JSON of a fit, which keeps its counts", "--level", "--report");
    }
    double shown =
        call.apply(known.level(), "--level", level, (own, other) -> Interval.checkLevel(other));
    Map<String, Content> results = new LinkedHashMap<>();
    if (output != null && chosen != null) {
      results.put(
          output,
          fit == null
              ? chosen.content(known.network(), call.console)
              : chosen.content(fit, shown, call.console));
    }
    if (report != null && fit != null) {
      results.put(
          report,
          Report.of(fit)
              .withSavedFit(network.equals("-") ? "" : network)
              .withOrigin(call.commandLine(), call.console.transcript())
              .content(shown, call.console.progress()));
    }
    return results;
  }
}
