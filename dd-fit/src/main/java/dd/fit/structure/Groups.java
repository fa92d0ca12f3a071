package dd.fit.structure;

import dd.core.data.Cases;
import dd.core.data.Grouping;
import dd.core.network.Network;
import dd.core.network.Variable;
import dd.core.time.Lag;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a score must give back where lines come in groups or series, since a case that is left out
 * is given away by the rest of its group. Immutable.
 *
 * <p>Let ρ be the child's correlation within groups. Leaving out whole groups would cost a row
 * about ρ (K − 1) more nats for each other case that a case has beside it in its group and row. And
 * chance gives a pair gains that are 1 + ρ ρ′ (m − 1) times as large, where ρ′ is the parent's
 * correlation and m the size of a group (Scott and Holt), so an arc's charge grows as much.
 */
final class Groups {
  /** About what the search charges for an arc, in nats. */
  private static final double USUAL_CHARGE = 4;

  /** By line, in rising order. */
  private final int[] numbers;

  /** By variable, ρ′; and ρ, which leaves out what the variable's own lag explains. */
  private final double[] asParent;

  private final double[] asChild;

  /** The mean number of other cases in a case's group. */
  private final double others;

  /**
   * Takes each case's group.
   *
   * @param lines the cases that are lines, in the order of their groups
   * @param places by variable, its index in the cases' network
   */
  Groups(Cases cases, int[] units, int[] lines, int[] places) {
    numbers = Arrays.stream(lines).map(i -> units[i]).toArray();
    double[] sizes = new double[units.length];
    Arrays.stream(lines).forEach(i -> sizes[units[i]] += cases.isSample() ? 1 : cases.weight(i));
    double total = Arrays.stream(sizes).sum();
    others = total > 0 ? Math.max(0, Arrays.stream(sizes).map(n -> n * n).sum() / total - 1) : 0;
    Cases grouped = cases.withGrouping(Grouping.NONE.withGroups(units));
    asParent = correlations(grouped, places, false);
    asChild = correlations(grouped, places, true);
  }

  /**
   * Cuts a lone series into blocks of time, which stand in for groups. Two sticky variables go
   * together by chance for long stretches. The blocks grow in both number and length.
   *
   * @param times each case's time, numbered from 0 without a gap
   */
  static int[] blocks(int[] times) {
    int length = (int) Math.ceil(times.length / (2 * Math.cbrt(times.length)));
    return Arrays.stream(times).map(time -> time / length).toArray();
  }

  private double[] correlations(Cases cases, int[] places, boolean givenLag) {
    Network network = cases.network();
    List<Variable> variables = new ArrayList<>();
    for (Variable variable : network.variables()) {
      String lag = Lag.of(variable.name()).earlier(1).name();
      variables.add(
          variable.withParents(
              givenLag && network.contains(lag) ? List.of(lag) : List.of(), List.of()));
    }
    double[] effects = cases.withArcsOf(Network.of("", variables)).designEffects();
    return Arrays.stream(places)
        .mapToDouble(v -> others > 0 ? Math.min(1, (effects[v] - 1) / others) : 0)
        .toArray();
  }

  /** Returns how many times the groups raise the variance of a parent's effect on a child. */
  double effect(int child, int parent) {
    return 1 + asChild[child] * asParent[parent] * others;
  }

  /**
   * Returns the mean number of others in a case's group and row, summed over the rows.
   *
   * @param rows each line's row, of so many
   * @param units the part of each line's weight that its own leaving takes away, or null for 1
   */
  double neighbours(int[] rows, int size, double[] weights, double @Nullable [] units) {
    double[] totals = new double[size];
    double[] pairs = new double[size];
    double[] earlier = new double[size];
    int[] owners = new int[size];
    for (int i = 0; i < rows.length; i++) {
      int row = rows[i];
      double before = owners[row] == numbers[i] ? earlier[row] : 0;
      pairs[row] +=
          weights[i] * (2 * before + Math.max(0, weights[i] - (units == null ? 1 : units[i])));
      totals[row] += weights[i];
      earlier[row] = before + weights[i];
      owners[row] = numbers[i];
    }
    return IntStream.range(0, size)
        .filter(row -> totals[row] > 0)
        .mapToDouble(row -> pairs[row] / totals[row])
        .sum();
  }

  /** Returns the nats to take from the score of a family with so many {@link #neighbours}. */
  double allowance(int child, int states, Parents parents, double neighbours) {
    return asChild[child] * (states - 1) * neighbours
        + USUAL_CHARGE * parents.stream().mapToDouble(parent -> effect(child, parent) - 1).sum();
  }
}
