package dd.fit.structure;

import dd.core.Progress;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Searches the orders of the variables, in each of which a variable takes its parents from those
 * before it. A step moves one variable to its best place. That turns many arcs at once, and so
 * passes the optima in which a search over single arcs is caught. From an optimum it tries kicks:
 * it forces an arc round, or makes a variable a common effect, climbs again, and keeps the result
 * if that is better.
 */
final class OrderSearch {
  /** How many kicks are tried for each variable: the fewest, and the most. */
  private static final int FEWEST_KICKS = 1;

  private static final int MOST_KICKS = 10;

  /** The work after which the fewest will do; about half a second's. */
  private static final double EFFORT = 1e8;

  /** An arc's charge, in nats, beyond the log of the odds against it; and the least charge. */
  private static final double BASE_CHARGE = 1.5;

  private static final double LEAST_CHARGE = 2.5;

  private final ParentSearch search;
  private final int size;

  /** The loss, in nats, that a variable will hardly make up by walking on. */
  private final double hopeless;

  private int[] order;
  private final int[] places;
  private Parents[] parents;

  /** The variables whose families have changed since they were last placed. */
  private final BitSet unsettled = new BitSet();

  OrderSearch(Scores scores, Constraints constraints) {
    search = new ParentSearch(scores, constraints);
    size = search.scores.data.variables();
    hopeless = Math.max(40, scores.data.cases() / 200);
    order = new int[size];
    places = new int[size];
    parents = new Parents[size];
  }

  Parents[] run(Progress progress) {
    chargeFor(size);
    start(progress);
    settleAll(progress);
    chargeFor(learnedArcs());
    settleAll(progress);
    SplittableRandom random = new SplittableRandom(1);
    for (int kick = 0; kick < kicks(); kick++) {
      progress.report("turning arcs", kick, kicks());
      int v = kick % 3 == 0 ? kick / 3 % size : random.nextInt(size);
      if (kick % 3 == 0) {
        attempt(() -> sink(v));
      } else if (parents[v].size() > 0) {
        int parent = parents[v].get(random.nextInt(parents[v].size()));
        attempt(() -> turn(parent, v, random.nextBoolean()));
      }
    }
    settleAll(progress);
    return parents;
  }

  private int kicks() {
    return size * (search.scores.work() < EFFORT ? MOST_KICKS : FEWEST_KICKS);
  }

  private int learnedArcs() {
    return IntStream.range(0, size)
        .map(v -> parents[v].size() - search.constraints.required(v).size())
        .sum();
  }

  /** The fewer of the pairs have an arc, the more of those that gain something do so by chance. */
  private void chargeFor(int arcs) {
    double pairs = size * (size - 1) / 2.0;
    search.charge = Math.max(LEAST_CHARGE, BASE_CHARGE + Math.log((pairs + 1) / (arcs + 1)));
  }

  /** Forces an arc round by moving one of its ends. */
  private void turn(int parent, int child, boolean movesChild) {
    move(movesChild ? child : parent, places[movesChild ? parent : child]);
    unsettled.clear(child);
    unsettled.clear(parent);
  }

  /** Tries a variable as the common effect of any others. */
  private void sink(int v) {
    move(v, size - 1);
    assign(v, search.leap(v, parents[v], before(places[v])));
    unsettled.clear(v);
  }

  /** Makes a change and settles, and undoes both unless they lead higher. */
  private void attempt(Runnable change) {
    int[] oldOrder = order.clone();
    Parents[] oldParents = parents.clone();
    double old = total();
    change.run();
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
    return search.charge;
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
    for (int v = 0; v < size; v++) {
      progress.report("comparing pairs", v, size);
      search.survey(v, search.constraints.required(v));
    }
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
          pull[v] = Math.max(pull[v], search.gain(v, required, next));
        }
      }
    }
  }

  /** Settles until no variable gains from any parent before it, related or not. */
  private void settleAll(Progress progress) {
    unsettled.set(0, size);
    do {
      settle();
      for (int v = 0; v < size; v++) {
        progress.report("adding arcs", v, size);
        search.survey(v, parents[v]);
        assign(v, search.climb(v, parents[v], before(places[v])));
      }
    } while (!unsettled.isEmpty());
  }

  private void settle() {
    for (int v = 0; !unsettled.isEmpty(); v = (v + 1) % size) {
      if (unsettled.get(v)) {
        Walk up = walk(v, 0, hopeless);
        Walk down = walk(v, size - 1, hopeless);
        Walk best = down.bestGain > up.bestGain + ParentSearch.TOLERANCE ? down : up;
        take(best, best.bestSteps);
        unsettled.clear(v);
      }
    }
  }

  private void move(int v, int place) {
    Walk walk = walk(v, place, Double.POSITIVE_INFINITY);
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

  /** Walks towards a place, as far as the required arcs allow, or until it has lost too much. */
  private Walk walk(int v, int goal, double mostLost) {
    Walk walk = new Walk(v, goal > places[v] ? 1 : -1);
    Parents own = parents[v];
    double gain = 0;
    for (int place = places[v]; place != goal && gain > walk.bestGain - mostLost; ) {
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
