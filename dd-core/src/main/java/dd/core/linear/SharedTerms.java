package dd.core.linear;

/**
 * Row correlations that are a sum of non-negative terms: one that all rows share, one for each
 * parent on which two rows agree, and one for each pair of such parents. What is left of 1 belongs
 * to each row alone.
 */
@FunctionalInterface
public interface SharedTerms {
  /** In place of a parent, stands for none. */
  int NONE = -1;

  /**
   * Returns the term that two rows share when they agree on parents w and u, where w &lt; u. With w
   * = {@link #NONE} it is the term of u alone, and with both {@link #NONE} that of all rows.
   */
  double coefficient(int w, int u);
}
