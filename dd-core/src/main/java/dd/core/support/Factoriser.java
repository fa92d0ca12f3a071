package dd.core.support;

/** Who factorises a table's matrix. */
public enum Factoriser {
  /** ojalgo, up to the size at which it would be most of a fit's time. */
  OJALGO,

  /** ddnet's kernel, which loads no library. */
  KERNEL;

  private static final int LIBRARY_SIZE = 256;

  /** Factorises a matrix, reading its upper triangle alone. The caller gives up the array. */
  public Factorisation factorise(double[][] k) {
    return this == OJALGO && k.length > 0 && k.length <= LIBRARY_SIZE
        ? LibraryCholesky.of(k)
        : Cholesky.of(k);
  }
}
