package dd.app.command;

import dd.app.view.ArcsView;
import dd.app.view.ReplyView;
import dd.core.inference.Interval;
import dd.core.inference.Question;
import dd.core.inference.Reply;
import dd.core.network.Network;
import dd.fit.Fitter;
import dd.io.Documents;
import dd.prior.result.Answers;
import dd.prior.result.FittedNetwork;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Give probabilities, or ask what if; a fit adds error bars.",
    footer = {
      "  ddnet query fitted.bif --target Disease --given Fever=yes --given Age=old",
      "  ddnet query network.bif cases.csv --target Disease --given Fever=yes --json",
      "  ddnet query fit.json --target Disease --do Drug=yes --versus Drug=no"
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

  @Mixin private QuestionFlags asked;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Mixin private FitFlags flags;

  @Override
  void run(Invocation call) {
    KnownNetwork known = data.isEmpty() ? fromFile(call) : fitted(call);
    Question question =
        asked.question(call, known.network(), flags.priors.data.read.reader(call, data));
    if (call.has("--do")) {
      ArcsView.notCausal(known.network()).ifPresent(call.console::hear);
    }
    FittedNetwork fit = known.fit();
    double level =
        call.has("--level")
            ? call.checked("--level", () -> Interval.checkLevel(flags.level))
            : known.level();
    Reply reply =
        (fit == null ? Answers.of(known.network()) : Answers.of(fit).withLevel(level))
            .ask(question);
    if (json) {
      call.console.printFile(Documents.reply(reply));
    } else {
      call.console.print(ReplyView.of(reply, level, call.console));
    }
  }

  private KnownNetwork fitted(Invocation call) {
    Fitter fitter = flags.fitter(call, asked.targets.get(0));
    Network structure = flags.priors.network(call, network);
    asked.check(call, structure);
    FittedNetwork fit = flags.fit(call, fitter, structure, data);
    return new KnownNetwork(fit.network(), fit, flags.level);
  }

  private KnownNetwork fromFile(Invocation call) {
    Stream.of(
            FitFlags.class,
            MethodFlags.class,
            SignFlags.class,
            DataFlags.class,
            StateFlags.class,
            PanelFlags.class,
            LayoutFlags.class)
        .forEach(
            group ->
                call.refuse("needs DATA to fit", group, "--seed", "--level", "--map", "--codes"));
    call.warn("has no effect without DATA", "--seed");
    KnownNetwork known = KnownNetwork.read(call, network);
    if (known.fit() == null) {
      call.refuse("needs DATA to fit, or the JSON of a fit", "--level");
    }
    return known;
  }
}
