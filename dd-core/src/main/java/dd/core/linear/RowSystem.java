package dd.core.linear;

/** The matrix K = R_AA + diag(α/n) of a table's observed rows A, ready to be solved. */
interface RowSystem {

  /** Keeps a strength α/v finite when the other rows determine a row. */
  double LEAST_VARIANCE = 1e-18;

  /** Returns K⁻¹b. */
  double[] solve(double[] b);

  /** Returns v_f for every row: the error variance of its estimate from the other rows alone. */
  double[] variances();

  /**
   * Returns those estimates for every row, for each of several vectors of observations, given as
   * {@code residuals[observed row][vector]}.
   */
  double[][] centres(double[][] residuals, int vectors);

  /** Brings a variance that rounding has pushed out of (0, 1] back into it. */
  static double bounded(double variance) {
    return Math.max(LEAST_VARIANCE, Math.min(1, variance));
  }
}
