package dd.fit.dirichlet;

import dd.core.inference.Interval;
import dd.prior.beta.BetaInterval;
import java.util.ArrayList;
import java.util.List;

/**
 * The interval of a cell under a prior that was itself fitted. No cases tell a zero from a small
 * probability, so a state that a row never showed reaches down to zero, and up to what its cases
 * and the borrowed ones leave open under Jeffreys' prior, whatever other tables suggest. A state
 * that it always showed is the mirror image. A case or two show little, so that caution sets in by
 * degrees.
 */
public final class CautiousInterval {
  /** In a row without cases, a lower bound under this cannot rule zero out. */
  private static final double NEAR_ZERO = 0.05;

  /** From this many cases on, a state that a row never showed may be impossible. */
  private static final double ENOUGH = 5;

  private final double tail;
  private final double n;
  private final double caution;
  private final double open;

  /** Prepares a row of n cases that has borrowed some more. */
  public CautiousInterval(double n, double borrowed, int states, double level) {
    tail = (1 - Interval.checkLevel(level)) / 2;
    this.n = n;
    caution = Math.max(0, Math.min(1, (n - 0.5) / (ENOUGH - 0.5)));
    open =
        BetaInterval.quantile(
            new BetaInterval.Part(
                1, 0.5, n + Math.max(0, borrowed) + 0.5 * Math.max(1, states - 1)),
            1 - tail);
  }

  /** Returns the interval of a cell with a count and a posterior. */
  public Interval of(double count, List<BetaInterval.Part> posterior, double estimate) {
    // A fraction of a case, as EM leaves them, shows nothing.
    boolean never = count < 0.5;
    boolean always = n - count < 0.5;
    double lower = bound(never, always, posterior, estimate);
    List<BetaInterval.Part> mirrored = new ArrayList<>(posterior.size());
    posterior.forEach(part -> mirrored.add(part.mirrored()));
    double upper =
        never && caution == 1 && estimate <= tail * open
            ? open
            : 1 - bound(always, never, mirrored, 1 - estimate);
    return BetaInterval.holding(lower, upper, estimate);
  }

  private double bound(
      boolean never, boolean always, List<BetaInterval.Part> posterior, double mean) {
    if (never && (caution == 1 || mean < NEAR_ZERO)) {
      return 0;
    }
    // By Markov's inequality, so small a rest has its quantile inside Jeffreys' bound.
    if (always && caution == 1 && 1 - mean <= tail * open) {
      return 1 - open;
    }
    double lower = BetaInterval.quantile(posterior, tail);
    if (never) {
      return lower < NEAR_ZERO ? 0 : (1 - caution) * lower;
    }
    return always ? lower - caution * Math.max(0, lower - 1 + open) : lower;
  }
}
