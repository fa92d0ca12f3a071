package dd.core.linear;

import dd.core.InputException;
import dd.core.support.Text;

/** The matrix K = R_AA + diag(α/n) of a table's observed rows A, ready to be solved. */
interface RowSystem {
  /** The most rows with cases, and rows in all, of a prior that has no shared terms. */
  int DENSE_OBSERVED = 4_000;

  int DENSE_ROWS = 20_000;

  /**
   * The most work that an exact solve may take, in vectorised multiplications: some ten seconds.
   */
  double EXACT_WORK = 6e10;

  /** Keeps a strength α/v finite when the other rows determine a row. */
  double LEAST_VARIANCE = 1e-18;

  /**
   * Below this, the forms that divide by a row's own variance lose the digits of its leave-one-out
   * estimate.
   */
  double LEAST_OWN_VARIANCE = 1e-8;

  /** Returns K⁻¹b. */
  double[] solve(double[] b);

  /** Returns v_f for every row: the error variance of its estimate from the other rows alone. */
  double[] variances();

  /**
   * Returns those estimates for every row, for each of several vectors of observations, given as
   * {@code residuals[observed row][vector]}.
   */
  double[][] centres(double[][] residuals, int vectors);

  /** Returns the cheapest exact form, or the iterative one if none is affordable. */
  static RowSystem cheapest(RowModel model) {
    double n = model.observed.length;
    Terms terms = model.terms;
    if (terms == null) {
      if (n > DENSE_OBSERVED || model.rows > DENSE_ROWS) {
        throw InputException.tooLarge(
            "the table has "
                + Text.count(model.rows, "row")
                + ", "
                + Text.number(n)
                + " of them with cases; exact correlations and general priors are limited to "
                + Text.count(DENSE_ROWS, "row")
                + " and "
                + Text.number(DENSE_OBSERVED)
                + " with cases, so use an MDD prior and set withCorrelation to quadratic");
      }
      return new DenseSystem(model);
    }
    double empty = model.rows - n;
    double entry = 40.0 * (model.prior.shape().parents() + 1);
    double dense = n * n * n / 3 + empty * n * n / 2 + (n / 2 + empty) * n * entry;
    double rank = Math.min(terms.width(), n * terms.count());
    double lowRank = rank * rank * rank / 2 + (2 * n + model.rows) * terms.count() * terms.count();
    if (model.leastOwnVariance() < LEAST_OWN_VARIANCE) {
      if (dense > EXACT_WORK) {
        throw RowModel.singular();
      }
      return new DenseSystem(model);
    }
    if (Math.min(dense, lowRank) > EXACT_WORK) {
      return new IterativeSystem(model, terms);
    }
    return dense < lowRank ? new DenseSystem(model) : new LowRankSystem(model, terms);
  }

  /** Brings a variance that rounding has pushed out of (0, 1] back into it. */
  static double bounded(double variance) {
    return Math.max(LEAST_VARIANCE, Math.min(1, variance));
  }
}
