package dd.app.command;

import dd.core.inference.Question;
import dd.core.network.Network;
import dd.core.support.Text;
import dd.io.DataReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Option;

/** The options that make up a query. */
final class QuestionFlags {
  @Option(
      names = "--target",
      required = true,
      paramLabel = "X",
      description = "The variable asked about. Repeat it for a joint distribution.")
  List<String> targets = new ArrayList<>();

  @Option(
      names = "--given",
      paramLabel = "A=a",
      description = "An observed state, or a number in a bin. May be repeated.")
  private List<String> given = new ArrayList<>();

  @Option(
      names = "--likelihood",
      paramLabel = "A=0.8,0.1",
      description =
          "Soft evidence: how likely an observation is under each state of A. May be repeated.")
  private List<String> likelihoods = new ArrayList<>();

  @Option(
      names = "--do",
      paramLabel = "A=a",
      description = "Set A, and cut the arcs into it. May be repeated.")
  private List<String> settings = new ArrayList<>();

  @Option(
      names = "--versus",
      paramLabel = "A=b",
      description = "Compare with the same query, with this in place of A's --given or --do.")
  private List<String> alternatives = new ArrayList<>();

  /** Checks the options' form, which needs only the names of a network's variables. */
  void check(Invocation call, Network structure) {
    question(call, structure, pairs -> pairs, false);
  }

  /** Returns the question under the network's own names, matched as columns and cells are. */
  Question question(Invocation call, Network network, DataReader reader) {
    return question(call, network, pairs -> reader.evidence(network, pairs), true);
  }

  private Question question(
      Invocation call,
      Network network,
      UnaryOperator<Map<String, String>> matcher,
      boolean compared) {
    Question question = Question.of(targets.toArray(new String[0]));
    question.targets().forEach(network::indexOf);
    for (Map.Entry<String, String> pair :
        matcher.apply(call.pairs("--given", given, network)).entrySet()) {
      question = question.given(pair.getKey(), pair.getValue());
    }
    for (Map.Entry<String, String> pair :
        matcher.apply(call.pairs("--do", settings, network)).entrySet()) {
      question = question.setting(pair.getKey(), pair.getValue());
    }
    for (Map.Entry<String, String> pair :
        call.pairs("--likelihood", likelihoods, network).entrySet()) {
      try {
        question =
            question.withLikelihood(
                pair.getKey(),
                Arrays.stream(pair.getValue().split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray());
      } catch (NumberFormatException e) {
        throw call.misuse(
            "--likelihood",
            "needs a number for each state, such as A=0.8,0.1, but has "
                + Text.quote(pair.getValue()));
      }
    }
    for (Map.Entry<String, String> pair :
        matcher.apply(call.pairs("--versus", alternatives, network)).entrySet()) {
      question = compared ? question.versus(pair.getKey(), pair.getValue()) : question;
    }
    return question;
  }
}
