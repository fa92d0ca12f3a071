package dd.core.linear;

import dd.core.InputException;
import dd.core.data.TableCounts;
import dd.core.network.Shape;
import dd.core.support.Cholesky;
import dd.core.support.Factoriser;
import dd.core.support.Progressing;
import dd.core.support.Require;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A table's prior and row counts on the scale where each row has variance one: correlations R, and
 * the sampling variance α<sub>g</sub>/n<sub>g</sub> of each observed row.
 */
final class RowModel {
  /** Keeps K regular when a row is certain to be all zeros and a one, so that α is 0. */
  private static final double LEAST_ALPHA = 1e-12;

  /** A row with so little weight tells nothing, and its sampling variance could overflow. */
  private static final double LEAST_COUNT = 1e-100;

  final PriorMoments prior;
  final int rows;
  final @Nullable Terms terms;

  /** √σ·ff of each row. A row with none is known, and takes no part in the solve. */
  final double[] scales;

  /** α_f, defined by Var(p | θ) = σ·ff α_f / n_f on average; for a Dirichlet row, its total. */
  final double[] alphas;

  final int[] observed;
  final double[] noise;

  /** The place of each row in {@link #observed}, or -1. */
  final int[] places;

  final Factoriser factoriser;

  RowModel(PriorMoments prior, TableCounts counts) {
    this(prior, counts, Factoriser.OJALGO);
  }

  RowModel(PriorMoments prior, TableCounts counts, Factoriser factoriser) {
    this.factoriser = factoriser;
    Shape shape = counts.shape();
    shape.requireSame("the prior", prior.shape());
    this.prior = prior;
    rows = shape.rows();
    terms = prior.sharedTerms().map(shared -> new Terms(shape, shared)).orElse(null);
    scales = new double[rows];
    alphas = new double[rows];
    places = new int[rows];
    int size = 0;
    for (int f = 0; f < rows; f++) {
      Progressing.tick(f);
      double variance = Require.nonNegative("a prior variance", prior.covariance(f, f));
      scales[f] = Math.sqrt(variance);
      alphas[f] =
          variance == 0
              ? Double.POSITIVE_INFINITY
              : Math.max(LEAST_ALPHA, spread(prior, f) / variance - 1);
      places[f] = variance > 0 && counts.rowCount(f) > LEAST_COUNT ? size++ : -1;
    }
    observed = new int[size];
    noise = new double[size];
    for (int f = 0; f < rows; f++) {
      if (places[f] >= 0) {
        observed[places[f]] = f;
        noise[places[f]] = alphas[f] / counts.rowCount(f);
      }
    }
  }

  /** Returns the least variance that an observed row's proportions share with no other row. */
  double leastOwnVariance() {
    return (terms == null ? 0 : terms.residual()) + Arrays.stream(noise).min().orElse(1);
  }

  /**
   * Returns the fault of rows that determine one another beyond the precision of the arithmetic.
   */
  static InputException singular() {
    return InputException.tooLarge(
        "the prior makes rows determine one another, and alpha is too small beside the counts to"
            + " tell by how much; raise alpha, or give each row a share of its own in pi");
  }

  /** Returns Σ μ(1 − μ) over a row. */
  static double spread(PriorMoments prior, int row) {
    double sum = 0;
    for (int x = 0; x < prior.shape().states(); x++) {
      double mean = prior.mean(row, x);
      sum += mean * (1 - mean);
    }
    return sum;
  }

  double correlation(int f, int g) {
    double scale = scales[f] * scales[g];
    return f == g ? 1 : scale == 0 ? 0 : prior.covariance(f, g) / scale;
  }

  /** Returns R_Af: the correlations of a row with the observed rows. */
  double[] correlations(int row) {
    double[] correlations = new double[observed.length];
    for (int i = 0; i < observed.length; i++) {
      correlations[i] = correlation(row, observed[i]);
    }
    return correlations;
  }

  /**
   * Returns Rv at the rows {@code to}, for vectors v given as {@code values[i][vector]} at {@code
   * from[i]}.
   */
  double[][] correlate(int[] from, double[][] values, int[] to, int vectors) {
    double[][] result = new double[to.length][];
    if (terms == null) {
      double[] factors = new double[from.length];
      for (int j = 0; j < to.length; j++) {
        for (int i = 0; i < from.length; i++) {
          factors[i] = correlation(to[j], from[i]);
        }
        result[j] = new double[vectors];
        Cholesky.addRows(result[j], values, 0, from.length, factors, vectors);
      }
      return result;
    }
    double[][] effects = terms.gather(from, values, vectors);
    double[] coefficients = terms.columnCoefficients();
    for (int column = 0; column < effects.length; column++) {
      for (int x = 0; x < vectors; x++) {
        effects[column][x] *= coefficients[column];
      }
    }
    for (int j = 0; j < to.length; j++) {
      Progressing.tick(j);
      result[j] = terms.spread(to[j], effects, vectors);
      int same = Arrays.binarySearch(from, to[j]);
      for (int x = 0; same >= 0 && x < vectors; x++) {
        result[j][x] += terms.residual() * values[same][x];
      }
    }
    return result;
  }
}
