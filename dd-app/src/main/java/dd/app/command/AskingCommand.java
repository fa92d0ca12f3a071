package dd.app.command;

import dd.app.view.ArcsView;
import dd.core.inference.Interval;
import dd.core.inference.Question;
import dd.core.network.Network;
import dd.fit.Fitter;
import dd.io.Content;
import dd.io.DataReader;
import dd.prior.result.Answers;
import dd.prior.result.FittedNetwork;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that puts a question to a network, which it first fits if there is data. */
abstract class AskingCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "NETWORK",
      description =
          "A network, which needs tables unless DATA is given. The JSON of a fit gives error bars"
              + " by itself.")
  private String network;

  @Parameters(index = "1..*", arity = "0..*", paramLabel = "DATA", description = Inputs.DATA)
  private List<String> data = new ArrayList<>();

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Mixin FitFlags flags;

  /** Returns the target that a fit may be tuned for. */
  abstract String target();

  /** Checks the options' form, which needs only the names of a network's variables. */
  abstract void check(Invocation call, Network structure);

  /** Returns the question under the network's own names, matched as columns and cells are. */
  abstract Question question(Invocation call, Network network, DataReader reader);

  /** Returns what to print. */
  abstract Content answer(Invocation call, Answers answers, Question question, double level);

  @Override
  final void run(Invocation call) {
    KnownNetwork known = data.isEmpty() ? fromFile(call) : fitted(call);
    Question question = question(call, known.network(), flags.priors.data.read.reader(call, data));
    if (call.has("--do")) {
      ArcsView.notCausal(known.network()).ifPresent(call.console::hear);
    }
    FittedNetwork fit = known.fit();
    double level =
        call.has("--level")
            ? call.checked("--level", () -> Interval.checkLevel(flags.level))
            : known.level();
    Answers answers = fit == null ? Answers.of(known.network()) : Answers.of(fit).withLevel(level);
    Content content = answer(call, answers, question, level);
    if (json) {
      call.console.printFile(content);
    } else {
      call.console.print(content);
    }
  }

  private KnownNetwork fitted(Invocation call) {
    Fitter fitter = flags.fitter(call, target(), data);
    Network structure = flags.priors.network(call, network);
    check(call, structure);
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
    check(call, known.network());
    return known;
  }
}
