package dd.prior.answers;

import dd.core.elimination.EliminationOrder;
import dd.core.inference.Inference;
import dd.core.network.Network;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.core.support.Parallel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A network under one set of evidence. It may be the fitted network itself, or one that a question
 * made from it, in which each table is either a copy of a fitted one or certain. Immutable.
 */
final class Beliefs {
  /** Marks a table that the question supplied, and that so has no error. */
  static final int CERTAIN = -1;

  /** In products. Above this, the variables' own eliminations, which prune, are the better bet. */
  private static final double MOST_WHOLE_WORK = 2e8;

  final Network network;

  /** A state for each variable, or -1. */
  final int[] evidence;

  private final Inference inference;
  private final int[] sources;

  private Beliefs(Network network, Inference inference, int[] sources, int[] evidence) {
    this.network = network;
    this.inference = inference;
    this.sources = sources;
    this.evidence = evidence;
  }

  /** Returns the beliefs of the fitted network itself, without evidence. */
  static Beliefs of(Network network) {
    return of(network, IntStream.range(0, network.size()).toArray());
  }

  /**
   * Returns the beliefs of a network that was made from the fitted one, without evidence.
   *
   * @param sources for each table, the fitted table that it is a copy of, or {@link #CERTAIN}.
   *     Several may copy the same one, as the steps of a forecast do
   */
  static Beliefs of(Network network, int[] sources) {
    Inference inference = Inference.of(network);
    return new Beliefs(network, inference, sources, inference.evidence(Map.of()));
  }

  /** Returns the beliefs with another table in place of every copy of a fitted one. */
  Beliefs withTable(int fitted, Table table) {
    List<Table> tables =
        IntStream.range(0, sources.length)
            .mapToObj(v -> sources[v] == fitted ? table : network.table(v))
            .toList();
    return of(network.withTables(tables), sources).given(evidence);
  }

  /** Returns the fitted table that a variable has a copy of, or {@link #CERTAIN}. */
  int source(int variable) {
    return sources[variable];
  }

  /** Returns the beliefs with a variable in a state as well. */
  Beliefs given(int variable, int state) {
    int[] more = evidence.clone();
    more[variable] = state;
    return given(more);
  }

  /** Returns the beliefs under other evidence, which the caller must not change afterwards. */
  Beliefs given(int[] other) {
    return new Beliefs(network, inference, sources, other);
  }

  /** Returns the same beliefs in a network with more variables, whose tables are certain. */
  Beliefs withChildren(List<Variable> children, List<Table> tables) {
    Network larger =
        Network.of("", Stream.concat(network.variables().stream(), children.stream()).toList())
            .withTables(
                Stream.concat(
                        IntStream.range(0, network.size()).mapToObj(network::table),
                        tables.stream())
                    .toList());

    return of(
            larger,
            IntStream.range(0, larger.size())
                .map(v -> v < sources.length ? sources[v] : CERTAIN)
                .toArray())
        .given(
            IntStream.range(0, larger.size())
                .map(v -> v < evidence.length ? evidence[v] : -1)
                .toArray());
  }

  /**
   * Returns the joint distribution of some variables, the last fastest, or nothing if the evidence
   * is impossible.
   */
  Optional<double[]> joint(int... targets) {
    Parallel.checkInterrupt();
    Optional<double[]> own = inference.posterior(targets[0], evidence);
    if (targets.length == 1 || own.isEmpty()) {
      return own;
    }
    int[] others = Arrays.copyOfRange(targets, 1, targets.length);
    int rest = Arrays.stream(others).map(t -> network.shape(t).states()).reduce(1, (a, b) -> a * b);
    double[] joint = new double[own.get().length * rest];
    for (int x = 0; x < own.get().length; x++) {
      double[] later =
          own.get()[x] == 0
              ? new double[0]
              : given(targets[0], x).joint(others).orElse(new double[0]);
      for (int i = 0; i < later.length; i++) {
        joint[x * rest + i] = own.get()[x] * later[i];
      }
    }
    return Optional.of(joint);
  }

  /** Returns the probability of each cell of some variables' tables, from one elimination. */
  Map<Integer, double[]> cells(int... wanted) {
    Map<Integer, double[]> joints = new HashMap<>();
    for (int v : wanted) {
      joints.put(v, new double[network.shape(v).cells()]);
    }
    inference.visitCells(
        evidence,
        wanted,
        (v, cell, probability) -> {
          double[] joint = joints.get(v);
          if (joint != null) {
            joint[cell] += probability;
          }
        });
    return joints;
  }

  /** Returns the distribution of each of some variables, under evidence that is possible. */
  Map<Integer, double[]> marginals(int[] wanted) {
    int[] sizes = sizes();
    Map<Integer, double[]> marginals = new HashMap<>();
    if (wholeWork() <= MOST_WHOLE_WORK) {
      cells(wanted)
          .forEach(
              (v, cells) -> {
                double[] states = new double[sizes[v]];
                for (int cell = 0; cell < cells.length; cell++) {
                  states[cell % states.length] += cells[cell];
                }
                marginals.put(v, states);
              });
      return marginals;
    }
    // The last variables have the most ancestors, so a network that is too dense is refused soon.
    Set<Integer> asked = Arrays.stream(wanted).boxed().collect(Collectors.toSet());
    int[] order = network.topologicalOrder();
    for (int i = order.length - 1; i >= 0; i--) {
      if (asked.contains(order[i])) {
        marginals.put(order[i], joint(order[i]).orElseThrow());
      }
    }
    return marginals;
  }

  private int[] sizes() {
    return IntStream.range(0, network.size()).map(v -> network.shape(v).states()).toArray();
  }

  /** Returns the products that it takes to eliminate every variable. */
  double wholeWork() {
    return work(IntStream.range(0, network.size()).mapToObj(network::family));
  }

  /** Returns the products that {@link #use} would take if a child of two variables were seen. */
  double work(int parent, int other) {
    BitSet needed = new BitSet();
    needed.set(parent);
    needed.set(other);
    int[] order = network.topologicalOrder();
    for (int i = order.length - 1; i >= 0; i--) {
      if (needed.get(order[i]) || evidence[order[i]] >= 0) {
        Arrays.stream(network.family(order[i])).forEach(needed::set);
      }
    }
    return work(
        Stream.concat(
            needed.stream().mapToObj(network::family), Stream.of(new int[] {parent, other})));
  }

  private double work(Stream<int[]> factors) {
    int[] sizes = sizes();
    return EliminationOrder.work(
        factors
            .map(
                scope ->
                    Arrays.stream(scope).filter(w -> evidence[w] < 0 && sizes[w] > 1).toArray())
            .toList(),
        sizes);
  }

  /** Returns the use that the evidence makes of the fitted tables. */
  CellUse use() {
    Parallel.checkInterrupt();
    Map<Integer, CellUse.InTable> own = new TreeMap<>();
    double logProbability =
        inference.visitCells(
            evidence,
            new int[0],
            (v, cell, use) -> {
              if (sources[v] != CERTAIN) {
                own.computeIfAbsent(v, key -> new CellUse.InTable(network.shape(v))).add(cell, use);
              }
            });
    Map<Integer, CellUse.InTable> fitted = new TreeMap<>();
    own.forEach((v, use) -> fitted.merge(sources[v], use, CellUse.InTable::plus));
    return new CellUse(logProbability, fitted);
  }
}
