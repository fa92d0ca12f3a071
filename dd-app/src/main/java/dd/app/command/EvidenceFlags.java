package dd.app.command;

import dd.core.Phrase;
import dd.core.inference.Question;
import dd.core.names.Names;
import dd.core.network.Network;
import dd.core.network.Variable;
import dd.core.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** The options that say what is known of a case. */
final class EvidenceFlags {
  /** A name and then a sign of inequality, which no option takes. */
  private static final Pattern INEQUALITY =
      Pattern.compile("[^=]*?([!<>~^/]\\s*=|[<>≠≤≥]).*", Pattern.DOTALL);

  private static final Pattern BIN =
      Pattern.compile("\\s*[(\\[][^,()\\[\\]]+,[^,()\\[\\]]+[)\\]](?=,)");

  @Option(
      names = "--given",
      paramLabel = "A=a",
      description = "An observed state, or a number in a bin. May be repeated.")
  private List<String> given = new ArrayList<>();

  @Option(
      names = "--among",
      paramLabel = "A=a,b",
      description = "A is in one of these states. May be repeated for other variables.")
  private List<String> sets = new ArrayList<>();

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

  /**
   * Adds the evidence to a question.
   *
   * @param matcher finds the network's own names for some variables and their states
   */
  Question addTo(
      Question bare, Invocation call, Network network, UnaryOperator<Map<String, String>> matcher) {
    Question question = bare;
    for (Map.Entry<String, String> pair :
        matcher.apply(pairs(call, "--given", given, network)).entrySet()) {
      question = question.given(pair.getKey(), pair.getValue());
    }
    for (String set : sets) {
      for (Map.Entry<String, String> pair :
          pairs(call, "--among", List.of(set), network).entrySet()) {
        question = among(question, call, pair.getKey(), pair.getValue(), network, matcher);
      }
    }
    for (Map.Entry<String, String> pair :
        matcher.apply(pairs(call, "--do", settings, network)).entrySet()) {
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
    return question;
  }

  /** Splits each text into a name and a value, and refuses an inequality. */
  static Map<String, String> pairs(
      Invocation call, String option, List<String> texts, Network network) {
    for (String text : texts) {
      Matcher sign = INEQUALITY.matcher(text);
      if (sign.matches() && !startsWithName(text, network)) {
        throw call.misuse(
            Phrase.of(
                "{"
                    + option
                    + "} takes no {}, as in {}; list the states that you mean, with {--among=}",
                Text.quote(sign.group(1)),
                Text.quote(text),
                Text.printable(text.substring(0, sign.start(1)).strip()) + "=a,b"));
      }
    }
    return call.pairs(option, texts, network);
  }

  /** A variable's own name may hold a sign, as "Age>65" does. */
  private static boolean startsWithName(String text, Network network) {
    List<String> names = network.variables().stream().map(Variable::name).toList();
    return names.stream().anyMatch(name -> text.startsWith(name + "="))
        || (text.matches("(?s)[^=]*[^=/\\s]\\s*=.*")
            && new Names(names).asColumn(text.substring(0, text.indexOf('='))) >= 0);
  }

  private static Question among(
      Question question,
      Invocation call,
      String name,
      String list,
      Network network,
      UnaryOperator<Map<String, String>> matcher) {
    if (list.replace(',', ' ').isBlank()) {
      throw call.misuse(
          "--among", "needs at least one state of " + Text.quote(name) + ", as in A=a,b");
    }
    String variable = name;
    List<String> states = new ArrayList<>();
    for (String state :
        states(
            call,
            list,
            network.contains(name)
                ? network.variable(network.indexOf(name)).states()
                : List.of())) {
      Map<String, String> found = matcher.apply(Map.of(name, state));
      variable = found.keySet().iterator().next();
      states.addAll(found.values());
    }
    return question.among(variable, states.toArray(new String[0]));
  }

  /** Splits a list at its commas, except those inside a state's name or a bin such as (1,3]. */
  private static List<String> states(Invocation call, String list, List<String> known) {
    List<String> states = new ArrayList<>();
    for (int from = 0; from <= list.length(); ) {
      String rest = list.substring(from) + ",";
      List<String> fitting =
          known.stream()
              .filter(state -> rest.startsWith(state + ",") || rest.startsWith(" " + state + ","))
              .toList();
      if (fitting.size() > 1) {
        throw call.misuse(
            Phrase.of(
                "{--among} cannot tell which of the states {} is meant; give {--likelihood} a 1 or"
                    + " a 0 for each state",
                Text.list(fitting)));
      }
      Matcher bin = BIN.matcher(rest);
      String state =
          !fitting.isEmpty()
              ? fitting.get(0)
              : bin.lookingAt() ? bin.group() : rest.substring(0, rest.indexOf(','));
      states.add(state);
      from += rest.indexOf(state + ",") + state.length() + 1;
    }
    return states;
  }
}
