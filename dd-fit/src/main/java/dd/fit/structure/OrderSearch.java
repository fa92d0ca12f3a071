package dd.fit.structure;

import dd.core.Progress;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/**
 * Searches the orders of the variables, in each of which a variable takes its parents from those
 * before it. A step moves one variable to its best place. That turns many arcs at once, and so
 * passes the optima in which a search over single arcs is caught. From an optimum, it forces an arc
 * round, climbs again, and keeps the result if that is better.
 */
final class OrderSearch {
  /** How many arcs are forced round, for each variable. */
  private static final int KICKS = 2;

  private final ParentSearch search;
  private final int size;
  private int[] order;
  private final int[] places;
  private Parents[] parents;

  /** The variables whose families have changed since they were last placed. */
  private final BitSet unsettled = new BitSet();

  OrderSearch(ParentSearch search) {
    this.search = search;
    size = search.scores.data.variables();
    order = new int[size];
    places = new int[size];
    parents = new Parents[size];
  }

  Parents[] run(Progress progress) {
    start(progress);
    unsettled.set(0, size);
    settle();
    SplittableRandom random = new SplittableRandom(1);
    for (int kick = 0; kick < KICKS * size; kick++) {
      progress.report("turning arcs", kick, (long) KICKS * size);
      int v = random.nextInt(size);
      if (parents[v].size() > 0) {
        kick(parents[v].get(random.nextInt(parents[v].size())), v, random.nextBoolean());
      }
    }
    unsettled.set(0, size);
    settle();
    return parents;
  }

  /** Forces an arc round by moving one of its ends, and undoes that unless it leads higher. */
  private void kick(int parent, int child, boolean movesChild) {
    int[] oldOrder = order.clone();
    Parents[] oldParents = parents.clone();
    double old = total();
    move(movesChild ? child : parent, places[movesChild ? parent : child]);
    unsettled.clear(child);
    unsettled.clear(parent);
    settle();
    if (total() < old - ParentSearch.TOLERANCE) {
      order = oldOrder;
      parents = oldParents;
      for (int place = 0; place < size; place++) {
        places[order[place]] = place;
      }
    }
  }

  double charge() {
    return ParentSearch.CHARGE;
  }

  int place(int variable) {
    return places[variable];
  }

  private double total() {
    double total = 0;
    for (int v = 0; v < size; v++) {
      total += search.value(v, parents[v]);
    }
    return total;
  }

  private IntPredicate before(int place) {
    return u -> places[u] < place;
  }

  /** Places next the variable that gains most from one already placed, as Prim's tree grows. */
  private void start(Progress progress) {
    Arrays.fill(places, size);
    double[] pull = new double[size];
    for (int place = 0; place < size; place++) {
      progress.report("choosing arcs", place, size);
      int next = -1;
      for (int v = 0; v < size; v++) {
        if (places[v] == size
            && (next < 0 || pull[v] > pull[next] + ParentSearch.TOLERANCE)
            && search.constraints.required(v).stream().allMatch(before(place))) {
          next = v;
        }
      }
      order[place] = next;
      places[next] = place;
      parents[next] = search.climb(next, search.constraints.required(next), before(place));
      for (int v = 0; v < size; v++) {
        Parents required = search.constraints.required(v);
        if (places[v] == size && search.mayAdd(v, required, next)) {
          pull[v] = Math.max(pull[v], search.scores.gain(v, required, next));
        }
      }
    }
  }

  private void settle() {
    for (int v = 0; !unsettled.isEmpty(); v = (v + 1) % size) {
      if (unsettled.get(v)) {
        Walk up = walk(v, 0);
        Walk down = walk(v, size - 1);
        Walk best = down.bestGain > up.bestGain + ParentSearch.TOLERANCE ? down : up;
        take(best, best.bestSteps);
        unsettled.clear(v);
      }
    }
  }

  private void move(int v, int place) {
    Walk walk = walk(v, place);
    take(walk, walk.steps);
  }

  /** A variable's way past its neighbours, with the parents that it and they have at each step. */
  private final class Walk {
    final int variable;
    final int direction;
    final Parents[] own = new Parents[size];
    final Parents[] passed = new Parents[size];
    int steps;
    int bestSteps;
    double bestGain;

    Walk(int variable, int direction) {
      this.variable = variable;
      this.direction = direction;
    }
  }

  /** Walks towards a place, as far as the required arcs allow. */
  private Walk walk(int v, int goal) {
    Walk walk = new Walk(v, goal > places[v] ? 1 : -1);
    Parents own = parents[v];
    double gain = 0;
    for (int place = places[v]; place != goal; ) {
      place += walk.direction;
      int u = order[place];
      if (search.constraints.required(u).contains(v)
          || search.constraints.required(v).contains(u)) {
        break;
      }
      int at = place;
      Parents mine;
      Parents theirs;
      if (walk.direction > 0) {
        mine = search.offer(v, own, u, w -> places[w] <= at);
        theirs = lose(u, parents[u], v, w -> places[w] < at && w != v);
      } else {
        mine = lose(v, own, u, before(at));
        theirs = search.offer(u, parents[u], v, w -> places[w] < at || w == v);
      }
      gain += change(v, own, mine) + change(u, parents[u], theirs);
      own = mine;
      walk.own[walk.steps] = mine;
      walk.passed[walk.steps++] = theirs;
      if (gain > walk.bestGain + ParentSearch.TOLERANCE) {
        walk.bestGain = gain;
        walk.bestSteps = walk.steps;
      }
    }
    return walk;
  }

  private Parents lose(int child, Parents held, int lost, IntPredicate available) {
    return held.contains(lost) ? search.climb(child, held.without(lost), available) : held;
  }

  private double change(int child, Parents from, Parents to) {
    return from.equals(to) ? 0 : search.value(child, to) - search.value(child, from);
  }

  private void take(Walk walk, int steps) {
    int v = walk.variable;
    for (int step = 0; step < steps; step++) {
      int u = order[places[v] + walk.direction];
      places[u] = places[v];
      places[v] += walk.direction;
      order[places[u]] = u;
      order[places[v]] = v;
      assign(u, walk.passed[step]);
    }
    if (steps > 0) {
      assign(v, walk.own[steps - 1]);
    }
  }

  private void assign(int child, Parents chosen) {
    if (!chosen.equals(parents[child])) {
      unsettled.set(child);
      parents[child].stream().forEach(unsettled::set);
      chosen.stream().forEach(unsettled::set);
      parents[child] = chosen;
    }
  }
}
