package dd.prior.answers;

import dd.core.Progress;
import dd.core.elimination.EliminationOrder;
import dd.core.network.Network;
import dd.core.support.Parallel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Infers every variable's marginal, by one elimination of the whole network if that is cheaper than
 * one for each and within a budget of work. Otherwise, and for error bars, the cheapest variables
 * come first until the budget is spent. Work is counted and not timed, so that the result is the
 * same on every machine.
 */
public final class Marginals {
  private static final int MOST_VARIABLES = 3_000;

  /** In products: a few seconds for the probabilities, and as much again for their error bars. */
  private static final double BUDGET = 2e8;

  /** What it costs to set up a table's factor, and to take the variance over one of its cells. */
  private static final double TABLE_WORK = 1_500;

  private static final double CELL_WORK = 4;

  private final Network network;
  private final int[] sizes;

  /** The probability of each state and each row, and whether error bars are within the budget. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Inferred(double[] states, double[] rows, boolean affordsBounds) {}

  /** Returns, by variable, the marginals that are within the budget. */
  public static Map<Integer, Inferred> of(Network network, Progress progress) {
    return network.size() > MOST_VARIABLES
            || IntStream.range(0, network.size()).anyMatch(v -> network.table(v).hasNegativeEntry())
        ? Map.of()
        : new Marginals(network).infer(progress);
  }

  /**
   * Returns an order in which to sum every variable out, or none if it takes more products than
   * this.
   */
  public static List<Integer> eliminationOrder(Network network, double mostWork) {
    return EliminationOrder.within(
        mostWork,
        IntStream.range(0, network.size()).mapToObj(network::family).toList(),
        new Marginals(network).sizes);
  }

  private Marginals(Network network) {
    this.network = network;
    sizes = IntStream.range(0, network.size()).map(v -> network.shape(v).states()).toArray();
  }

  private Map<Integer, Inferred> infer(Progress progress) {
    int[] all = IntStream.range(0, sizes.length).toArray();
    int[][] ancestries = Arrays.stream(all).mapToObj(this::ancestry).toArray(int[][]::new);
    // To price a variable is to set its elimination up, so that has a budget too.
    BitSet priced = affordable(v -> TABLE_WORK * ancestries[v].length);
    double[] plain =
        Arrays.stream(all)
            .mapToDouble(v -> priced.get(v) ? work(ancestries[v]) : Double.POSITIVE_INFINITY)
            .toArray();
    BitSet inferred = affordable(v -> plain[v]);
    BitSet withBars = affordable(v -> sizes[v] * (plain[v] + CELL_WORK * cells(ancestries[v])));
    Beliefs beliefs = Beliefs.of(network);
    boolean whole = work(all) <= Math.min(BUDGET, Arrays.stream(plain).sum());
    Map<Integer, double[]> together = whole ? beliefs.cells(all) : Map.of();
    Map<Integer, Inferred> marginals = new HashMap<>();
    for (int v : all) {
      Parallel.checkInterrupt();
      progress.report("inferring for the report", v, sizes.length);
      double[] joint = together.get(v);
      if (joint == null && inferred.get(v)) {
        joint = beliefs.cells(v).get(v);
      }
      if (joint != null) {
        marginals.put(v, summed(v, joint, withBars.get(v)));
      }
    }
    return marginals;
  }

  private double work(int[] variables) {
    Parallel.checkInterrupt();
    return TABLE_WORK * variables.length
        + EliminationOrder.work(Arrays.stream(variables).mapToObj(this::family).toList(), sizes);
  }

  private double cells(int[] variables) {
    return Arrays.stream(variables).mapToDouble(v -> network.shape(v).cells()).sum();
  }

  private int[] family(int v) {
    return Arrays.stream(network.family(v)).filter(member -> sizes[member] > 1).toArray();
  }

  private int[] ancestry(int v) {
    BitSet found = new BitSet();
    found.set(v);
    int[] order = network.topologicalOrder();
    for (int i = order.length - 1; i >= 0; i--) {
      if (found.get(order[i])) {
        Arrays.stream(network.parents(order[i])).forEach(found::set);
      }
    }
    return found.stream().toArray();
  }

  private BitSet affordable(IntToDoubleFunction cost) {
    double[] costs = IntStream.range(0, sizes.length).mapToDouble(cost).toArray();
    BitSet chosen = new BitSet();
    double spent = 0;
    for (int v :
        IntStream.range(0, costs.length)
            .boxed()
            .sorted(Comparator.comparingDouble(each -> costs[each]))
            .toList()) {
      spent += costs[v];
      chosen.set(v, spent <= BUDGET);
    }
    return chosen;
  }

  private Inferred summed(int v, double[] joint, boolean withBars) {
    double[] states = new double[sizes[v]];
    double[] rows = new double[network.shape(v).rows()];
    for (int cell = 0; cell < joint.length; cell++) {
      states[cell % states.length] += joint[cell];
      rows[cell / states.length] += joint[cell];
    }
    return new Inferred(states, rows, withBars);
  }
}
