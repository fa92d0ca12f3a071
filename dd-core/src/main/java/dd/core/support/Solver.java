package dd.core.support;

/** Who factorises. */
public enum Solver {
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
