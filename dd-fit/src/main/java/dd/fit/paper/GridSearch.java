package dd.fit.paper;

import dd.core.InputException;
import dd.core.Progress;
import dd.prior.Pi;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Section 5.2: tunes one π and one α per state for all tables, by a loss on held-out cases. */
public final class GridSearch {
  private static final int STEPS = 4;

  /** α per state is a power of two, up to this exponent either way. */
  private static final int WIDEST = 6;

  private GridSearch() {}

  /** A choice of π, and of α as a multiple of the number of states. */
  public record Point(double alphaPerState, Pi pi) {}

  private record Scored(int exponent, Pi pi, double loss) {
    static Scored of(int exponent, Pi pi, ToDoubleFunction<Point> loss) {
      try {
        return new Scored(
            exponent, pi, loss.applyAsDouble(new Point(Math.scalb(1.0, exponent), pi)));
      } catch (InputException e) {
        // With vast counts, a point that gives rows no share of their own cannot be solved.
        if (pi.own() > 0 || e.kind() != InputException.Kind.TOO_LARGE) {
          throw e;
        }
        return new Scored(exponent, pi, Double.POSITIVE_INFINITY);
      }
    }
  }

  /**
   * Tries each π with its own best α, since a small α can stand in for a large π₂. A tie goes to
   * the point tried first, which is the paper's compromise.
   */
  public static Point minimise(
      ToDoubleFunction<Point> loss, boolean tuneAlpha, boolean tunePi, Progress progress) {
    List<Pi> others =
        tunePi
            ? Pi.simplex(STEPS).stream().filter(pi -> !pi.equals(Pi.COMPROMISE)).toList()
            : List.of();
    Scored best = climb(0, Pi.COMPROMISE, loss, tuneAlpha);
    for (int i = 0; i < others.size(); i++) {
      progress.report("cross-validating", i + 1L, others.size() + 1L);
      Scored found = climb(best.exponent, others.get(i), loss, tuneAlpha);
      best = found.loss < best.loss ? found : best;
    }
    return new Point(Math.scalb(1.0, best.exponent), best.pi);
  }

  /** Halves or doubles α for as long as that lowers the loss. */
  private static Scored climb(int start, Pi pi, ToDoubleFunction<Point> loss, boolean tuneAlpha) {
    Scored best = Scored.of(start, pi, loss);
    for (int step = -1; tuneAlpha && step <= 1 && best.exponent == start; step += 2) {
      while (Math.abs(best.exponent + step) <= WIDEST) {
        Scored next = Scored.of(best.exponent + step, pi, loss);
        if (next.loss >= best.loss) {
          break;
        }
        best = next;
      }
    }
    return best;
  }
}
