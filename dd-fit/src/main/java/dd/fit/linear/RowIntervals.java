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

/**
 * The equal-tailed intervals of the cells of a {@link LinearPosterior}.
 *
 * <p>A cell's posterior is approximated by a Beta distribution with its mean and variance, or by a
 * mixture of two if the row may be an outlier. A row with few cases is then widened to hold what a
 * logistic trend predicts for it, and a row without cases to hold the expert's value.
 */
final class RowIntervals {
  /** Below this effective sample size, a row's estimate is taken to rest on the other rows. */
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
    OutlierComponent outlier = outlier(row);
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
                fit.information().count(row, x),
                outlier.split(x, mean, variances[x], 1),
                estimate));
      } else if (outlier.share() > 0 && variances[x] > 0) {
        intervals.add(
            BetaInterval.of(outlier.split(x, mean, variances[x], doubt(row)), estimate, level));
      } else {
        intervals.add(BetaInterval.of(mean, variances[x], estimate, level));
      }
    }
    widenToTrend(row, level, intervals);
    widenToExpert(row, intervals);
    return List.copyOf(intervals);
  }

  private OutlierComponent outlier(int row) {
    int states = fit.table().shape().states();
    if (posterior.outliers == null || !fit.hasFullInformation()) {
      return OutlierComponent.none(states);
    }
    if (fit.isCautious()) {
      return OutlierComponent.of(posterior.outliers, fit.counts(), row);
    }
    return posterior.refuted == null
        ? OutlierComponent.none(states)
        : OutlierComponent.of(posterior.refuted, row, states);
  }

  /**
   * Returns the factor on the odds that the expert is wrong in a row, which lifts the prior odds to
   * {@link #DOUBT}. An expert who is right in the other rows may still be wrong in this one, so the
   * interval allows for more of that than the estimate does.
   */
  private double doubt(int row) {
    double chance = Objects.requireNonNull(resolved.guard).refutation();
    return fit.worth(row) < THIN ? 1 : Math.max(1, DOUBT * (1 - chance) / chance);
  }

  /**
   * Widens a row that rests mostly on the other rows to hold the interval of a logistic model, if
   * one fits. Shrinkage toward the other rows falls short at the end of a trend.
   */
  private void widenToTrend(int row, double level, List<Interval> intervals) {
    boolean leans = fit.worth(row) < Math.max(THIN, fit.borrowed(row));
    FittedModel model = fit.isFitted() && leans ? trend.get().orElse(null) : null;
    if (model != null) {
      double[] means = model.row(row);
      double[] variances = model.variances(row);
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

  /** Widens a row without cases to hold the expert's value, which no case has contradicted. */
  private void widenToExpert(int row, List<Interval> intervals) {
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
