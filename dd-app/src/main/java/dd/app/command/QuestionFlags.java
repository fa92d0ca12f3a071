package dd.app.command;

import dd.app.view.ReplyView;
import dd.core.inference.Question;
import dd.core.network.Network;
import dd.io.DataReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that make up a query. */
final class QuestionFlags {
  @Option(
      names = "--target",
      required = true,
      paramLabel = "X",
      description = "The variable asked about. Repeat it for a joint distribution.")
  List<String> targets = new ArrayList<>();

  @Mixin private EvidenceFlags evidence;

  @Option(
      names = "--versus",
      paramLabel = "A=b",
      description =
          "Compare with the same query, with this in place of A's --given, --among or --do.")
  private List<String> alternatives = new ArrayList<>();

  @Option(
      names = "--ahead",
      paramLabel = "N",
      description =
          "Forecast: the target N steps after the evidence, in a network with lags. Up to 1,000.")
  private @Nullable Integer ahead;

  /** Checks the options' form, which needs only the names of a network's variables. */
  void check(Invocation call, Network structure) {
    question(call, structure, pairs -> pairs, false);
  }

  /** Returns the question under the network's own names, matched as columns and cells are. */
  Question question(Invocation call, Network network, DataReader reader) {
    Question question = question(call, network, pairs -> reader.evidence(network, pairs), true);
    ReplyView.fleeting(question, network).ifPresent(call.console::hear);
    return question;
  }

  private Question question(
      Invocation call,
      Network network,
      UnaryOperator<Map<String, String>> matcher,
      boolean compared) {
    Question question =
        call.apply(Question.of(targets.toArray(new String[0])), "--ahead", ahead, Question::ahead);
    question.targets().forEach(network::indexOf);
    question = evidence.addTo(question, call, network, matcher);
    for (Map.Entry<String, String> pair :
        matcher.apply(EvidenceFlags.pairs(call, "--versus", alternatives, network)).entrySet()) {
      question = compared ? question.versus(pair.getKey(), pair.getValue()) : question;
    }
    return question;
  }
}
