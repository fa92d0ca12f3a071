package dd.fit.structure;

import dd.core.data.Cases;
import dd.core.network.Network;
import dd.core.support.Parallel;
import dd.core.support.Progressing;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Cases column by column, ready for any family to be counted. Variables are numbered in the order
 * of their names, so that no tie is broken by the order of the columns. Immutable.
 */
final class Observations {
  /** How many more lines the splitting of counts may make. */
  private static final int SPARE_LINES = 50_000;

  private final List<String> names;
  private final int[] sizes;

  /** By variable and line, the state; 0 in a gap. */
  private final int[][] columns;

  private final BitSet[] gaps;
  private final double[] weights;
  private final @Nullable Groups groups;

  /** By line, the weight that is left out at a time; null if that is always one case. */
  private final double @Nullable [] units;

  private Observations(
      List<String> names,
      int[] sizes,
      int[][] columns,
      BitSet[] gaps,
      double[] weights,
      double @Nullable [] units,
      @Nullable Groups groups) {
    this.groups = groups;
    this.names = names;
    this.sizes = sizes;
    this.columns = columns;
    this.gaps = gaps;
    this.weights = weights;
    this.units = units;
  }

  static Observations of(Cases cases) {
    Network network = cases.network();
    List<String> names = network.variables().stream().map(v -> v.name()).sorted().toList();
    int[] places = names.stream().mapToInt(network::indexOf).toArray();
    boolean whole =
        !cases.isSample()
            && IntStream.range(0, cases.size()).allMatch(i -> cases.weight(i) % 1 == 0);
    int[] numbers =
        cases
            .grouping()
            .units()
            .or(() -> cases.grouping().times().map(Groups::blocks))
            .orElse(null);
    int[] order = IntStream.range(0, cases.size()).filter(i -> cases.weight(i) > 0).toArray();
    if (numbers != null) {
      order =
          Arrays.stream(order)
              .boxed()
              .sorted(Comparator.comparingInt(i -> numbers[i]))
              .mapToInt(i -> i)
              .toArray();
    }
    Groups groups = numbers == null ? null : new Groups(cases, numbers, order, places);
    List<int[]> lines = new ArrayList<>();
    double[] weights = gather(cases, order, whole && groups == null, lines);
    int[][] columns = new int[places.length][lines.size()];
    BitSet[] gaps = new BitSet[places.length];
    Arrays.setAll(gaps, v -> new BitSet());
    for (int i = 0; i < weights.length; i++) {
      transpose(lines.get(i), i, places, columns, gaps);
    }
    // A survey's line leaves whole. A count leaves case by case.
    double[] units =
        whole
            ? null
            : Arrays.stream(weights).map(w -> cases.isSample() ? w : Math.min(1, w)).toArray();
    int[] sizes = Arrays.stream(places).map(v -> network.shape(v).states()).toArray();
    return new Observations(names, sizes, columns, gaps, weights, units, groups);
  }

  /**
   * Fills in the lines, and returns their weights. Equal complete cases may be merged. A count with
   * a gap is split, since one draw must not stand for all its cases.
   */
  private static double[] gather(Cases cases, int[] order, boolean merges, List<int[]> lines) {
    double[] weights = new double[order.length + SPARE_LINES];
    Map<IntBuffer, Integer> seen = new HashMap<>();
    for (int i : order) {
      Progressing.tick(i);
      int[] states = cases.states(i);
      boolean complete = isComplete(states);
      Integer same =
          merges && complete ? seen.putIfAbsent(IntBuffer.wrap(states), lines.size()) : null;
      if (same != null) {
        weights[same] += cases.weight(i);
        continue;
      }
      int parts =
          complete || cases.isSample()
              ? 1
              : (int) Math.max(1, Math.min(cases.weight(i), (double) SPARE_LINES / order.length));
      Arrays.fill(weights, lines.size(), lines.size() + parts, cases.weight(i) / parts);
      lines.addAll(Collections.nCopies(parts, states));
    }
    return Arrays.copyOf(weights, lines.size());
  }

  private static boolean isComplete(int[] states) {
    int signs = 0;
    for (int state : states) {
      signs |= state;
    }
    return signs >= 0;
  }

  private static void transpose(
      int[] states, int line, int[] places, int[][] columns, BitSet[] gaps) {
    for (int v = 0; v < places.length; v++) {
      if (states[places[v]] < 0) {
        gaps[v].set(line);
      } else {
        columns[v][line] = states[places[v]];
      }
    }
  }

  /** Returns the same lines with other columns, which have no gaps. */
  Observations completed(int[][] filled) {
    BitSet[] none = new BitSet[sizes.length];
    Arrays.fill(none, new BitSet());
    return new Observations(names, sizes, filled, none, weights, units, groups);
  }

  /** Returns a copy of a variable's states. */
  int[] column(int variable) {
    return columns[variable].clone();
  }

  /** Returns the lines that lack a variable. */
  IntStream gaps(int variable) {
    return gaps[variable].stream();
  }

  List<String> names() {
    return names;
  }

  int variables() {
    return sizes.length;
  }

  int states(int variable) {
    return sizes[variable];
  }

  int lines() {
    return weights.length;
  }

  double cases() {
    return Arrays.stream(weights).sum();
  }

  boolean hasGaps() {
    return IntStream.range(0, sizes.length).anyMatch(this::hasGaps);
  }

  boolean hasGaps(int variable) {
    return !gaps[variable].isEmpty();
  }

  /** Returns the number of cells in a family's table. */
  double cells(int child, Parents parents) {
    double cells = sizes[child];
    for (int w = 0; w < parents.size(); w++) {
      cells *= sizes[parents.get(w)];
    }
    return cells;
  }

  /** Counts a family on the cases that have all of it. */
  Tally tally(int child, Parents parents) {
    return tally(child, parents, parents, parents);
  }

  /**
   * Counts a family.
   *
   * @param counted a case counts if it has the child and these, which include the parents
   * @param scored a case is also left out and predicted if it has these, which include those
   */
  Tally tally(int child, Parents parents, Parents counted, Parents scored) {
    double[] counts = weightsWith(child, counted);
    return new Tally(
        sizes[child],
        sizes(parents),
        rows(parents),
        columns[child],
        counts,
        scored.equals(counted) ? counts : weightsWith(child, scored),
        units);
  }

  /**
   * Returns what the score of a family must give back for its groups, on the cases with some
   * variables.
   */
  double allowance(int child, Parents parents, Parents scored) {
    if (groups == null) {
      return 0;
    }
    int size = (int) (cells(child, parents) / sizes[child]);
    return groups.allowance(
        child,
        sizes[child],
        parents,
        groups.neighbours(rows(parents), size, weightsWith(child, scored), units));
  }

  /** Returns how many times the groups raise the variance of a parent's effect. */
  double designEffect(int child, int parent) {
    return groups == null ? 1 : groups.effect(child, parent);
  }

  /** Returns the faster way to count, if these lines allow it. */
  Optional<Crosstabs> crosstabs() {
    boolean exact =
        units == null && !hasGaps() && Arrays.stream(weights).allMatch(weight -> weight % 1 == 0);
    return exact ? Optional.of(new Crosstabs(this, columns, weights)) : Optional.empty();
  }

  int[] sizes(Parents parents) {
    int[] own = new int[parents.size()];
    for (int w = 0; w < own.length; w++) {
      own[w] = sizes[parents.get(w)];
    }
    return own;
  }

  /** Returns each line's row, with the last parent running fastest. */
  int[] rows(Parents parents) {
    Parallel.checkInterrupt();
    int[] rows = new int[lines()];
    for (int w = parents.size() - 1, stride = 1; w >= 0; stride *= sizes[parents.get(w--)]) {
      addDigit(rows, columns[parents.get(w)], stride);
    }
    return rows;
  }

  private static void addDigit(int[] cells, int[] digits, int stride) {
    for (int i = 0; i < cells.length; i++) {
      cells[i] += stride * digits[i];
    }
  }

  /** Returns the weights, with zero for each line that lacks one of some variables. */
  private double[] weightsWith(int child, Parents others) {
    BitSet lacking = (BitSet) gaps[child].clone();
    for (int w = 0; w < others.size(); w++) {
      lacking.or(gaps[others.get(w)]);
    }
    double[] kept = lacking.isEmpty() ? weights : weights.clone();
    for (int i = lacking.nextSetBit(0); i >= 0; i = lacking.nextSetBit(i + 1)) {
      kept[i] = 0;
    }
    return kept;
  }
}
