package dd.prior.errors;

import dd.core.inference.Inference;
import dd.core.inference.Interval;
import dd.core.support.Parallel;
import dd.prior.result.FittedNetwork;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The answers of a fitted network under some evidence, with their error bars. Immutable. */
public final class DeltaMethod {
  private final FittedNetwork fit;
  private final Inference inference;
  private final int[] evidence;
  private final CellUse given;

  /** Takes evidence that is possible. */
  public DeltaMethod(FittedNetwork fit, Inference inference, int[] evidence) {
    this.fit = fit;
    this.inference = inference;
    this.evidence = evidence.clone();
    given = new CellUse(fit.network(), inference, evidence);
  }

  /** Returns the interval of each state of a target, given its posterior under some evidence. */
  public static List<Interval> intervals(
      FittedNetwork fit,
      Inference inference,
      int target,
      int[] evidence,
      double[] posterior,
      double level) {
    DeltaMethod method = new DeltaMethod(fit, inference, evidence);
    List<Interval> intervals = new ArrayList<>();
    for (int x = 0; x < posterior.length; x++) {
      Parallel.checkInterrupt();
      int[] both = evidence.clone();
      both[target] = x;
      Interval interval =
          posterior[x] == 0 || evidence[target] >= 0
              ? new Interval(posterior[x], posterior[x])
              : new Uncertain(fit, method.given, new CellUse(fit.network(), inference, both))
                  .interval(level);
      intervals.add(BetaInterval.holding(interval.lower(), interval.upper(), posterior[x]));
    }
    // A state may be certain if all the others may be impossible.
    List<Integer> sure =
        IntStream.range(0, posterior.length)
            .filter(x -> intervals.get(x).lower() > 0)
            .boxed()
            .toList();
    if (sure.size() == 1) {
      intervals.set(sure.get(0), new Interval(intervals.get(sure.get(0)).lower(), 1));
    }
    return intervals;
  }
}
