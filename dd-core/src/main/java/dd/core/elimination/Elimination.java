package dd.core.elimination;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Carries out a plan for one case after another. A workspace for one thread. */
public final class Elimination {
  private static final double LOG_SMALL = Math.log(Factor.SMALL);

  private final EliminationPlan plan;
  private final Factor[] factors;
  private final Bucket[] buckets;

  /** Lays out the work. */
  public Elimination(EliminationPlan plan) {
    this.plan = plan;
    factors = new Factor[plan.tables.length];
    buckets = new Bucket[plan.states.length];
    List<List<Factor>> waiting = new ArrayList<>();
    for (int turn = 0; turn < buckets.length; turn++) {
      waiting.add(new ArrayList<>());
    }
    for (int t = 0; t < factors.length; t++) {
      factors[t] = new Factor(plan.turns[t], plan.cells[t].length);
      file(factors[t], waiting);
    }
    for (int turn = 0; turn < buckets.length; turn++) {
      buckets[turn] = new Bucket(waiting.get(turn), plan.states);
      file(buckets[turn].message, waiting);
    }
  }

  /** Files a factor under the first of its variables to go. A constant has none. */
  private static void file(Factor factor, List<List<Factor>> waiting) {
    int first = waiting.size();
    for (int turn : factor.scope) {
      first = Math.min(first, turn);
    }
    if (first < waiting.size()) {
      factor.bucket = first;
      factor.member = waiting.get(first).size();
      waiting.get(first).add(factor);
    }
  }

  /**
   * Returns the logarithm of the product of the plan's tables, summed over its hidden variables.
   *
   * @param offsets for each table of the plan, the case's cell with every hidden variable in state
   *     0
   * @param tables the cells of every table of the network
   */
  public double sumOut(int[] offsets, double[][] tables) {
    for (int t = 0; t < factors.length; t++) {
      double[] table = tables[plan.tables[t]];
      int[] cells = plan.cells[t];
      for (int i = 0; i < cells.length; i++) {
        factors[t].values[i] = table[offsets[t] + cells[i]];
      }
    }
    double log = 0;
    for (Bucket bucket : buckets) {
      bucket.sumOut();
      if (bucket.message.scope.length == 0) {
        log += Math.log(bucket.message.values[0]) + LOG_SMALL * bucket.message.scale(0);
      }
    }
    return log;
  }

  /** Finds the posteriors, once after each {@link #sumOut} whose result is finite. */
  public void distribute() {
    for (int turn = buckets.length - 1; turn >= 0; turn--) {
      buckets[turn].distribute();
    }
  }

  /** Returns the storage of the posterior probability of each of the plan's cells in a table. */
  public double[] posterior(int table) {
    return factors[table].posterior;
  }

  /**
   * Returns the factor by which the sum would change if some tables had other cells. That is the
   * posterior mean of the product of their ratios of new to old, so it is carried up only until all
   * have met. It follows {@link #distribute}, and the plan's tables must all be linked.
   *
   * @param starts by table of the plan, its new offset
   * @return NaN where that way is not exact, as when a cell of zero would become positive
   */
  public double change(Map<Integer, Integer> starts, double[][] tables) {
    NavigableMap<Integer, double[]> ratios = new TreeMap<>();
    for (Map.Entry<Integer, Integer> start : starts.entrySet()) {
      int t = start.getKey();
      double[] own = new double[plan.cells[t].length];
      for (int i = 0; i < own.length; i++) {
        double cell = tables[plan.tables[t]][start.getValue() + plan.cells[t][i]];
        own[i] = cell == 0 ? 0 : cell / factors[t].values[i];
      }
      if (!weigh(ratios, factors[t], own)) {
        return Double.NaN;
      }
    }
    while (ratios.size() > 1) {
      Map.Entry<Integer, double[]> first = ratios.pollFirstEntry();
      Bucket bucket = buckets[first.getKey()];
      if (!weigh(ratios, bucket.message, bucket.mean(first.getValue(), true))) {
        return Double.NaN;
      }
    }
    return buckets[ratios.firstKey()].mean(ratios.firstEntry().getValue(), false)[0];
  }

  private boolean weigh(Map<Integer, double[]> ratios, Factor factor, double[] own) {
    Bucket bucket = buckets[factor.bucket];
    return bucket.weigh(
        ratios.computeIfAbsent(factor.bucket, turn -> bucket.ones()), factor.member, own);
  }
}
