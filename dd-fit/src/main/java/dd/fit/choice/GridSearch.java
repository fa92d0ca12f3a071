package dd.fit.choice;

import dd.core.Progress;
import dd.prior.Pi;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Section 5.2: tunes one π and one α per state for all tables, by a loss on held-out cases. */
public final class GridSearch {
  private static final double[] ALPHAS_PER_STATE = {1, 0.5, 2, 0.25, 4, 0.1, 10, 0.03, 30};
  private static final int STEPS = 4;

  private final ToDoubleFunction<Point> loss;
  private final Progress progress;
  private final Map<Point, Double> losses = new LinkedHashMap<>();
  private final int budget;
  private Point best = new Point(1, Pi.COMPROMISE);

  /** A choice of π, and of α as a multiple of the number of states. */
  public record Point(double alphaPerState, Pi pi) {}

  private GridSearch(ToDoubleFunction<Point> loss, Progress progress, int budget) {
    this.loss = loss;
    this.progress = progress;
    this.budget = budget;
  }

  /** Tunes α, then π, then α again. A tie goes to the point tried first, the paper's compromise. */
  public static Point minimise(
      ToDoubleFunction<Point> loss, boolean tuneAlpha, boolean tunePi, Progress progress) {
    double[] alphas = tuneAlpha ? ALPHAS_PER_STATE : new double[] {1};
    List<Pi> pis = tunePi ? Pi.simplex(STEPS) : List.of();
    GridSearch search = new GridSearch(loss, progress, 2 * alphas.length + pis.size());
    search.tryAlphas(alphas);
    for (Pi pi : pis) {
      search.tryPoint(new Point(search.best.alphaPerState, pi));
    }
    search.tryAlphas(alphas);
    return search.best;
  }

  private void tryAlphas(double[] alphas) {
    for (double alpha : alphas) {
      tryPoint(new Point(alpha, best.pi));
    }
  }

  private void tryPoint(Point point) {
    if (lossAt(point) < lossAt(best)) {
      best = point;
    }
    progress.report("cross-validating", losses.size(), budget);
  }

  private double lossAt(Point point) {
    return losses.computeIfAbsent(point, loss::applyAsDouble);
  }
}
