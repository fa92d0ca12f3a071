package dd.core.linear;

import dd.core.support.Factorisation;
import dd.core.support.Progressing;
import java.util.Arrays;

/** Factorises M, leaving out the columns that no observed row has. */
final class LowRankSystem extends TermSystem {
  /** The place of each column of Φ in M, or -1. */
  private final int[] places;

  private final int rank;
  private final Factorisation factor;
  private final double[] variances;

  LowRankSystem(RowModel model, Terms terms) {
    super(model, terms);
    places = new int[terms.width()];
    for (int row : model.observed) {
      for (int column : terms.columns(row)) {
        places[column] = 1;
      }
    }
    int size = 0;
    for (int column = 0; column < places.length; column++) {
      places[column] = places[column] == 1 ? size++ : -1;
    }
    rank = size;
    factor = model.factoriser.factorise(effectPrecision());
    variances = leaveOneOutVariances();
  }

  private int[] placesOf(int row) {
    int[] columns = terms.columns(row);
    for (int t = 0; t < columns.length; t++) {
      columns[t] = places[columns[t]];
    }
    return columns;
  }

  private double[][] effectPrecision() {
    double[][] m = new double[rank][rank];
    double[] coefficients = terms.columnCoefficients();
    for (int column = 0; column < places.length; column++) {
      if (places[column] >= 0) {
        m[places[column]][places[column]] = 1 / coefficients[column];
      }
    }
    // Rows in turn share their first terms, whose pairs are added once for all of them.
    double[] waiting = new double[terms.count()];
    int[] previous = null;
    for (int i = 0; i < precisions.length && waiting.length > 0; i++) {
      Progressing.tick(i);
      int[] ones = placesOf(model.observed[i]);
      if (previous != null) {
        addPairs(m, previous, Arrays.mismatch(previous, ones), waiting);
      }
      waiting[ones.length - 1] += precisions[i];
      previous = ones;
    }
    if (previous != null) {
      addPairs(m, previous, 0, waiting);
    }
    for (int j = 0; j < rank; j++) {
      for (int k = 0; k < j; k++) {
        m[k][j] = m[j][k];
        m[j][k] = 0;
      }
    }
    return m;
  }

  /**
   * Adds to the lower triangle the pairs that end in each term from some first one on, and hands
   * their weight to the term before.
   */
  private static void addPairs(double[][] m, int[] ones, int first, double[] waiting) {
    for (int t = ones.length - 1; first >= 0 && t >= first; t--) {
      double[] row = m[ones[t]];
      double weight = waiting[t];
      for (int s = 0; s <= t; s++) {
        row[ones[s]] += weight;
      }
      waiting[t] = 0;
      if (t > 0) {
        waiting[t - 1] += weight;
      }
    }
  }

  private double[] leaveOneOutVariances() {
    double[][] covariance = factor.inverse();
    double[] result = new double[model.rows];
    // h_f = φ M⁻¹ φᵀ is summed term by term, and a row keeps the sums that it shares with the last.
    double[] partial = new double[terms.count() + 1];
    int[] previous = null;
    for (int f = 0; f < model.rows; f++) {
      Progressing.tick(f);
      int[] ones = placesOf(f);
      int shared = previous == null ? 0 : Arrays.mismatch(previous, ones);
      for (int t = shared; t >= 0 && t < ones.length; t++) {
        partial[t + 1] =
            partial[t]
                + (ones[t] < 0 ? terms.coefficient(t) : increment(covariance[ones[t]], ones, t));
      }
      previous = ones;
      double h = partial[ones.length];
      int i = model.places[f];
      double unexplained = i < 0 ? 1 : Math.max(1e-16, 1 - h * precisions[i]);
      result[f] = RowSystem.bounded(h / unexplained + terms.residual());
    }
    return result;
  }

  private static double increment(double[] covariances, int[] ones, int t) {
    double sum = 0;
    for (int s = 0; s < t; s++) {
      sum += ones[s] < 0 ? 0 : covariances[ones[s]];
    }
    return 2 * sum + covariances[ones[t]];
  }

  @Override
  double[] solveEffects(double[] b) {
    double[] packed = new double[rank];
    for (int column = 0; column < places.length; column++) {
      if (places[column] >= 0) {
        packed[places[column]] = b[column];
      }
    }
    double[] solved = factor.solve(packed);
    double[] effects = new double[places.length];
    for (int column = 0; column < places.length; column++) {
      effects[column] = places[column] < 0 ? 0 : solved[places[column]];
    }
    return effects;
  }

  @Override
  public double[] variances() {
    return variances;
  }
}
