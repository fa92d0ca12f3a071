package dd.fit.structure;

import dd.core.support.Parallel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The scores of families, each computed once. For one thread, which may hand work to others. */
final class Scores {
  /** Starting a thread costs about as much as counting this many lines. */
  private static final int LINES_PER_THREAD = 200_000;

  /** A table's solves cost about as much as counting this many lines. */
  private static final int LINES_PER_SOLVE = 10_000;

  final Observations data;
  private final int threads;
  private final List<Map<Parents, Double>> known = new ArrayList<>();

  Scores(Observations data, int threads) {
    this.data = data;
    this.threads = threads;
    for (int v = 0; v < data.variables(); v++) {
      known.add(new HashMap<>());
    }
  }

  /** Returns a family's score, on the cases that have all of it. */
  double of(int child, Parents parents) {
    Double score = known.get(child).get(parents);
    if (score == null) {
      score = compute(child, parents);
      known.get(child).put(parents, score);
    }
    return score;
  }

  private double compute(int child, Parents parents) {
    Parallel.checkInterrupt();
    return LeaveOneOut.score(data.tally(child, parents)) - data.allowance(child, parents, parents);
  }

  /** Scores some families side by side, ahead of their use. */
  void prepare(int child, List<Parents> sets) {
    Map<Parents, Double> scores = known.get(child);
    List<Parents> fresh = new ArrayList<>(sets);
    fresh.removeIf(scores::containsKey);
    long worth = (long) fresh.size() * (data.lines() + LINES_PER_SOLVE) / LINES_PER_THREAD;
    if (threads > 1 && worth > 1) {
      List<Double> found =
          Parallel.map(
              (int) Math.min(threads, worth), fresh.size(), i -> compute(child, fresh.get(i)));
      for (int i = 0; i < found.size(); i++) {
        scores.put(fresh.get(i), found.get(i));
      }
    }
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
      return of(child, all) - of(child, others);
    }
    return of(child, all)
        + data.allowance(child, others, all)
        - Math.max(
            LeaveOneOut.score(data.tally(child, others, all, all)),
            LeaveOneOut.score(data.tally(child, others, others, all)));
  }
}
