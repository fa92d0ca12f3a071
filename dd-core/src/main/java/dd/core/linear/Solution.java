package dd.core.linear;

import dd.core.InputException;
import dd.core.data.TableCounts;
import dd.core.support.Factoriser;
import dd.core.support.Require;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The optimal linear estimates of a whole table, from one factorisation. They equal those of {@link
 * RowWeights#optimal}, row by row. Immutable.
 *
 * <p>With A the observed rows, R the row correlations and K = R<sub>AA</sub> + diag(α/n), the
 * estimate is θ̂<sub>f</sub> = μ + R<sub>fA</sub> K⁻¹ (p − μ), each row's residual being scaled by
 * its prior standard deviation. That is an ordinary Dirichlet update, θ̂<sub>f</sub> =
 * (m<sub>f</sub> + s<sub>f</sub> c<sub>f</sub>) / (n<sub>f</sub> + s<sub>f</sub>), whose {@link
 * #centre} c and {@link #strength} s the other rows supply.
 */
public final class Solution {
  private final TableCounts counts;
  private final RowModel model;
  private final RowSystem system;
  private final double[][] centres;

  Solution(TableCounts counts, RowModel model, RowSystem system) {
    this.counts = counts;
    this.model = model;
    this.system = system;
    int states = counts.shape().states();
    double[][] residuals = new double[model.observed.length][states];
    for (int i = 0; i < residuals.length; i++) {
      int g = model.observed[i];
      for (int x = 0; x < states; x++) {
        double proportion = counts.count(g, x) / counts.rowCount(g);
        residuals[i][x] = (proportion - model.prior.mean(g, x)) / model.scales[g];
      }
    }
    centres = system.centres(residuals, states);
    for (int f = 0; f < model.rows; f++) {
      for (int x = 0; x < states; x++) {
        centres[f][x] = model.prior.mean(f, x) + model.scales[f] * centres[f][x];
      }
    }
  }

  /**
   * Solves a table by the cheapest form that suits its size.
   *
   * @throws InputException if the prior has no {@link SharedTerms} and the table has over 20,000
   *     rows, or over 4,000 with cases; or if rows determine one another, and α/n is under about
   *     10⁻¹¹
   */
  public static Solution of(PriorMoments prior, TableCounts counts) {
    return of(new RowModel(prior, counts), counts);
  }

  /**
   * Solves a table as {@link #of} does, but never loads ojalgo, which takes longer than hundreds of
   * small solves.
   *
   * @throws InputException as {@link #of} does
   * @since 1.1
   */
  public static Solution withoutLibrary(PriorMoments prior, TableCounts counts) {
    return of(new RowModel(prior, counts, Factoriser.KERNEL), counts);
  }

  private static Solution of(RowModel model, TableCounts counts) {
    return new Solution(counts, model, RowSystems.cheapest(model));
  }

  /** Returns θ̂<sub>x|f</sub>. A row sums to one, but an entry can lie outside [0, 1]. */
  public double estimate(int row, int state) {
    double centre = centres[row][state];
    double s = strength(row);
    return Double.isInfinite(s)
        ? centre
        : (counts.count(row, state) + s * centre) / (counts.rowCount(row) + s);
  }

  /** Returns a copy of c<sub>f</sub>, the estimate of a row from the other rows alone. */
  public double[] centre(int row) {
    return centres[row].clone();
  }

  /** Returns v<sub>f</sub>, the centre's error variance as a share of the row's prior variance. */
  public double centreVariance(int row) {
    return system.variances()[row];
  }

  /**
   * Returns s<sub>f</sub> = α/v<sub>f</sub>, the strength of the centre, in cases. It is infinite
   * for a row without prior variance.
   */
  public double strength(int row) {
    return model.alphas[row] / centreVariance(row);
  }

  /** Returns the minimum MSE (14) of a row: σ<sub>·ff</sub> α/(n<sub>f</sub> + s<sub>f</sub>). */
  public double mse(int row) {
    return model.scales[row] * model.scales[row] * errorVariance(row);
  }

  private double errorVariance(int row) {
    return 1 / (1 / centreVariance(row) + counts.rowCount(row) / model.alphas[row]);
  }

  /**
   * Returns whether the table was too large for a factorisation. Its estimates then come from an
   * iterative solve, and its variances, strengths, centres and MSEs are approximate.
   */
  public boolean isApproximate() {
    return system instanceof IterativeSystem;
  }

  /** Returns the weights (13) behind a row's estimate. */
  public RowWeights weights(int row) {
    double[] solved = system.solve(model.correlations(row));
    double[] weights = new double[model.rows];
    for (int i = 0; i < solved.length; i++) {
      int g = model.observed[i];
      weights[g] = solved[i] * model.scales[row] / model.scales[g];
    }
    return RowWeights.of(weights, mse(row));
  }

  /**
   * Returns Var(Σ<sub>f</sub> u<sub>f</sub> e<sub>f</sub>), where e<sub>f</sub> is a row's
   * estimation error scaled to variance one. Errors have the covariance R − R<sub>·A</sub> K⁻¹
   * R<sub>A·</sub>, so the result is Σ u² only if the rows are independent.
   *
   * @param loadings u, one for each row
   */
  public double errorVariance(double[] loadings) {
    Require.length("the loadings", loadings.length, model.rows);
    int[] used = IntStream.range(0, model.rows).filter(f -> loadings[f] != 0).toArray();
    double[][] scaled = new double[used.length][1];
    double squares = 0;
    double magnitudes = 0;
    for (int j = 0; j < used.length; j++) {
      double u = loadings[used[j]];
      scaled[j][0] = u / Math.sqrt(errorVariance(used[j]));
      squares += u * u;
      magnitudes += Math.abs(u);
    }
    if (used.length <= 1) {
      return squares;
    }
    // Taking K⁻¹'s estimate from u first leaves a sum of squares, in which nothing cancels.
    double[][] correlated = model.correlate(used, scaled, model.observed, 1);
    double[] weights = system.solve(Arrays.stream(correlated).mapToDouble(row -> row[0]).toArray());
    int[] all =
        IntStream.range(0, model.rows)
            .filter(f -> loadings[f] != 0 || model.places[f] >= 0)
            .toArray();
    double[][] errors = new double[all.length][1];
    double variance = 0;
    for (int j = 0; j < all.length; j++) {
      int i = model.places[all[j]];
      errors[j][0] = loadings[all[j]] / Math.sqrt(errorVariance(all[j])) - (i < 0 ? 0 : weights[i]);
      variance += i < 0 ? 0 : weights[i] * weights[i] * model.noise[i];
    }
    double[][] image = model.correlate(all, errors, all, 1);
    for (int j = 0; j < all.length; j++) {
      variance += errors[j][0] * image[j][0];
    }
    return Math.max(0, Math.min(variance, magnitudes * magnitudes));
  }
}
