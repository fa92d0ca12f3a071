package dd.app.command;

import dd.app.view.AnalysisView;
import dd.core.inference.Answer;
import dd.core.inference.Interval;
import dd.core.network.Network;
import dd.core.support.Text;
import dd.fit.Fitter;
import dd.fit.analysis.Queries;
import dd.io.Documents;
import dd.io.NetworkFiles;
import dd.io.Source;
import dd.prior.result.FittedNetwork;
import dd.prior.result.SavedFit;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Give a variable's probabilities; with data, fit first and add error bars.",
    footer = {
      "  ddnet query fitted.bif --target Disease --given Fever=yes --given Age=old",
      "  ddnet query network.bif cases.csv --target Disease --given Fever=yes --json"
    })
final class QueryCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "NETWORK",
      description =
          "A network, which needs tables unless DATA is given. The JSON of a fit gives error bars"
              + " by itself.")
  private String network;

  @Parameters(index = "1..*", arity = "0..*", paramLabel = "DATA", description = Inputs.DATA)
  private List<String> data = new ArrayList<>();

  @Option(
      names = "--target",
      required = true,
      paramLabel = "X",
      description = "The variable asked about.")
  private String target = "";

  @Option(
      names = "--given",
      paramLabel = "A=a",
      description = "An observed state, or a number in a bin. May be repeated.")
  private List<String> given = new ArrayList<>();

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Mixin private FitFlags flags;

  /** The evidence under the network's own names. */
  private final List<String> shown = new ArrayList<>();

  @Override
  void run(Invocation call) {
    Answer answer;
    if (data.isEmpty()) {
      Stream.of(
              FitFlags.class,
              MethodFlags.class,
              DataFlags.class,
              StateFlags.class,
              LayoutFlags.class)
          .forEach(
              group ->
                  call.refuse("needs DATA to fit", group, "--seed", "--level", "--map", "--codes"));
      answer = fromFile(call);
    } else {
      Fitter fitter = flags.fitter(call, target);
      Network structure = flags.priors.network(call, network);
      Map<String, String> pairs = pairs(call, structure);
      FittedNetwork fit = flags.fit(call, fitter, structure, data);
      answer = Queries.answer(fit, target, evidence(call, fit.network(), pairs), flags.level);
    }
    if (json) {
      call.console.printFile(Documents.answer(answer));
    } else {
      call.console.print(AnalysisView.answer(answer, shown, flags.level, call.console));
    }
  }

  /** A saved fit gives error bars, and any other network only the probabilities. */
  private Answer fromFile(Invocation call) {
    call.warn("has no effect without DATA", "--seed");
    Source source =
        network.equals("-") || !Files.isRegularFile(Path.of(network))
            ? call.source(network).inMemory()
            : call.source(network);
    List<String> warnings = new ArrayList<>();
    SavedFit saved = NetworkFiles.readFit(source, warnings::add).orElse(null);
    if (saved == null) {
      call.refuse("needs DATA to fit, or the JSON of a fit", "--level");
      Network known = NetworkFiles.read(source, call.console::warn);
      return Queries.answer(known, target, evidence(call, known, pairs(call, known)));
    }
    flags.level = call.has("--level") ? flags.level : saved.level();
    FittedNetwork fit = Fitter.restore(saved);
    Stream.concat(warnings.stream(), fit.warnings().stream()).forEach(call.console::warn);
    return Queries.answer(
        fit,
        target,
        evidence(call, fit.network(), pairs(call, fit.network())),
        call.checked("--level", () -> Interval.checkLevel(flags.level)));
  }

  private Map<String, String> evidence(Invocation call, Network known, Map<String, String> pairs) {
    Map<String, String> evidence = flags.priors.data.read.reader(call, data).evidence(known, pairs);
    evidence.forEach((name, state) -> shown.add(name + "=" + state));
    return evidence;
  }

  private Map<String, String> pairs(Invocation call, Network variables) {
    Map<String, String> evidence = new LinkedHashMap<>();
    for (String pair : given) {
      if (!pair.contains("=")) {
        throw call.misuse("--given needs VARIABLE=STATE, but is " + Text.quote(pair));
      }
      // Names may hold '=' too, so the split comes after the first prefix that is a variable.
      int split =
          IntStream.range(0, pair.length())
              .filter(at -> pair.charAt(at) == '=' && variables.contains(pair.substring(0, at)))
              .findFirst()
              .orElse(pair.indexOf('='));
      String name = pair.substring(0, split);
      String earlier = evidence.put(name, pair.substring(split + 1));
      if (earlier != null && !earlier.equals(evidence.get(name))) {
        throw call.misuse("--given sets " + Text.quote(name) + " to two different states");
      }
    }
    return evidence;
  }
}
