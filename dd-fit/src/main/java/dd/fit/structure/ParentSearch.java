package dd.fit.structure;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Chooses one variable's parents, by adding, dropping and exchanging them one at a time. */
final class ParentSearch {
  /** A smaller gain is rounding. */
  static final double TOLERANCE = 1e-6;

  /** No parent is added that would make a larger table. */
  private static final double MAX_CELLS = 20_000;

  /** How many nats a rough change may fall short, and still be worth scoring in full. */
  private static final double SLACK = 2;

  /** The gain, in nats, from which two variables count as related. */
  private static final double RELATED = 1;

  /** How many parents in a row a leap may add at a loss. */
  private static final int LEAP = 3;

  final Scores scores;
  final Constraints constraints;

  /** By variable, those with which it has ever shown a gain. A climb tries only these. */
  private final BitSet[] related;

  /** What an arc must gain, in nats. */
  double charge;

  ParentSearch(Scores scores, Constraints constraints) {
    this.scores = scores;
    this.constraints = constraints;
    related = new BitSet[scores.data.variables()];
    Arrays.setAll(related, v -> new BitSet());
  }

  /** Returns the score less the charge for the arcs. */
  double value(int child, Parents parents) {
    return scores.of(child, parents) - charge * parents.size();
  }

  boolean mayAdd(int child, Parents parents, int parent) {
    return constraints.allows(parent, child)
        && !parents.contains(parent)
        && scores.data.states(parent) > 1
        && parents.size() < constraints.maxParents()
        && scores.data.cells(child, parents) * scores.data.states(parent) <= MAX_CELLS;
  }

  /** Returns roughly what one more parent gains. */
  double gain(int child, Parents parents, int parent) {
    double gain = scores.change(child, parents, parent);
    if (gain > RELATED) {
      related[child].set(parent);
      related[parent].set(child);
    }
    return gain;
  }

  /** Tries every other variable as one more parent, to find those that are related. */
  void survey(int child, Parents parents) {
    int[] others =
        IntStream.range(0, related.length).filter(u -> mayAdd(child, parents, u)).toArray();
    scores.prepare(child, parents, Arrays.stream(others));
    for (int u : others) {
      gain(child, parents, u);
    }
  }

  /** Climbs from some parents until no step among the available variables is a gain. */
  Parents climb(int child, Parents from, IntPredicate available) {
    Parents best = from;
    for (Parents last = null; !best.equals(last); ) {
      last = best;
      best = drop(child, last, last);
      for (int u = related[child].nextSetBit(0); u >= 0; u = related[child].nextSetBit(u + 1)) {
        best = available.test(u) ? take(child, last, u, best) : best;
      }
    }
    return best;
  }

  /** Adds the best parents even at a loss, since those of a gate may pay only together. */
  Parents leap(int child, Parents from, IntPredicate available) {
    Parents best = from;
    Parents last = from;
    while (last.size() < best.size() + LEAP) {
      Parents parents = last;
      survey(child, parents);
      int next = -1;
      for (int u = 0; u < related.length; u++) {
        if (available.test(u)
            && mayAdd(child, parents, u)
            && (next < 0 || gain(child, parents, u) > gain(child, parents, next) + TOLERANCE)) {
          next = u;
        }
      }
      if (next < 0) {
        break;
      }
      last = parents.with(next);
      best = better(child, best, last);
    }
    return climb(child, best, available);
  }

  /** Returns the parents once one more variable is available. */
  Parents offer(int child, Parents parents, int newcomer, IntPredicate available) {
    Parents taken = take(child, parents, newcomer, parents);
    return taken.equals(parents) ? parents : climb(child, taken, available);
  }

  /** Returns the better of a rival and the sets that take in a variable, perhaps for another. */
  private Parents take(int child, Parents parents, int newcomer, Parents rival) {
    if (mayAdd(child, parents, newcomer)) {
      // One that adds nothing to the parents will hardly stand in for any.
      double gain = gain(child, parents, newcomer);
      if (gain <= 0 || value(child, parents) + gain < value(child, rival) - SLACK) {
        return rival;
      }
      Parents larger = parents.with(newcomer);
      return drop(child, larger, better(child, rival, larger));
    }
    Parents best = rival;
    for (int w = 0; w < parents.size() && related[child].get(newcomer); w++) {
      Parents fewer = parents.without(parents.get(w));
      if (isFree(child, parents.get(w))
          && !parents.contains(newcomer)
          && mayAdd(child, fewer, newcomer)
          && value(child, fewer) + gain(child, fewer, newcomer) - charge
              > value(child, best) - SLACK) {
        best = better(child, best, fewer.with(newcomer));
      }
    }
    return best;
  }

  private Parents drop(int child, Parents parents, Parents rival) {
    Parents best = rival;
    for (int w = 0; w < parents.size(); w++) {
      int parent = parents.get(w);
      if (isFree(child, parent)
          && value(child, parents) + scores.change(child, parents, parent) + charge
              > value(child, best) - SLACK) {
        best = better(child, best, parents.without(parent));
      }
    }
    return best;
  }

  boolean isFree(int child, int parent) {
    return !constraints.required(child).contains(parent);
  }

  private Parents better(int child, Parents held, Parents other) {
    return value(child, other) > value(child, held) + TOLERANCE ? other : held;
  }
}
