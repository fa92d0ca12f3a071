package dd.fit.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** Chooses one variable's parents, by adding, dropping and exchanging them one at a time. */
final class ParentSearch {
  /** The largest table that a parent is added to make. */
  static final double MAX_CELLS = 20_000;

  private static final int MAX_PARENTS = 8;

  /** A smaller gain is rounding. */
  static final double TOLERANCE = 1e-6;

  final Scores scores;
  final Constraints constraints;

  /** What an arc must gain, in nats. */
  static final double CHARGE = 4;

  ParentSearch(Scores scores, Constraints constraints) {
    this.scores = scores;
    this.constraints = constraints;
  }

  /** Returns the score less the charge for the arcs. */
  double value(int child, Parents parents) {
    return scores.of(child, parents) - CHARGE * parents.size();
  }

  boolean mayAdd(int child, Parents parents, int parent) {
    return constraints.allows(parent, child)
        && !parents.contains(parent)
        && parents.size() < Math.min(MAX_PARENTS, constraints.maxParents())
        && scores.data.cells(child, parents) * scores.data.states(parent) <= MAX_CELLS;
  }

  /** Climbs from some parents until no step among the available variables is a gain. */
  Parents climb(int child, Parents from, IntPredicate available) {
    Parents best = from;
    for (Parents last = null; !best.equals(last); ) {
      last = best;
      List<Parents> larger = new ArrayList<>();
      for (int u = 0; u < scores.data.variables(); u++) {
        if (available.test(u) && mayAdd(child, last, u)) {
          larger.add(last.with(u));
        }
      }
      scores.prepare(child, larger);
      best = drop(child, last, last);
      for (int u = 0; u < scores.data.variables(); u++) {
        if (available.test(u)) {
          best = take(child, last, u, best);
        }
      }
    }
    return best;
  }

  /** Returns the parents once one more variable is available. */
  Parents offer(int child, Parents parents, int newcomer, IntPredicate available) {
    Parents taken = take(child, parents, newcomer, parents);
    return taken.equals(parents) ? parents : climb(child, taken, available);
  }

  /** Returns the better of a rival and the sets that take in a variable, perhaps for another. */
  private Parents take(int child, Parents parents, int newcomer, Parents rival) {
    if (parents.contains(newcomer) || !constraints.allows(newcomer, child)) {
      return rival;
    }
    if (mayAdd(child, parents, newcomer)) {
      Parents larger = parents.with(newcomer);
      // One that adds nothing to the parents will hardly stand in for any.
      return scores.of(child, larger) > scores.of(child, parents)
          ? drop(child, larger, better(child, rival, larger))
          : rival;
    }
    Parents best = rival;
    for (int w = 0; w < parents.size(); w++) {
      Parents fewer = parents.without(parents.get(w));
      if (!constraints.required(child).contains(parents.get(w)) && mayAdd(child, fewer, newcomer)) {
        best = better(child, best, fewer.with(newcomer));
      }
    }
    return best;
  }

  private Parents drop(int child, Parents parents, Parents rival) {
    Parents best = rival;
    for (int w = 0; w < parents.size(); w++) {
      if (!constraints.required(child).contains(parents.get(w))) {
        best = better(child, best, parents.without(parents.get(w)));
      }
    }
    return best;
  }

  private Parents better(int child, Parents held, Parents other) {
    return value(child, other) > value(child, held) + TOLERANCE ? other : held;
  }
}
