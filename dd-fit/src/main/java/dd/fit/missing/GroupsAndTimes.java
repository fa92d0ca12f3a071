package dd.fit.missing;

import dd.core.Remark;
import dd.core.data.Cases;
import dd.core.data.Counts;
import dd.core.data.Grouping;
import dd.core.data.TableCounts;
import dd.core.network.Network;
import dd.core.support.Text;
import dd.core.time.Lag;
import dd.prior.result.JointError;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Adapts EM to grouped and timed cases: it gives each row's design effect, and drops the lines that
 * have no earlier step. Immutable.
 */
final class GroupsAndTimes {
  /** The cases, with no weight on those that have no past. */
  final Cases cases;

  private final double leftOut;

  /** By variable and row, the design effect; null without groups. */
  private final double @Nullable [][] effects;

  GroupsAndTimes(Cases all) {
    cases = all.grouping().times().isPresent() ? withPast(all) : all;
    leftOut = IntStream.range(0, all.size()).filter(i -> cases.weight(i) < all.weight(i)).count();
    effects = all.grouping().groups().isPresent() ? effects(all) : null;
  }

  /**
   * Filling in the past of a series' first line would count a move that never was, and pull every
   * row of a transition table towards the states in which series start.
   */
  private static Cases withPast(Cases cases) {
    Network network = cases.network();
    Map<Integer, List<Integer>> steps =
        IntStream.range(0, network.size())
            .filter(
                v -> Lag.isLag(network.variable(v).name()) && !network.variable(v).step().isEmpty())
            .boxed()
            .collect(Collectors.groupingBy(v -> Lag.of(network.variable(v).name()).steps()));
    double[] weights = new double[cases.size()];
    for (int i = 0; i < weights.length; i++) {
      int[] states = cases.states(i);
      boolean known =
          steps.values().stream().allMatch(lags -> lags.stream().anyMatch(v -> states[v] >= 0));
      weights[i] = known ? cases.weight(i) : 0;
    }
    return cases.withWeights(weights);
  }

  /**
   * Returns the design effects. A row has that of its available cases, or else its table's. A table
   * whose family no case has in full takes the largest among its variable and that one's children,
   * each without parents.
   */
  private static double[][] effects(Cases cases) {
    Network network = cases.network();
    Counts grouped = cases.count();
    Counts alone = cases.withGrouping(Grouping.NONE).count();
    double[] margins = margins(cases);
    double[][] effects = new double[network.size()][];
    for (int v = 0; v < effects.length; v++) {
      TableCounts effective = grouped.table(v);
      TableCounts full = alone.table(v);
      double usual =
          full.total() > 0 ? full.total() / effective.total() : largest(network, v, margins);
      effects[v] = new double[full.shape().rows()];
      Arrays.setAll(
          effects[v],
          row -> full.rowCount(row) > 0 ? full.rowCount(row) / effective.rowCount(row) : usual);
    }
    return effects;
  }

  private static double[] margins(Cases cases) {
    return cases
        .withArcsOf(
            Network.of(
                "",
                cases.network().variables().stream()
                    .map(each -> each.withParents(List.of(), List.of()))
                    .toList()))
        .designEffects();
  }

  private static double largest(Network network, int v, double[] margins) {
    return IntStream.range(0, margins.length)
        .filter(u -> Arrays.stream(network.family(u)).anyMatch(member -> member == v))
        .mapToDouble(u -> margins[u])
        .max()
        .orElse(1);
  }

  boolean hasGroups() {
    return effects != null;
  }

  double effect(int v, int row) {
    return effects == null ? 1 : effects[v][row];
  }

  /** Widens errors that were found as if every case stood alone. */
  JointError widened(JointError joint) {
    // One factor for all the rows keeps the sums that the data does pin down.
    double factor =
        joint.rows().stream()
            .mapToDouble(row -> Math.sqrt(effect(row.variable(), row.row())))
            .max()
            .orElse(1);
    return new JointError(
        joint.rows(),
        joint.directions().stream()
            .map(direction -> direction.stream().map(move -> move * factor).toList())
            .toList());
  }

  Optional<Remark> remark() {
    return leftOut == 0
        ? Optional.empty()
        : Optional.of(
            Remark.note(
                "first-lines",
                "EM fills in no earlier step, so "
                    + Text.count(leftOut, "line")
                    + " without one served only as the past of others."));
  }
}
