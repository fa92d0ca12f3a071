package dd.fit.auto;

import dd.core.data.TableCounts;
import dd.core.linear.PriorMoments;
import dd.core.network.Shape;
import dd.core.support.Cholesky;
import dd.core.support.Progressing;
import dd.core.support.Solver;
import dd.fit.dirichlet.SparseRow;
import dd.fit.linear.Smoothing;
import dd.prior.Correlation;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The log-likelihood of each row of a block given the other rows, summed, with its gradient. Row f
 * has the prior that its centre c_f and strength s_f give it, and neither depends on its own
 * counts.
 */
final class Criterion {
  private final int size;
  private final int states;
  private final Correlation correlation;
  private final double[][] counts;
  private final double[] totals;
  private final double[][] means;
  private final double[] scales;

  /** (p − μ)/scale, as {@code [row][state]}. */
  private final double[][] residuals;

  /** Each row's state of each parent, as {@code [parent][row]}. */
  private final int[][] given;

  /**
   * By row, the logarithm of the prior odds and likelihood of its being its own; −∞ without a
   * guard.
   */
  private final double[] logOwn;

  Criterion(
      TableCounts table,
      int[] rows,
      PriorMoments prior,
      Correlation correlation,
      IntToDoubleFunction own) {
    logOwn = Arrays.stream(rows).mapToDouble(own).toArray();
    Shape shape = table.shape();
    this.correlation = correlation;
    size = rows.length;
    states = shape.states();
    counts = new double[size][];
    totals = new double[size];
    means = new double[size][states];
    scales = new double[size];
    residuals = new double[size][states];
    given = new int[shape.parents()][size];
    for (int i = 0; i < size; i++) {
      int f = rows[i];
      counts[i] = table.row(f);
      totals[i] = table.rowCount(f);
      scales[i] = Math.sqrt(prior.covariance(f, f));
      for (int x = 0; x < states; x++) {
        means[i][x] = prior.mean(f, x);
        residuals[i][x] = (counts[i][x] / totals[i] - means[i][x]) / scales[i];
      }
      for (int w = 0; w < given.length; w++) {
        given[w][i] = shape.parentState(f, w);
      }
    }
  }

  /** Returns the criterion, and adds its derivatives to the gradient unless that is null. */
  double evaluate(Hyperparameters at, @Nullable Hyperparameters gradient) {
    Progressing.tick();
    Evaluation evaluation = new Evaluation(at);
    double value = 0;
    for (int i = 0; i < size; i++) {
      value += evaluation.row(i);
    }
    if (gradient != null) {
      evaluation.differentiate(gradient);
    }
    return value;
  }

  /** One pass forward from K to the likelihoods, and one back. */
  private final class Evaluation {
    private final double alpha;
    private final double zeros;
    private final double shortfall;

    /** γ of each pair of rows, in the upper triangle. */
    private final double[][] gammas = new double[size][];

    private final double[][] inverse;

    /** W = K⁻¹Z for the residuals Z, and the derivatives by W, both as {@code [state][row]}. */
    private final double[][] solved;

    private final double[][] bySolved = new double[states][size];
    private final double[] byDiagonal = new double[size];
    private double byLogAlpha;
    private double byLogZeros;

    private final SparseRow update = new SparseRow();
    private final double[] raw = new double[states];
    private final double[] centre = new double[states];
    private final double[] byCentre = new double[states];
    private final double[] byLogs = new double[2];

    Evaluation(Hyperparameters at) {
      alpha = Math.exp(at.logAlpha);
      zeros = Math.exp(at.logZeros);
      shortfall = correlation.shortfall(alpha);
      double[][] k = new double[size][];
      for (int i = 0; i < size; i++) {
        gammas[i] = gammas(at.shares, i);
        k[i] = correlations(i);
      }
      inverse = Solver.KERNEL.factorise(k).inverse();
      solved = new double[states][];
      double[] column = new double[size];
      for (int x = 0; x < states; x++) {
        for (int i = 0; i < size; i++) {
          column[i] = residuals[i][x];
        }
        solved[x] = timesInverse(column);
      }
    }

    private double[] gammas(double[] shares, int i) {
      double[] row = new double[size];
      Arrays.fill(row, i + 1, size, shares[0]);
      for (int w = 0; w < given.length; w++) {
        int[] values = given[w];
        // Indexing in place of a branch, which would be mispredicted half the time.
        double[] share = {shares[w + 1], 0};
        for (int j = i + 1; j < size; j++) {
          row[j] += share[-(values[i] ^ values[j]) >>> 31];
        }
      }
      return row;
    }

    private double[] correlations(int i) {
      double[] row = new double[size];
      double[] gamma = gammas[i];
      double curve = 4 * shortfall;
      row[i] = 1 + alpha / totals[i];
      for (int j = i + 1; j < size; j++) {
        row[j] = gamma[j] - curve * gamma[j] * (1 - gamma[j]);
      }
      return row;
    }

    private double[] timesInverse(double[] vector) {
      double[] product = new double[size];
      Cholesky.addRows(product, inverse, 0, size, vector, size);
      return product;
    }

    double row(int i) {
      double total = 1 / inverse[i][i];
      double noise = alpha / totals[i];
      double variance = Math.max(1e-12, total - noise);
      double sum = 0;
      for (int x = 0; x < states; x++) {
        raw[x] = means[i][x] + scales[i] * (residuals[i][x] - solved[x][i] * total);
        centre[x] =
            means[i][x] == 0 ? 0 : Smoothing.lift(raw[x], Smoothing.FLOOR * means[i][x] * variance);
        sum += centre[x];
      }
      for (int x = 0; x < states; x++) {
        centre[x] /= sum;
      }
      update.update(counts[i], totals[i], centre, alpha / variance, zeros);
      double value = update.logLikelihood(byCentre, byLogs);
      // A row pulls on the hyperparameters only as far as it is not its own.
      double odds = Math.exp(-Math.abs(value - logOwn[i]));
      double pull = (value > logOwn[i] ? 1 : odds) / (1 + odds);
      for (int x = 0; x < states; x++) {
        byCentre[x] *= pull;
      }
      byLogs[0] *= pull;
      byLogs[1] *= pull;
      differentiateRow(i, total, variance, sum);
      return Math.max(value, logOwn[i]) + Math.log(1 + odds);
    }

    private void differentiateRow(int i, double total, double variance, double sum) {
      double average = 0;
      for (int x = 0; x < states; x++) {
        average += byCentre[x] * centre[x];
      }
      double byLogVariance = -byLogs[0];
      double byTotal = 0;
      for (int x = 0; x < states; x++) {
        if (centre[x] > 0) {
          // The lifted h solves h² − ch − e² = 0.
          double lifted = centre[x] * sum;
          double floor = Smoothing.FLOOR * means[i][x] * variance;
          double byLifted = (byCentre[x] - average) / sum / (2 * lifted - raw[x]);
          byLogVariance += byLifted * 2 * floor * floor;
          double byRaw = byLifted * lifted * scales[i];
          bySolved[x][i] = -byRaw * total;
          byTotal -= byRaw * solved[x][i];
        }
      }
      double byVariance = byLogVariance / variance;
      byDiagonal[i] = -(byTotal + byVariance) * total * total;
      byLogAlpha += byLogs[0] - byVariance * alpha / totals[i];
      byLogZeros += byLogs[1];
    }

    /** Uses dK⁻¹ = −K⁻¹ dK K⁻¹, for both the diagonal of K⁻¹ and W. */
    void differentiate(Hyperparameters gradient) {
      double[][] back = new double[states][];
      for (int x = 0; x < states; x++) {
        back[x] = timesInverse(bySolved[x]);
      }
      double byShortfall = 0;
      for (int i = 0; i < size; i++) {
        double[] byK = byPairs(i, back);
        byLogAlpha += byK[i] / 2 * alpha / totals[i];
        byShortfall += toShares(i, byK, gradient.shares);
      }
      double step = 1e-4;
      gradient.logAlpha +=
          byLogAlpha
              + byShortfall * (correlation.shortfall(alpha * Math.exp(step)) - shortfall) / step;
      gradient.logZeros += byLogZeros;
    }

    /** Returns the derivative by K_ij and K_ji together, for each j ≤ i. */
    private double[] byPairs(int i, double[][] back) {
      double[] byK = new double[i + 1];
      double[] factors = new double[Math.max(size, states)];
      for (int j = 0; j < size; j++) {
        factors[j] = -2 * inverse[i][j] * byDiagonal[j];
      }
      Cholesky.addRows(byK, inverse, 0, size, factors, i + 1);
      for (int x = 0; x < states; x++) {
        factors[x] = -back[x][i];
      }
      Cholesky.addRows(byK, solved, 0, states, factors, i + 1);
      for (int x = 0; x < states; x++) {
        factors[x] = -solved[x][i];
      }
      Cholesky.addRows(byK, back, 0, states, factors, i + 1);
      return byK;
    }

    /** Adds the derivatives by the shares, and returns that by the shortfall d. */
    private double toShares(int i, double[] byK, double[] byShares) {
      double byShortfall = 0;
      double all = 0;
      for (int j = 0; j < i; j++) {
        double gamma = gammas[j][i];
        byShortfall -= byK[j] * 4 * gamma * (1 - gamma);
        byK[j] *= 1 - 4 * shortfall * (1 - 2 * gamma);
        all += byK[j];
      }
      byShares[0] += all;
      for (int w = 0; w < given.length; w++) {
        int[] values = given[w];
        double differing = 0;
        for (int j = 0; j < i; j++) {
          differing += byK[j] * (-(values[i] ^ values[j]) >>> 31);
        }
        byShares[w + 1] += all - differing;
      }
      return byShortfall;
    }
  }
}
