package dd.fit.linear;

import dd.core.inference.Interval;
import dd.core.network.Shape;
import dd.core.support.Lazy;
import dd.fit.dirichlet.CautiousInterval;
import dd.fit.model.FittedModel;
import dd.fit.model.Trend;
import dd.prior.ExpertPrior;
import dd.prior.TablePrior;
import dd.prior.beta.BetaInterval;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The intervals of the rows of a {@link LinearPosterior}. */
final class RowIntervals {
  /** A row with fewer cases rests on the other rows, whatever it borrows. */
  private static final double THIN = 5;

  /** The least prior odds, in an interval, that an expert is wrong in a row that has cases. */
  private static final double DOUBT = 0.2;

  private final LinearPosterior fit;
  private final ResolvedPrior resolved;
  private final CellMoments posterior;
  private final Lazy<Optional<FittedModel>> trend;

  RowIntervals(LinearPosterior fit, ResolvedPrior resolved, CellMoments posterior) {
    this.fit = fit;
    this.resolved = resolved;
    this.posterior = posterior;
    trend = new Lazy<>(() -> Trend.of(fit.information()));
  }

  List<Interval> of(int row, double level) {
    Shape shape = fit.table().shape();
    Hump hump = hump(row);
    double[] variances = fit.variances(row);
    CautiousInterval cautious =
        fit.isCautious()
            ? new CautiousInterval(fit.worth(row), fit.borrowed(row), shape.states(), level)
            : null;
    List<Interval> intervals = new ArrayList<>(shape.states());
    for (int x = 0; x < shape.states(); x++) {
      double mean = posterior.means[shape.cell(row, x)];
      double estimate = fit.table().probability(row, x);
      if (cautious != null) {
        intervals.add(
            cautious.of(
                fit.information().count(row, x), hump.split(x, mean, variances[x], 1), estimate));
      } else if (hump.share() > 0 && variances[x] > 0) {
        intervals.add(
            BetaInterval.of(hump.split(x, mean, variances[x], doubt(row)), estimate, level));
      } else {
        intervals.add(BetaInterval.of(mean, variances[x], estimate, level));
      }
    }
    holdTrend(row, level, intervals);
    holdExpert(row, intervals);
    return List.copyOf(intervals);
  }

  private Hump hump(int row) {
    int states = fit.table().shape().states();
    if (posterior.own == null || !fit.isWorthItsCounts()) {
      return Hump.none(states);
    }
    if (fit.isCautious()) {
      return Hump.of(posterior.own, fit.counts(), row);
    }
    return posterior.refuted == null ? Hump.none(states) : Hump.of(posterior.refuted, row, states);
  }

  /**
   * The other rows cannot show that an expert is right in this one, so its interval doubts them
   * more than its estimate does.
   */
  private double doubt(int row) {
    double chance = Objects.requireNonNull(resolved.guard).refutation();
    return fit.worth(row) < THIN ? 1 : Math.max(1, DOUBT * (1 - chance) / chance);
  }

  /** A row that rests mostly on the other rows may lie further along their trend than they do. */
  private void holdTrend(int row, double level, List<Interval> intervals) {
    boolean leans = fit.worth(row) < Math.max(THIN, fit.borrowed(row));
    FittedModel law = fit.isFitted() && leans ? trend.get().orElse(null) : null;
    if (law != null) {
      double[] means = law.row(row);
      double[] variances = law.variances(row);
      for (int x = 0; x < means.length; x++) {
        Interval own = intervals.get(x);
        Interval other = BetaInterval.of(means[x], variances[x], means[x], level);
        intervals.set(
            x,
            new Interval(
                Math.min(own.lower(), other.lower()), Math.max(own.upper(), other.upper())));
      }
    }
  }

  /** What other rows show of an expert cannot refute them in a row that has no cases. */
  private void holdExpert(int row, List<Interval> intervals) {
    List<TablePrior.Part> parts = resolved.prior.parts();
    if (fit.worth(row) < 0.5
        && parts.size() > 1
        && parts.get(0).prior() instanceof ExpertPrior expert) {
      for (int x = 0; x < intervals.size(); x++) {
        Interval bounds = intervals.get(x);
        intervals.set(
            x,
            BetaInterval.holding(
                bounds.lower(), bounds.upper(), expert.means().probability(row, x)));
      }
    }
  }
}
