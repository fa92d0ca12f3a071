package dd.core.inference;

import dd.core.elimination.Elimination;
import dd.core.elimination.EliminationPlan;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One case with its missing cells summed out, once. Gaps link some tables into groups, which are
 * independent of each other, so another state in one cell changes only the groups around it.
 */
final class IncompleteCase {
  private final Inference inference;
  private final double[][] cells;
  private final int[] states;
  private final BitSet relevant;
  private final int[] offsets;

  /** By table: its group, unless it has no gap. */
  private final @Nullable Group[] groups;

  private double log;

  private record Group(BitSet tables, EliminationPlan plan, Elimination elimination) {}

  /** Takes the cells of every table, and a state for each variable, or -1. */
  IncompleteCase(Inference inference, double[][] cells, int[] states) {
    this.inference = inference;
    this.cells = cells;
    this.states = states.clone();
    relevant = inference.relevant(states);
    offsets = new int[states.length];
    groups = new Group[states.length];
    int[] numbers = inference.groups(relevant, states);
    Map<Integer, BitSet> linked = new TreeMap<>();
    for (int v = relevant.nextSetBit(0); v >= 0; v = relevant.nextSetBit(v + 1)) {
      offsets[v] = inference.offset(v, states);
      if (numbers[v] < 0) {
        log += Math.log(cells[v][offsets[v]]);
      } else {
        linked.computeIfAbsent(numbers[v], number -> new BitSet()).set(v);
      }
    }
    linked.values().forEach(this::sumOut);
  }

  private void sumOut(BitSet tables) {
    EliminationPlan plan = inference.plan(tables, states);
    Group group = new Group(tables, plan, new Elimination(plan));
    int[] starts = new int[plan.tables.length];
    for (int t = 0; t < starts.length; t++) {
      starts[t] = offsets[plan.tables[t]];
      groups[plan.tables[t]] = group;
    }
    log += group.elimination.sumOut(starts, cells);
    if (log > Double.NEGATIVE_INFINITY) {
      group.elimination.distribute();
    }
  }

  /** Returns the logarithm of the probability of the observed cells. */
  double logProbability() {
    return log;
  }

  /**
   * Returns an observed variable's distribution given the other cells, unless those are impossible.
   *
   * @param holders the tables that hold it, and {@code strides} how far one of its states moves a
   *     cell of each
   */
  Optional<double[]> givenOthers(int v, int size, int[] holders, int[] strides) {
    if (log == Double.NEGATIVE_INFINITY) {
      return inference.predict(v, states);
    }
    double[] shares = new double[size];
    double most = 0;
    for (int x = 0; x < size && !Double.isNaN(most); x++) {
      shares[x] = x == states[v] ? 0 : logChange(x - states[v], holders, strides);
      most = Math.max(most, shares[x]);
    }
    if (Double.isNaN(most)) {
      return afresh(v, holders);
    }
    double sum = 0;
    for (int x = 0; x < size; x++) {
      shares[x] = Math.exp(shares[x] - most);
      sum += shares[x];
    }
    for (int x = 0; x < size; x++) {
      shares[x] /= sum;
    }
    return Optional.of(shares);
  }

  /** Returns how the logarithm changes if a variable's state moves by some steps, or NaN. */
  private double logChange(int steps, int[] holders, int[] strides) {
    double change = 0;
    Map<Elimination, Map<Integer, Integer>> moved = new LinkedHashMap<>();
    for (int i = 0; i < holders.length; i++) {
      int table = holders[i];
      int start = offsets[table] + steps * strides[i];
      Group group = groups[table];
      if (group != null) {
        moved
            .computeIfAbsent(group.elimination, key -> new TreeMap<>())
            .put(Arrays.binarySearch(group.plan.tables, table), start);
      } else if (relevant.get(table)) {
        change += Math.log(cells[table][start] / cells[table][offsets[table]]);
      }
    }
    for (Map.Entry<Elimination, Map<Integer, Integer>> group : moved.entrySet()) {
      change += Math.log(group.getKey().change(group.getValue(), cells));
    }
    return change;
  }

  /** Sums the groups around a variable out again, with it hidden too. */
  private Optional<double[]> afresh(int v, int[] holders) {
    BitSet tables = new BitSet();
    for (int table : holders) {
      tables.set(table, relevant.get(table));
      Group group = groups[table];
      if (group != null) {
        tables.or(group.tables);
      }
    }
    int own = states[v];
    states[v] = -1;
    Optional<double[]> posterior = inference.posterior(v, states, tables);
    states[v] = own;
    return posterior;
  }
}
