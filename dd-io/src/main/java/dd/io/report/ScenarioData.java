package dd.io.report;

import dd.core.network.Network;
import dd.core.support.Text;
import dd.io.saved.JsonOut;
import dd.prior.answers.Marginals;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the page needs for exact inference: every table in full, and an order of elimination. Past
 * the limits it gets the reason why not.
 */
final class ScenarioData {
  private static final int MOST_VARIABLES = 3_000;

  /** About 5 MB of the page. */
  private static final int MOST_CELLS = 250_000;

  /** The entries of all cliques together: 40 MB, and a fraction of a second for a click. */
  private static final int MOST_WORK = 5_000_000;

  private ScenarioData() {}

  /** Writes the fields of an open object. */
  static void write(Network network, JsonOut json) throws IOException {
    String reason = unfit(network);
    List<Integer> order =
        reason.isEmpty() ? Marginals.eliminationOrder(network, MOST_WORK) : List.of();
    if (order.isEmpty()) {
      json.field(
          "reason",
          reason.isEmpty()
              ? "exact inference on it takes tables of over " + Text.number(MOST_WORK) + " entries"
              : reason);
      return;
    }
    json.key("order").numbers(order.stream().mapToDouble(v -> v).toArray());
    json.key("tables").list(true);
    for (int v = 0; v < network.size(); v++) {
      json.numbers(network.table(v).toArray());
    }
    json.end();
  }

  private static String unfit(Network network) {
    int size = network.size();
    if (size > MOST_VARIABLES) {
      return "it has over " + Text.number(MOST_VARIABLES) + " variables";
    }
    if (IntStream.range(0, size).mapToLong(v -> network.shape(v).cells()).sum() > MOST_CELLS) {
      return "its tables have over " + Text.number(MOST_CELLS) + " cells";
    }
    return IntStream.range(0, size).anyMatch(v -> network.table(v).hasNegativeEntry())
        ? "some of its estimates are negative"
        : "";
  }
}
