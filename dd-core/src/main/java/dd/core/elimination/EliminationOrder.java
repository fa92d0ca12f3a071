package dd.core.elimination;

import dd.core.InputException;
import dd.core.support.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Chooses the order in which to sum variables out, greedily, and refuses one that is too costly.
 */
public final class EliminationOrder {
  /** The most entries of all messages together: 512 MB, and as much again for their posteriors. */
  private static final double MOST_ENTRIES = 1 << 26;

  private static final double MOST_WORK = 4e9;

  /** Below this much work, a second heuristic would cost more than it could save. */
  private static final double SMALL_WORK = 1e5;

  private final int[] sizes;
  private final boolean byFill;
  private final Map<Integer, Set<Integer>> neighbours = new TreeMap<>();
  private final List<Integer> order = new ArrayList<>();
  private double work;
  private double entries;

  private record Candidate(int variable, double score, double size)
      implements Comparable<Candidate> {
    @Override
    public int compareTo(Candidate other) {
      int result = Double.compare(score, other.score);
      result = result != 0 ? result : Double.compare(size, other.size);
      return result != 0 ? result : Integer.compare(variable, other.variable);
    }
  }

  /**
   * Returns the better of the orders by weighted fill-in and by table size, given each factor's
   * variables.
   */
  static List<Integer> of(List<int[]> factors, int[] sizes) {
    if (!factors.isEmpty()
        && factors.stream().allMatch(scope -> scope.length == 1 && scope[0] == factors.get(0)[0])) {
      return List.of(factors.get(0)[0]);
    }
    EliminationOrder best = new EliminationOrder(factors, sizes, true);
    if (best.work > SMALL_WORK) {
      EliminationOrder other = new EliminationOrder(factors, sizes, false);
      best = other.isFeasible() && (!best.isFeasible() || other.work < best.work) ? other : best;
    }
    if (!best.isFeasible()) {
      throw InputException.tooLarge(
          "exact inference here is too large for memory: it needs tables of over "
              + Text.number(Math.min(best.entries, MOST_ENTRIES))
              + " entries; observe fewer descendants or more ancestors, or use a network with fewer"
              + " loops");
    }
    return best.order;
  }

  /** Returns the products that an elimination takes, or infinity if it is too large. */
  public static double work(List<int[]> factors, int[] sizes) {
    EliminationOrder order = new EliminationOrder(factors, sizes, true);
    return order.isFeasible() ? order.work : Double.POSITIVE_INFINITY;
  }

  /** Returns the order that {@link #work} prices, or none if it takes more products than this. */
  public static List<Integer> within(double mostWork, List<int[]> factors, int[] sizes) {
    EliminationOrder order = new EliminationOrder(factors, sizes, true);
    return order.isFeasible() && order.work <= mostWork ? order.order : List.of();
  }

  private EliminationOrder(List<int[]> factors, int[] sizes, boolean byFill) {
    this.sizes = sizes;
    this.byFill = byFill;
    for (int[] scope : factors) {
      for (int v : scope) {
        for (int other : scope) {
          around(v).add(other);
        }
        around(v).remove(v);
      }
    }
    Map<Integer, Candidate> current = new HashMap<>();
    TreeSet<Candidate> queue = new TreeSet<>();
    Set<Integer> changed = new HashSet<>(neighbours.keySet());
    while (!neighbours.isEmpty() && isFeasible()) {
      for (int v : changed) {
        Candidate fresh = candidate(v);
        Candidate stale = current.put(v, fresh);
        if (stale != null) {
          queue.remove(stale);
        }
        queue.add(fresh);
      }
      Candidate next = queue.first();
      queue.remove(next);
      order.add(next.variable);
      entries += next.size;
      work += next.size * sizes[next.variable];
      changed = isFeasible() ? eliminate(next.variable) : Set.of();
    }
  }

  private boolean isFeasible() {
    return entries <= MOST_ENTRIES && work <= MOST_WORK;
  }

  private Set<Integer> around(int v) {
    return neighbours.computeIfAbsent(v, key -> new HashSet<>());
  }

  /** Joins a variable's neighbours, and returns the variables whose scores this changes. */
  private Set<Integer> eliminate(int v) {
    Set<Integer> clique = around(v);
    neighbours.remove(v);
    Set<Integer> changed = new HashSet<>(clique);
    for (int a : clique) {
      around(a).remove(v);
      for (int b : clique) {
        if (a < b && around(a).add(b)) {
          around(b).add(a);
          if (byFill) {
            addCommon(around(a), around(b), changed);
          }
        }
      }
    }
    return changed;
  }

  /** A new link changes the fill-in only of what lies next to both its ends, not of all a hub's. */
  private static void addCommon(Set<Integer> first, Set<Integer> second, Set<Integer> common) {
    boolean fewer = first.size() < second.size();
    for (int v : fewer ? first : second) {
      if ((fewer ? second : first).contains(v)) {
        common.add(v);
      }
    }
  }

  private Candidate candidate(int v) {
    Set<Integer> around = around(v);
    double size = 1;
    for (int a : around) {
      size *= sizes[a];
      if (size > MOST_ENTRIES) {
        // Counting the fill-in of a hub would take time quadratic in its degree.
        return new Candidate(v, Double.POSITIVE_INFINITY, size);
      }
    }
    if (!byFill) {
      return new Candidate(v, size * sizes[v], size);
    }
    double fill = 0;
    for (int a : around) {
      for (int b : around) {
        fill += a < b && !around(a).contains(b) ? (double) sizes[a] * sizes[b] : 0;
      }
    }
    return new Candidate(v, fill, size);
  }
}
