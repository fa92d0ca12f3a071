package dd.fit.structure;

import dd.core.Progress;
import dd.core.support.Parallel;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Chooses the parents again where the cases have gaps. The search of orders needs totals over the
 * same cases, so it takes a gap for a state; but then gaps that go together look like an arc, and
 * so does a grandparent that stands in for a missing parent. Here, within the order that it found,
 * each step compares two sets of parents on the cases that have both.
 */
final class PairedSearch {
  private final ParentSearch limits;
  private final OrderSearch order;

  PairedSearch(Observations data, Constraints constraints, OrderSearch order) {
    limits = new ParentSearch(new Scores(data, 1), constraints);
    this.order = order;
  }

  Parents[] run(Parents[] start, int threads, Progress progress) {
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
