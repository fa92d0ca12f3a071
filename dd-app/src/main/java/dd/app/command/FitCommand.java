package dd.app.command;

import dd.app.view.FitView;
import dd.fit.Fitter;
import dd.io.Content;
import dd.io.Documents;
import dd.io.NetworkFormat;
import dd.prior.result.FittedNetwork;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Estimate every table of a network.",
    footer = {
      "  ddnet fit network.bif cases.csv -o fitted.bif -o cells.csv",
      "  ddnet fit titanic.json titanic.csv --weight Freq --report titanic.html",
      "  ddnet fit expert.xdsl new.csv --update 20 -o updated.xdsl"
    })
final class FitCommand extends Subcommand {
  @Mixin private Inputs inputs;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description =
          "A file to save to. May be repeated. Without it, the tables are printed.%nIt ends in"
              + " ${sys:ddnet.extensions}")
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

  @Mixin private FitFlags flags;

  @Option(
      names = "--target",
      paramLabel = "X",
      description = "The variable for --loss misclassification.")
  private @Nullable String target;

  @Override
  void run(Invocation call) {
    Fitter fitter = flags.fitter(call, target);
    if (flags.priors.loss != MethodFlags.LossName.MISCLASSIFICATION) {
      call.refuse("belongs to --method cv --loss misclassification", "--target");
    }
    List<String> targets = format != null && outputs.isEmpty() ? List.of("-") : outputs;
    List<NetworkFormat> formats =
        targets.stream().map(output -> call.format(output, format)).toList();
    List<String> written = new ArrayList<>(targets.isEmpty() ? List.of("-") : targets);
    if (report != null) {
      call.requireExtension("--report", report, ".html");
      written.add(report);
    }
    // The network itself may be replaced by its fit, but by nothing that is no network.
    List<String> kept = call.inputs();
    kept.remove(inputs.network);
    call.checkOutputs(written, kept);
    call.checkOutputs(
        Stream.concat(
                Stream.ofNullable(report),
                IntStream.range(0, targets.size())
                    .filter(i -> formats.get(i) == NetworkFormat.CSV)
                    .mapToObj(targets::get))
            .toList());

    FittedNetwork fit =
        flags.fit(call, fitter, flags.priors.network(call, inputs.network), inputs.data);
    Map<String, Content> results = new LinkedHashMap<>();
    for (int i = 0; i < targets.size(); i++) {
      results.put(targets.get(i), formats.get(i).content(fit, flags.level, call.console));
    }

    if (report != null) {
      results.put(
          report,
          Documents.page(
              fit,
              flags.level,
              call.console.progress(),
              call.commandLine(),
              call.console.transcript()));
    }
    call.write(results);
    if (targets.isEmpty()) {
      call.console.print(FitView.tables(fit, call.console));
    }
  }
}
