package dd.fit.auto;

import dd.core.data.TableCounts;
import dd.core.linear.PriorMoments;
import dd.core.support.Cholesky;
import dd.core.support.Progressing;
import dd.fit.dirichlet.SparseRow;
import dd.fit.linear.Smoothing;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The log-likelihood of each row's counts given the other rows, summed over a table, with its
 * gradient. Row f has the prior that its centre c_f and strength s_f give it, and neither depends
 * on its own counts. The cost is linear in the rows, because the small terms that pairs of parents
 * add to R are moved into the residual variance r.
 *
 * <p>A point holds ln α, ln τ and logit ε, and then the coefficient of each of the {@link Effects}'
 * terms.
 */
final class LeaveOneRowOut {
  static final int LOG_ALPHA = 0;
  static final int LOG_ZEROS = 1;
  static final int LOGIT_CHANCE = 2;
  static final int FIRST_TERM = 3;

  /** Added to the residual variance, which keeps 1 − ℓ from cancelling away under vast counts. */
  static final double JITTER = 1e-6;

  private final Effects effects;
  private final int size;
  private final int states;
  private final double[][] counts;
  private final double[] totals;
  private final double[][] means;
  private final double[] scales;

  /** z = (p − μ)/scale, by row and state. */
  private final double[][] residuals;

  /** By row, the log-likelihood of its counts if it is an outlier. */
  private final double[] logOutlier;

  LeaveOneRowOut(
      TableCounts table, Effects effects, PriorMoments prior, IntToDoubleFunction outlier) {
    this.effects = effects;
    size = effects.rows.length;
    states = table.shape().states();
    logOutlier = Arrays.stream(effects.rows).mapToDouble(outlier).toArray();
    counts = new double[size][];
    totals = new double[size];
    means = new double[size][states];
    scales = new double[size];
    residuals = new double[size][states];
    for (int i = 0; i < size; i++) {
      int f = effects.rows[i];
      counts[i] = table.row(f);
      totals[i] = table.rowCount(f);
      scales[i] = Math.sqrt(prior.covariance(f, f));
      for (int x = 0; x < states; x++) {
        means[i][x] = prior.mean(f, x);
        residuals[i][x] = (counts[i][x] / totals[i] - means[i][x]) / scales[i];
      }
    }
  }

  /** Returns the criterion, and fills in its derivatives unless the gradient is null. */
  double evaluate(double[] point, double @Nullable [] gradient) {
    Progressing.tick();
    Evaluation evaluation = new Evaluation(point);
    double value = 0;
    for (int i = 0; i < size; i++) {
      value += evaluation.row(i);
    }
    if (gradient != null) {
      evaluation.differentiate(gradient);
    }
    return value;
  }

  /**
   * The criterion at one point, and its gradient by reverse-mode differentiation. With P_f = 1/(r +
   * α/n_f), the effects have the covariance Σ = (C⁻¹ + Φᵀ P Φ)⁻¹ and the mean b = Σ Φᵀ P z. A name
   * that starts with "by" is the criterion's derivative by the rest of the name.
   */
  private final class Evaluation {
    private final double[] point;
    private final double alpha;
    private final double zeros;
    private final double chance;
    private final double residualVariance;
    private final double[] precisions = new double[size];
    private final double[][] sigma;
    private final double[][] b;

    /** Σ, b and the derivative by b, for the {@link Effects}' combinations. */
    private final double[][] combinedSigma;

    private final double[][] combinedB;
    private final double[][] byB = new double[effects.byRow.width()][states];

    private final double[] byH = new double[size];
    private final double[] byPrecision = new double[size];
    private final double[] byPoint;
    private double byResidualVariance;

    private final SparseRow update = new SparseRow();
    private final double[] gaps = new double[states];
    private final double[] raw = new double[states];
    private final double[] centre = new double[states];
    private final double[] byCentre = new double[states];
    private final double[] byLogs = new double[2];

    Evaluation(double[] point) {
      this.point = point;
      byPoint = new double[point.length];
      alpha = Math.exp(point[LOG_ALPHA]);
      zeros = Math.exp(point[LOG_ZEROS]);
      chance = 1 / (1 + Math.exp(-point[LOGIT_CHANCE]));
      double rest = 1 + JITTER;
      for (int t = FIRST_TERM; t < point.length; t++) {
        rest -= point[t];
      }
      residualVariance = rest;
      double[][] gathered = new double[byB.length][states];
      for (int i = 0; i < size; i++) {
        precisions[i] = 1 / (residualVariance + alpha / totals[i]);
        effects.byRow.gather(i, precisions[i], residuals[i], gathered);
      }
      double[][] m = effects.gram(precisions);
      for (int j = 0; j < m.length; j++) {
        m[j][j] += 1 / coefficient(j);
      }
      sigma = Cholesky.of(m).inverse();
      b = times(sigma, effects.byColumn(gathered));
      combinedSigma = effects.byCombinations(sigma);
      combinedB = effects.byCombination(b);
    }

    private double coefficient(int column) {
      return Math.max(1e-12, point[FIRST_TERM + effects.terms[column]]);
    }

    /** Fills in z_f − t_f, where t_f = φ b is the row's fitted value. */
    private void findGaps(int i) {
      effects.byRow.spread(i, combinedB, gaps);
      for (int x = 0; x < states; x++) {
        gaps[x] = residuals[i][x] - gaps[x];
      }
    }

    /** With h = φ Σ φᵀ and ℓ = h P: c = z − (z − t)/(1 − ℓ), and v = h/(1 − ℓ) + r. */
    double row(int i) {
      double h = effects.byRow.quadratic(i, combinedSigma);
      double inflation = 1 / Math.max(JITTER / 2, 1 - h * precisions[i]);
      double variance = h * inflation + residualVariance;
      findGaps(i);
      double sum = 0;
      for (int x = 0; x < states; x++) {
        raw[x] = means[i][x] + scales[i] * (residuals[i][x] - gaps[x] * inflation);
        centre[x] =
            means[i][x] == 0 ? 0 : Smoothing.lift(raw[x], Smoothing.FLOOR * means[i][x] * variance);
        sum += centre[x];
      }
      for (int x = 0; x < states; x++) {
        centre[x] /= sum;
      }
      update.update(counts[i], totals[i], centre, alpha / variance, zeros);
      double shared = update.logLikelihood(byCentre, byLogs);
      double outlier = logOutlier[i] + point[LOGIT_CHANCE];
      double odds = Math.exp(-Math.abs(shared - outlier));
      // A row's gradient in α, π and τ is weighted by the probability that it is no outlier.
      double pull = (shared > outlier ? 1 : odds) / (1 + odds);
      byPoint[LOG_ALPHA] += pull * byLogs[0];
      byPoint[LOG_ZEROS] += pull * byLogs[1];
      byPoint[LOGIT_CHANCE] += 1 - pull - chance;
      differentiateRow(i, pull, h, inflation, sum);
      return Math.max(shared, outlier) + Math.log((1 + odds) * (1 - chance));
    }

    private void differentiateRow(int i, double pull, double h, double inflation, double sum) {
      double variance = h * inflation + residualVariance;
      double average = Cholesky.dot(byCentre, centre);
      double byLogVariance = -pull * byLogs[0];
      double byInflation = 0;
      double[] byRaw = byCentre;
      for (int x = 0; x < states; x++) {
        // The lifted value y solves y² − cy − e² = 0.
        double lifted = centre[x] * sum;
        double floor = Smoothing.FLOOR * means[i][x] * variance;
        double byLifted =
            lifted == 0 ? 0 : pull * (byCentre[x] - average) / sum / (2 * lifted - raw[x]);
        byLogVariance += byLifted * 2 * floor * floor;
        byRaw[x] = byLifted * lifted;
        byInflation -= byRaw[x] * scales[i] * gaps[x];
      }
      effects.byRow.gather(i, scales[i] * inflation, byRaw, byB);
      double byVariance = byLogVariance / variance;
      double byLeverage = (byInflation + byVariance * h) * inflation * inflation;
      byResidualVariance += byVariance;
      byH[i] = byVariance * inflation + byLeverage * precisions[i];
      byPrecision[i] = byLeverage * h;
    }

    /** Uses dΣ = −Σ dM Σ, for both h and b. */
    void differentiate(double[] gradient) {
      double[][] u = times(sigma, effects.byColumn(byB));
      double[][] through = times(sigma, times(effects.gram(byH), sigma));
      double[][] combinedU = effects.byCombination(u);
      double[][] combinedThrough = effects.byCombinations(through);
      for (int i = 0; i < size; i++) {
        findGaps(i);
        effects.byRow.spread(i, combinedU, raw);
        double all =
            byPrecision[i] + Cholesky.dot(raw, gaps) - effects.byRow.quadratic(i, combinedThrough);
        double byNoise = -all * precisions[i] * precisions[i];
        byResidualVariance += byNoise;
        byPoint[LOG_ALPHA] += byNoise * alpha / totals[i];
      }
      for (int j = 0; j < b.length; j++) {
        byPoint[FIRST_TERM + effects.terms[j]] +=
            (through[j][j] + Cholesky.dot(u[j], b[j])) / (coefficient(j) * coefficient(j));
      }
      Arrays.setAll(gradient, k -> byPoint[k] - (k < FIRST_TERM ? 0 : byResidualVariance));
    }
  }

  private static double[][] times(double[][] a, double[][] b) {
    double[][] product = new double[a.length][b[0].length];
    for (int i = 0; i < a.length; i++) {
      Cholesky.addRows(product[i], b, 0, b.length, a[i], b[0].length);
    }
    return product;
  }
}
