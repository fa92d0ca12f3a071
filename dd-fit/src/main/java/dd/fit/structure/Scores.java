package dd.fit.structure;

import dd.core.support.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The scores of families, each computed once. For one thread, which may hand work to others. */
final class Scores {
  /** Starting a thread costs about as much as counting this many lines. */
  private static final int LINES_PER_THREAD = 200_000;

  /** The smallest solve costs about as much as counting this many lines. */
  private static final int LINES_PER_SOLVE = 500;

  final Observations data;
  private final int threads;
  private final List<Map<Parents, Family>> known = new ArrayList<>();
  private final @Nullable Crosstabs crosstabs;
  private double work;

  /** A family's score, and by variable the change from adding or dropping it; NaN until tried. */
  private static final class Family {
    final LeaveOneOut.Best best;
    double[] changes = {};

    Family(LeaveOneOut.Best best) {
      this.best = best;
    }
  }

  Scores(Observations data, int threads) {
    this.data = data;
    this.threads = threads;
    crosstabs = data.crosstabs().orElse(null);
    for (int v = 0; v < data.variables(); v++) {
      known.add(new HashMap<>());
    }
  }

  /** Returns a family's score, on the cases that have all of it. */
  double of(int child, Parents parents) {
    return family(child, parents).best.score();
  }

  private Family family(int child, Parents parents) {
    Family family = known.get(child).get(parents);
    if (family == null) {
      family = new Family(best(child, parents));
      known.get(child).put(parents, family);
      work += cost(child, parents, LeaveOneOut.PRIORS.size());
    }
    return family;
  }

  private LeaveOneOut.Best best(int child, Parents parents) {
    LeaveOneOut.Best best = LeaveOneOut.best(tally(child, parents));
    return new LeaveOneOut.Best(
        best.score() - data.allowance(child, parents, parents), best.prior());
  }

  private Tally tally(int child, Parents parents) {
    Parallel.checkInterrupt();
    return crosstabs != null && crosstabs.isNear(child, parents)
        ? crosstabs.tally(child, parents)
        : data.tally(child, parents);
  }

  /** Readies the counts for the neighbours of a family. */
  private void approach(int child, Parents parents) {
    if (crosstabs != null) {
      crosstabs.moveTo(child, parents);
    }
  }

  private double cost(int child, Parents parents, int solves) {
    double rows = Math.min(data.lines() / 4.0, data.cells(child, parents) / data.states(child));
    return data.lines()
        + solves * (LINES_PER_SOLVE + 5 * rows * (parents.size() + data.states(child)));
  }

  /** Returns the work so far, in lines counted. It does not depend on the machine. */
  double work() {
    return work;
  }

  /**
   * Returns roughly how the score changes if a variable joins or leaves the parents: under the
   * prior that suits them now, which spares most of the solves.
   */
  double change(int child, Parents parents, int variable) {
    double[] changes = changes(child, parents);
    if (Double.isNaN(changes[variable])) {
      if (!parents.contains(variable)) {
        approach(child, parents);
      }
      changes[variable] = compute(child, parents, family(child, parents).best, variable);
      work += cost(child, parents, 2);
    }
    return changes[variable];
  }

  private double[] changes(int child, Parents parents) {
    Family family = family(child, parents);
    if (family.changes.length == 0) {
      family.changes = new double[data.variables()];
      Arrays.fill(family.changes, Double.NaN);
    }
    return family.changes;
  }

  private double compute(int child, Parents parents, LeaveOneOut.Best now, int variable) {
    Parents other = parents.contains(variable) ? parents.without(variable) : parents.with(variable);
    if (parents.size() == 0 || other.size() == 0) {
      return best(child, other).score() - now.score();
    }
    return LeaveOneOut.under(now.prior(), tally(child, other))
        - data.allowance(child, other, other)
        - now.score();
  }

  /** Finds some changes side by side, ahead of their use. */
  void prepare(int child, Parents parents, IntStream variables) {
    double[] changes = changes(child, parents);
    int[] fresh = variables.filter(u -> Double.isNaN(changes[u])).toArray();
    if (fresh.length == 0) {
      return;
    }
    approach(child, parents);
    LeaveOneOut.Best now = family(child, parents).best;
    double cost = fresh.length * cost(child, parents, 2);
    int helpers = (int) Math.max(1, Math.min(threads, cost / LINES_PER_THREAD));
    List<Double> found =
        Parallel.map(helpers, fresh.length, i -> compute(child, parents, now, fresh[i]));
    for (int i = 0; i < fresh.length; i++) {
      changes[fresh[i]] = found.get(i);
    }
    work += cost;
  }

  /** Frees a variable's scores. */
  void forget(int child) {
    known.get(child).clear();
  }

  /**
   * Returns what one more parent adds to the score, on the cases that have it and the rest of the
   * family. Where it has gaps, the smaller table may learn from just those cases, or from all of
   * its own, whichever serves it better. So a parent must make up for the cases that it loses, and
   * gains nothing from the mere pattern of its gaps.
   */
  double gain(int child, Parents others, int parent) {
    Parents all = others.with(parent);
    if (!data.hasGaps(parent)) {
      approach(child, others);
      return of(child, all) - of(child, others);
    }
    return of(child, all)
        + data.allowance(child, others, all)
        - Math.max(
            LeaveOneOut.best(data.tally(child, others, all, all)).score(),
            LeaveOneOut.best(data.tally(child, others, others, all)).score());
  }
}
