package dd.fit.model;

import dd.core.network.Network;
import dd.core.support.Text;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names of a table's states and parents, for describing its model. */
record ModelWording(Network network, int variable) {
  /** A distribution shows this many states, the likeliest first if it has more. */
  private static final int MOST_STATES = 4;

  String state(int x) {
    return network.variable(variable).states().get(x);
  }

  String own(int x) {
    return network.variable(variable).name() + "=" + state(x);
  }

  String parentState(int w, int x) {
    return network.variable(network.parents(variable)[w]).states().get(x);
  }

  String parent(int w, int x) {
    return network.variable(variable).parents().get(w) + "=" + parentState(w, x);
  }

  String distribution(double[] p) {
    return IntStream.range(0, p.length)
        .boxed()
        .sorted(Comparator.comparingDouble(x -> p.length > MOST_STATES ? -p[x] : x))
        .limit(MOST_STATES)
        .map(x -> state(x) + " " + Text.probability(p[x]))
        .collect(Collectors.joining(", ", "", p.length > MOST_STATES ? ", ..." : ""));
  }

  static List<String> some(List<String> lines, int most) {
    return lines.size() <= most
        ? lines
        : Stream.concat(
                lines.stream().limit(most),
                Stream.of("  and " + Text.number(lines.size() - most) + " more"))
            .toList();
  }
}
