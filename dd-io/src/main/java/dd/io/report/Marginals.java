package dd.io.report;

import dd.core.Progress;
import dd.core.data.TableCounts;
import dd.core.elimination.EliminationOrder;
import dd.core.inference.Inference;
import dd.core.network.Network;
import dd.core.support.Parallel;
import dd.prior.errors.DeltaMethod;
import dd.prior.result.FittedNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Infers every variable's marginal, the cheapest first, until a budget of work is spent. Work is
 * counted and not timed, so that the page is the same on every machine.
 */
final class Marginals {
  private static final int MOST_VARIABLES = 3_000;

  /** In products: a few seconds for the probabilities, and as much again for their error bars. */
  private static final double BUDGET = 2e8;

  /** What it costs to set up a table's factor, and to take the variance over one of its cells. */
  private static final double TABLE_WORK = 300;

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
    double[] plain = new double[sizes.length];
    double[] barred = new double[sizes.length];
    for (int v = 0; v < sizes.length; v++) {
      Parallel.checkInterrupt();
      int[] ancestry = ancestry(v);
      plain[v] =
          TABLE_WORK * ancestry.length
              + EliminationOrder.work(
                  Arrays.stream(ancestry).mapToObj(this::family).toList(), sizes);
      barred[v] =
          sizes[v]
              * (plain[v]
                  + CELL_WORK
                      * Arrays.stream(ancestry).mapToDouble(a -> network.shape(a).cells()).sum());
    }
    BitSet inferred = affordable(plain);
    BitSet withBars = affordable(barred);
    Inference inference = Inference.of(network);
    List<Marginal> marginals = new ArrayList<>();
    for (int v = 0; v < sizes.length; v++) {
      Parallel.checkInterrupt();
      progress.report("inferring for the report", v, sizes.length);
      marginals.add(inferred.get(v) ? inNetwork(v, inference, withBars.get(v), level) : inData(v));
    }
    return marginals;
  }

  private int[] family(int v) {
    return IntStream.concat(Arrays.stream(network.parents(v)), IntStream.of(v))
        .filter(member -> sizes[member] > 1)
        .toArray();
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

  private static BitSet affordable(double[] costs) {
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

  private Marginal inNetwork(int v, Inference inference, boolean withBars, double level) {
    double[] states = new double[sizes[v]];
    double[] rows = new double[network.shape(v).rows()];
    int[] nothing = inference.evidence(Map.of());
    inference.visitCells(
        nothing,
        new int[] {v},
        (owner, cell, probability) -> {
          if (owner == v) {
            states[cell % states.length] += probability;
            rows[cell / states.length] += probability;
          }
        });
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
