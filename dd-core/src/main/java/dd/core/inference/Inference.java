package dd.core.inference;

import dd.core.InputException;
import dd.core.elimination.Elimination;
import dd.core.elimination.EliminationPlan;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Variable;
import dd.core.support.DisjointSets;
import dd.core.support.Text;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Exact inference in a network, by variable elimination. Immutable, and safe to share between
 * threads.
 *
 * <p>Evidence is a state index for each variable, or -1 where it is not observed. Variables that
 * are ancestors of neither the target nor the evidence are pruned, and so are those that the
 * evidence cuts off from the target, unless they could show the evidence to be impossible.
 */
public final class Inference {
  /**
   * Plans are kept for further cases that hide the same variables, while they are few and small.
   */
  private static final int MOST_PLANS = 2_000;

  private static final int MOST_PLANNED_CELLS = 5_000;

  private final Map<BitSet, EliminationPlan> plans = new ConcurrentHashMap<>();
  private final int[] order;
  private final Network network;
  private final int[] sizes;
  private final int[][] families;
  private final double[][] cells;
  private final boolean[] hasZero;

  /** Receives the posterior probability of a cell of a table. */
  @FunctionalInterface
  public interface CellVisitor {
    /** Takes P(X = x, parents = f | evidence), where the cell is numbered as in {@link Shape}. */
    void visit(int variable, int cell, double probability);
  }

  private Inference(Network network) {
    this.network = network;
    int size = network.size();
    sizes = new int[size];
    families = new int[size][];
    cells = new double[size][];
    order = network.topologicalOrder();
    hasZero = new boolean[size];
    for (int v = 0; v < size; v++) {
      cells[v] = network.distribution(v).toArray();
      for (double cell : cells[v]) {
        hasZero[v] |= cell == 0;
      }
      sizes[v] = network.shape(v).states();
      families[v] = network.family(v);
    }
  }

  /**
   * Prepares a network for inference.
   *
   * @throws InputException if a variable has no usable table
   */
  public static Inference of(Network network) {
    return new Inference(network);
  }

  /**
   * Turns states by the name of their variable into evidence, as {@link Variable#stateFor} finds
   * them.
   */
  public int[] evidence(Map<String, String> given) {
    int[] evidence = new int[sizes.length];
    Arrays.fill(evidence, -1);
    given.forEach(
        (name, state) -> {
          int v = network.indexOf(name);
          evidence[v] = network.variable(v).stateFor(state);
        });
    return evidence;
  }

  /**
   * Returns the probability of each state of the target, given states by variable name.
   *
   * @throws InputException if a name is unknown, the evidence is impossible, or the query is too
   *     large for memory
   */
  public double[] posterior(String target, Map<String, String> given) {
    return posterior(network.indexOf(target), evidence(given))
        .orElseThrow(
            () ->
                new InputException(
                    "the evidence "
                        + Text.list(
                            given.entrySet().stream()
                                .map(e -> e.getKey() + "=" + e.getValue())
                                .toList())
                        + " is impossible: the network gives it probability 0; remove or correct"
                        + " part of it"));
  }

  /**
   * Returns the probability of each state of the target, or nothing if the evidence is impossible.
   *
   * @throws InputException if the query is too large for memory
   */
  public Optional<double[]> posterior(int target, int[] evidence) {
    BitSet tables = relevant(evidence, target);
    disconnect(tables, evidence, target);
    return posterior(target, evidence, tables);
  }

  /** Returns what some tables, with the target's own among them, make of the target. */
  Optional<double[]> posterior(int target, int[] evidence, BitSet tables) {
    double[] posterior = new double[sizes[target]];
    CellVisitor collect =
        (v, cell, probability) ->
            posterior[cell % posterior.length] += v == target ? probability : 0;
    if (eliminate(tables, evidence, collect) == Double.NEGATIVE_INFINITY) {
      return Optional.empty();
    }
    double sum = Arrays.stream(posterior).sum();
    Arrays.setAll(posterior, x -> posterior[x] / sum);
    return Optional.of(posterior);
  }

  /**
   * Returns the probability of each state of the target given the rest of a case, or nothing if
   * that rest is impossible. The target's own cell is ignored.
   *
   * @throws InputException if the query is too large for memory
   * @since 1.3
   */
  public Optional<double[]> predict(int target, int[] states) {
    int[] rest = states.clone();
    rest[target] = -1;
    return posterior(target, rest);
  }

  /**
   * Visits each cell that has posterior probability, in the tables of the observed variables, the
   * wanted variables, and their ancestors. Other tables do not affect the evidence.
   *
   * @return the logarithm of the probability of the evidence; if that is −∞, nothing was visited
   * @throws InputException if the work is too large for memory
   */
  public double visitCells(int[] evidence, int[] wanted, CellVisitor visitor) {
    return eliminate(relevant(evidence, wanted), evidence, visitor);
  }

  /**
   * Returns the natural logarithm of the probability of some evidence.
   *
   * @throws InputException if the work is too large for memory
   * @since 1.2
   */
  public double logProbability(int[] evidence) {
    return eliminate(relevant(evidence), evidence, null);
  }

  /** Returns the observed and the wanted variables, and their ancestors. */
  BitSet relevant(int[] evidence, int... wanted) {
    network.checkCase(evidence);
    BitSet relevant = new BitSet();
    for (int v : wanted) {
      relevant.set(v);
    }
    for (int i = order.length - 1; i >= 0; i--) {
      if (relevant.get(order[i]) || evidence[order[i]] >= 0) {
        for (int member : families[order[i]]) {
          relevant.set(member);
        }
      }
    }
    return relevant;
  }

  private boolean isHidden(int v, int[] evidence) {
    return evidence[v] < 0 && sizes[v] > 1;
  }

  /** Returns a hidden variable of a table, or -1. */
  private int hiddenIn(int v, int[] evidence) {
    for (int member : families[v]) {
      if (isHidden(member, evidence)) {
        return member;
      }
    }
    return -1;
  }

  /** Returns a table's cell with every hidden variable in its first state. */
  int offset(int v, int[] evidence) {
    int offset = 0;
    for (int member : families[v]) {
      offset = offset * sizes[member] + Math.max(0, evidence[member]);
    }
    return offset;
  }

  /**
   * Returns for each table the group that its hidden variables link it into, or -1 if it has none.
   */
  int[] groups(BitSet tables, int[] evidence) {
    DisjointSets linked = new DisjointSets(sizes.length);
    int[] groups = new int[sizes.length];
    for (int v = tables.nextSetBit(0); v >= 0; v = tables.nextSetBit(v + 1)) {
      groups[v] = hiddenIn(v, evidence);
      for (int member : families[v]) {
        if (isHidden(member, evidence)) {
          linked.join(groups[v], member);
        }
      }
    }
    for (int v = 0; v < groups.length; v++) {
      groups[v] = tables.get(v) && groups[v] >= 0 ? linked.root(groups[v]) : -1;
    }
    return groups;
  }

  /** Drops each group of linked tables that holds neither the target's table nor a zero. */
  private void disconnect(BitSet tables, int[] evidence, int target) {
    int[] groups = groups(tables, evidence);
    BitSet needed = new BitSet();
    for (int v = tables.nextSetBit(0); v >= 0; v = tables.nextSetBit(v + 1)) {
      if (groups[v] >= 0 && (v == target || hasZero[v])) {
        needed.set(groups[v]);
      }
    }
    for (int v = tables.nextSetBit(0); v >= 0; v = tables.nextSetBit(v + 1)) {
      tables.set(v, groups[v] < 0 ? v == target || hasZero[v] : needed.get(groups[v]));
    }
  }

  private double eliminate(BitSet tables, int[] evidence, @Nullable CellVisitor visitor) {
    BitSet open = new BitSet();
    double log = 0;
    for (int v = tables.nextSetBit(0); v >= 0; v = tables.nextSetBit(v + 1)) {
      if (hiddenIn(v, evidence) >= 0) {
        open.set(v);
      } else {
        log += Math.log(cells[v][offset(v, evidence)]);
      }
    }
    EliminationPlan plan = plan(open, evidence);
    int[] offsets = new int[plan.tables.length];
    Arrays.setAll(offsets, t -> offset(plan.tables[t], evidence));
    Elimination elimination = new Elimination(plan);
    log += elimination.sumOut(offsets, cells);
    if (visitor == null || log == Double.NEGATIVE_INFINITY) {
      return log;
    }
    elimination.distribute();
    for (int v = tables.nextSetBit(0), t = 0; v >= 0; v = tables.nextSetBit(v + 1)) {
      if (!open.get(v)) {
        visitor.visit(v, offset(v, evidence), 1);
        continue;
      }
      double[] posterior = elimination.posterior(t);
      for (int i = 0; i < posterior.length; i++) {
        if (posterior[i] > 0) {
          visitor.visit(v, offsets[t] + plan.cells[t][i], posterior[i]);
        }
      }
      t++;
    }
    return log;
  }

  /**
   * Every hidden variable of these tables has its own among them, so marking those tells plans
   * apart.
   */
  EliminationPlan plan(BitSet tables, int[] evidence) {
    BitSet key = (BitSet) tables.clone();
    for (int v = tables.nextSetBit(0); v >= 0; v = tables.nextSetBit(v + 1)) {
      key.set(sizes.length + v, isHidden(v, evidence));
    }
    EliminationPlan plan = plans.get(key);
    if (plan == null) {
      plan =
          new EliminationPlan(
              tables.stream().toArray(), families, sizes, v -> isHidden(v, evidence));
      if (plans.size() < MOST_PLANS
          && Arrays.stream(plan.cells).mapToLong(each -> each.length).sum() <= MOST_PLANNED_CELLS) {
        plans.put(key, plan);
      }
    }
    return plan;
  }
}
