package dd.prior.answers;

import dd.core.inference.Inference;
import dd.core.inference.Interval;
import dd.core.support.Parallel;
import dd.prior.beta.BetaInterval;
import dd.prior.result.FittedNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The error bars of a fitted network's answers under some evidence. Immutable. */
public final class DeltaMethod {
  private final FittedNetwork fit;
  private final int[] evidence;
  private final double[] probabilities;
  private final IntFunction<int[]> events;
  private final Function<int[], CellUse> uses;
  private final CellUse given;

  private DeltaMethod(
      FittedNetwork fit,
      int[] evidence,
      double[] probabilities,
      IntFunction<int[]> events,
      Function<int[], CellUse> uses) {
    this.fit = fit;
    this.evidence = evidence;
    this.probabilities = probabilities;
    this.events = events;
    this.uses = uses;
    given = uses.apply(evidence);
  }

  /** Takes a scenario of the fit's network, and the probabilities of its outcomes. */
  public static DeltaMethod of(FittedNetwork fit, Scenario scenario, double[] probabilities) {
    return new DeltaMethod(
        fit,
        scenario.evidence,
        probabilities,
        scenario::event,
        event -> new CellUse(scenario.network, scenario.inference, event, scenario.certain));
  }

  /** Takes a target, and its posterior under some evidence. */
  public static DeltaMethod of(
      FittedNetwork fit, Inference inference, int target, int[] evidence, double[] posterior) {
    return new DeltaMethod(
        fit,
        evidence,
        posterior,
        x -> {
          int[] event = evidence.clone();
          event[target] = x;
          return event;
        },
        event -> new CellUse(fit.network(), inference, event, new BitSet()));
  }

  /** Returns an outcome's answer, or nothing if the evidence settles it. */
  private Optional<Uncertain> answer(int outcome) {
    Parallel.checkInterrupt();
    int[] event = events.apply(outcome);
    return probabilities[outcome] == 0 || Arrays.equals(event, evidence)
        ? Optional.empty()
        : Optional.of(new Uncertain(fit, given, uses.apply(event)));
  }

  /** Returns the interval of each outcome. */
  public List<Interval> intervals(double level) {
    List<Interval> intervals = new ArrayList<>();
    for (int x = 0; x < probabilities.length; x++) {
      double p = probabilities[x];
      Interval interval =
          answer(x).map(answer -> answer.interval(level)).orElse(new Interval(p, p));
      intervals.add(BetaInterval.holding(interval.lower(), interval.upper(), p));
    }
    // An outcome may be certain if all the others may be impossible.
    List<Integer> sure =
        IntStream.range(0, probabilities.length)
            .filter(x -> intervals.get(x).lower() > 0)
            .boxed()
            .toList();
    if (sure.size() == 1) {
      intervals.set(sure.get(0), new Interval(intervals.get(sure.get(0)).lower(), 1));
    }
    return intervals;
  }

  /**
   * Returns the correlation between the errors of an outcome's probability here and under other
   * evidence.
   */
  public double correlation(int outcome, DeltaMethod other) {
    return answer(outcome).flatMap(one -> other.answer(outcome).map(one::correlation)).orElse(0.0);
  }
}
