package dd.io.report;

import dd.core.Progress;
import dd.core.data.TableCounts;
import dd.core.elimination.EliminationOrder;
import dd.core.inference.Inference;
import dd.core.network.Network;
import dd.core.support.Parallel;
import dd.prior.answers.DeltaMethod;
import dd.prior.result.FittedNetwork;
import java.util.ArrayList;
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
 * come first until the budget is spent. Work is counted and not timed, so that the page is the same
 * on every machine.
 */
final class Marginals {
  private static final int MOST_VARIABLES = 3_000;

  /** In products: a few seconds for the probabilities, and as much again for their error bars. */
  private static final double BUDGET = 2e8;

  /** What it costs to set up a table's factor, and to take the variance over one of its cells. */
  private static final double TABLE_WORK = 1_500;

  private static final double CELL_WORK = 4;

  private final FittedNetwork fit;
  private final Network network;
  private final int[] sizes;

  Marginals(FittedNetwork fit) {
    this.fit = fit;
    network = fit.network();
    sizes = IntStream.range(0, network.size()).map(v -> network.shape(v).states()).toArray();
  }

  List<Marginal> infer(double level, Progress progress) {
    boolean proper =
        fit.tables().stream()
            .allMatch(table -> Arrays.stream(table.table().toArray()).allMatch(p -> p >= 0));
    if (!proper || sizes.length > MOST_VARIABLES) {
      return IntStream.range(0, sizes.length).mapToObj(this::inData).toList();
    }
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
    Inference inference = Inference.of(network);
    boolean whole = work(all) <= Math.min(BUDGET, Arrays.stream(plain).sum());
    Map<Integer, double[]> together = whole ? joints(inference, all) : Map.of();
    List<Marginal> marginals = new ArrayList<>();
    for (int v : all) {
      Parallel.checkInterrupt();
      progress.report("inferring for the report", v, sizes.length);
      double[] joint = together.get(v);
      if (joint == null && inferred.get(v)) {
        joint = joints(inference, v).get(v);
      }
      marginals.add(
          joint == null ? inData(v) : inNetwork(v, joint, inference, withBars.get(v), level));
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

  /** Returns the probability of each cell of some variables' tables, from one elimination. */
  private Map<Integer, double[]> joints(Inference inference, int... wanted) {
    Map<Integer, double[]> joints = new HashMap<>();
    for (int v : wanted) {
      joints.put(v, new double[network.shape(v).cells()]);
    }
    inference.visitCells(
        inference.evidence(Map.of()),
        wanted,
        (v, cell, probability) -> {
          double[] joint = joints.get(v);
          if (joint != null) {
            joint[cell] += probability;
          }
        });
    return joints;
  }

  private Marginal inNetwork(
      int v, double[] joint, Inference inference, boolean withBars, double level) {
    double[] states = new double[sizes[v]];
    double[] rows = new double[network.shape(v).rows()];
    for (int cell = 0; cell < joint.length; cell++) {
      states[cell % states.length] += joint[cell];
      rows[cell / states.length] += joint[cell];
    }
    int[] nothing = inference.evidence(Map.of());
    return Marginal.of(
        fit.tables().get(v),
        Arrays.stream(states).boxed().toList(),
        withBars ? DeltaMethod.of(fit, inference, v, nothing, states).intervals(level) : List.of(),
        row -> rows[row]);
  }

  private Marginal inData(int v) {
    TableCounts counts = fit.tables().get(v).counts();
    double total = counts.total();
    return Marginal.of(
        fit.tables().get(v),
        List.of(),
        List.of(),
        row -> total > 0 ? counts.rowCount(row) / total : 1.0 / counts.shape().rows());
  }
}
