package dd.app.command;

import dd.core.network.Network;
import dd.core.network.Signs;
import dd.core.support.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import picocli.CommandLine.Option;

/** The options that say which way effects go. */
final class SignFlags {
  @Option(
      names = "--raises",
      paramLabel = "A:X",
      description =
          "A higher state of the parent A never makes the higher states of X less likely. May be"
              + " repeated.")
  private List<String> raises = new ArrayList<>();

  @Option(names = "--lowers", paramLabel = "A:X", description = "The same, but never more likely.")
  private List<String> lowers = new ArrayList<>();

  @Option(
      names = "--order",
      paramLabel = "A=low,high",
      description =
          "A's states from lowest to highest. Numbers and bins need none. May be repeated.")
  private List<String> orders = new ArrayList<>();

  Signs signs(Invocation call, Network network) {
    Signs signs = Signs.NONE;
    for (String arc : raises) {
      int colon = colon(call, "--raises", arc, network);
      signs = signs.raising(arc.substring(0, colon), arc.substring(colon + 1));
    }
    for (String arc : lowers) {
      int colon = colon(call, "--lowers", arc, network);
      signs = signs.lowering(arc.substring(0, colon), arc.substring(colon + 1));
    }
    for (Map.Entry<String, String> order : call.pairs("--order", orders, network).entrySet()) {
      signs =
          signs.withOrder(
              order.getKey(),
              split(order.getValue(), network.variable(network.indexOf(order.getKey())).states()));
    }
    return signs;
  }

  /** Names may hold a colon too, so the split is where both sides are variables. */
  static int colon(Invocation call, String option, String arc, Network network) {
    if (!arc.contains(":")) {
      throw call.misuse(option, "needs PARENT:CHILD, but is " + Text.quote(arc));
    }
    return IntStream.range(0, arc.length())
        .filter(
            at ->
                arc.charAt(at) == ':'
                    && network.contains(arc.substring(0, at))
                    && network.contains(arc.substring(at + 1)))
        .findFirst()
        .orElse(arc.indexOf(':'));
  }

  /** Splits at each comma that is not inside a known name. */
  static List<String> split(String text, List<String> known) {
    List<String> states = new ArrayList<>();
    for (int at = 0; at <= text.length(); at += states.get(states.size() - 1).length() + 1) {
      String rest = text.substring(at) + ",";
      states.add(
          known.stream()
              .filter(state -> rest.startsWith(state + ","))
              .max(Comparator.comparingInt(String::length))
              .orElse(rest.substring(0, rest.indexOf(','))));
    }
    return states;
  }
}
