package dd.core.linear;

import dd.core.InputException;
import dd.core.support.Text;

/** Picks the form in which a table is solved. */
final class RowSystems {
  /** The most rows with cases, and rows in all, of a prior that has no shared terms. */
  private static final int DENSE_OBSERVED = 4_000;

  private static final int DENSE_ROWS = 20_000;

  /**
   * The most work that an exact solve may take, in vectorised multiplications: some ten seconds.
   */
  private static final double EXACT_WORK = 6e10;

  /**
   * Below this, the forms that divide by a row's own variance lose the digits of its leave-one-out
   * estimate.
   */
  private static final double LEAST_OWN_VARIANCE = 1e-8;

  private RowSystems() {}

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
                    + " with cases")
            .remedy("use an MDD prior and {withCorrelation=}", "quadratic");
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
}
