package dd.fit.structure;

import dd.core.Progress;
import dd.core.support.Parallel;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * Chooses the arcs where the cases have gaps. It finds an order with the gaps filled in, and then
 * the parents within that order from what was observed alone: each step compares two sets on the
 * cases that have both. Those parents fill the gaps for the next round.
 */
final class PairedSearch {
  /** Past each of these shares of missing cells, there is one more round. */
  private static final double[] SHARES = {0, 0.002, 0.03};

  private final ParentSearch limits;
  private final OrderSearch order;

  private PairedSearch(Observations data, Constraints constraints, OrderSearch order) {
    limits = new ParentSearch(new Scores(data, 1), constraints);
    this.order = order;
  }

  static Parents[] run(Observations data, Constraints constraints, int threads, Progress progress) {
    Parents[] parents = new Parents[data.variables()];
    Arrays.setAll(parents, constraints::required);
    double missing =
        IntStream.range(0, parents.length)
            .mapToDouble(v -> data.gaps(v).count() / (double) data.lines())
            .average()
            .orElse(0);
    for (int round = 0; round < SHARES.length && missing > SHARES[round]; round++) {
      OrderSearch order =
          new OrderSearch(new Scores(Imputation.fill(data, parents), threads), constraints);
      parents =
          new PairedSearch(data, constraints, order).climb(order.run(progress), threads, progress);
    }
    return parents;
  }

  private Parents[] climb(Parents[] start, int threads, Progress progress) {
    AtomicInteger done = new AtomicInteger();
    return Parallel.map(
            threads,
            start.length,
            v -> {
              progress.report("allowing for gaps", done.getAndIncrement(), start.length);
              return climb(v, start[v]);
            })
        .toArray(Parents[]::new);
  }

  /** Comparisons on different cases need not be transitive, so no set is entered twice. */
  private Parents climb(int child, Parents start) {
    Set<Parents> visited = new HashSet<>();
    Parents parents = start;
    while (visited.add(parents)) {
      Parents fewer = drop(child, parents);
      parents = fewer.equals(parents) ? add(child, parents) : fewer;
    }
    return parents;
  }

  private Parents drop(int child, Parents parents) {
    Parents best = parents;
    double least = order.charge();
    for (int w = 0; w < parents.size(); w++) {
      int parent = parents.get(w);
      double gain = limits.scores.gain(child, parents.without(parent), parent);
      if (gain < least && limits.isFree(child, parent)) {
        least = gain;
        best = parents.without(parent);
      }
    }
    return best;
  }

  private Parents add(int child, Parents parents) {
    Parents best = parents;
    double most = order.charge();
    for (int u = 0; u < limits.scores.data.variables(); u++) {
      if (order.place(u) < order.place(child) && limits.mayAdd(child, parents, u)) {
        double gain = limits.scores.gain(child, parents, u);
        if (gain > most) {
          most = gain;
          best = parents.with(u);
        }
      }
    }
    return best;
  }
}
