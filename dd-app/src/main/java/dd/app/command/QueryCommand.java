package dd.app.command;

import dd.app.view.AnalysisView;
import dd.core.inference.Answer;
import dd.core.network.Network;
import dd.core.support.Text;
import dd.fit.Fitter;
import dd.fit.analysis.Queries;
import dd.io.Documents;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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
      description = "A network, which needs tables unless DATA is given.")
  private String network;

  @Parameters(
      index = "1..*",
      arity = "0..*",
      paramLabel = "DATA",
      description = "CSV files of cases, or the output of 'ddnet count'.")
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
      description = "An observed state. May be repeated.")
  private List<String> given = new ArrayList<>();

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Mixin private FitFlags flags;

  @Override
  void run(Invocation call) {
    Answer answer;
    if (data.isEmpty()) {
      call.refuse(
          "needs DATA to fit",
          "--method",
          "--level",
          "--alpha",
          "--pi",
          "--ess",
          "--prior",
          "--update",
          "--correlation",
          "--adjust",
          "--loss",
          "--folds",
          "--weight",
          "--missing",
          "--na");
      Network known = call.network(network);
      answer = Queries.answer(known, target, evidence(call, known));
    } else {
      Fitter fitter = flags.fitter(call, target);
      Network structure = flags.priors.network(call, network);
      Map<String, String> evidence = evidence(call, structure);
      answer =
          Queries.answer(flags.fit(call, fitter, structure, data), target, evidence, flags.level);
    }
    call.console.print(
        json
            ? Documents.answer(answer)
            : AnalysisView.answer(answer, given, flags.level, call.console));
  }

  private Map<String, String> evidence(Invocation call, Network variables) {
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
      String name = variables.variable(variables.indexOf(pair.substring(0, split))).name();
      String earlier = evidence.put(name, pair.substring(split + 1));
      if (earlier != null && !earlier.equals(evidence.get(name))) {
        throw call.misuse("--given sets " + Text.quote(name) + " to two different states");
      }
    }
    return evidence;
  }
}
