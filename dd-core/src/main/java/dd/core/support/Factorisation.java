package dd.core.support;

/** A symmetric positive definite matrix K, factorised by ojalgo or by ddnet's own kernel. */
public interface Factorisation {
  /** Who factorises. */
  enum Solver {
    OJALGO,
    KERNEL;

    /** For {@code bench/run solver}, which times whole processes with each. */
    private static final String FORCED = System.getProperty("ddnet.solver", "");

    /** Factorises a matrix, reading its upper triangle alone. The caller gives up the array. */
    public Factorisation factorise(double[][] k) {
      boolean library = FORCED.isEmpty() ? this == OJALGO : FORCED.equals("ojalgo");
      return library && k.length > 0 ? LibraryCholesky.of(k) : Cholesky.of(k);
    }
  }

  /** Returns K⁻¹b. */
  double[] solve(double[] b);

  /** Returns bᵀK⁻¹b for each of the {@code width} columns b of a matrix, which it may overwrite. */
  double[] quadraticForms(double[][] columns, int width);

  /** Returns the diagonal of K⁻¹. */
  double[] inverseDiagonal();

  /** Returns K⁻¹. */
  double[][] inverse();
}
