package dd.app.command;

import dd.app.view.ArcsView;
import dd.app.view.Flags;
import dd.core.InputException;
import dd.core.data.Cases;
import dd.core.network.Network;
import dd.core.support.Text;
import dd.fit.Fitter;
import dd.fit.structure.Learner;
import dd.io.DataColumns;
import dd.prior.result.FittedNetwork;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Choose the arcs from the cases, then fit. Up to 1,000 variables.",
    footer = {
      "  ddnet learn cases.csv -o learned.json --report learned.html",
      "  ddnet learn cases.csv --target Disease --bins 4 -o classifier.json",
      "  ddnet learn cases.csv --start expert.bif --tier Age,Sex --tier Disease,Fever"
    })
final class LearnCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "DATA",
      description = "Cases as CSV or other text, xlsx or ARFF.")
  private List<String> data;

  @Mixin private OutputFlags outputs;

  @Option(
      names = "--start",
      paramLabel = "NETWORK",
      description = "Take its variables and states, and keep its arcs.")
  private @Nullable String start;

  @Option(
      names = "--target",
      paramLabel = "X",
      description = "Make a classifier: X is a parent of every other variable.")
  private @Nullable String target;

  @Option(names = "--ignore", paramLabel = "COLUMN", description = "Leave it out. May be repeated.")
  private List<String> ignored = new ArrayList<>();

  @Mixin private ArcFlags known;
  @Mixin private FitFlags flags;

  @Override
  void run(Invocation call) {
    Fitter fitter = flags.fitter(call, target);
    outputs.check(call, start);
    Cases cases = start == null ? fromColumns(call) : fromStart(call, start);
    Learner learner =
        known
            .learner(call, cases.network(), flags.priors.data.read)
            .withSigns(flags.priors.signs(call, cases.network()));
    Cases learned = call.apply(learner, "--target", target, Learner::withTarget).learn(cases);
    FittedNetwork fit = flags.fit(call, fitter, learned);
    call.console.hear(ArcsView.learned(cases.network(), learned.network()));
    outputs.write(call, fit, flags.level, () -> ArcsView.forReport(learner, learned, call.console));
  }

  private Cases fromStart(Invocation call, String file) {
    Network network = flags.priors.network(call, file);
    for (String name : ignored) {
      if (network.contains(name)) {
        throw call.misuse(
            "--ignore",
            "names " + Text.quote(name) + ", a variable of " + file + "; take it out there");
      }
    }
    return flags.priors.reader(call, data).cases(network);
  }

  private Cases fromColumns(Invocation call) {
    call.refuse("needs a network to start from", "--update", "--latent");
    try {
      return DataColumns.cases(flags.priors.reader(call, data), ignored);
    } catch (InputException e) {
      List<String> bins =
          e.remark().spelled(Flags::spell).remedy().parts().stream()
              .map(Object::toString)
              .filter(part -> part.startsWith("--bins "))
              .toList();
      if (bins.isEmpty() || call.console.in().isEmpty()) {
        throw e;
      }
      throw new Ddnet.Retry(
          e.remark().remedy("choose your own points by {withCuts}, or use {ignored}, or run:"),
          call.commandLine() + " " + String.join(" ", bins));
    }
  }
}
