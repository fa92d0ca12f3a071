package dd.core.support;

/** A symmetric positive definite matrix K, factorised by ojalgo or by ddnet's own kernel. */
public interface Factorisation {
  /** Returns K⁻¹b. */
  double[] solve(double[] b);

  /** Returns bᵀK⁻¹b for each of the {@code width} columns b of a matrix, which it may overwrite. */
  double[] quadraticForms(double[][] columns, int width);

  /** Returns the diagonal of K⁻¹. */
  double[] inverseDiagonal();

  /** Returns K⁻¹. */
  double[][] inverse();
}
