package dd.core.support;

import java.util.Arrays;

/**
 * A reusable run of cases, held column by column so that counting can work a table at a time.
 * Mutable, and for one thread at a time.
 */
public final class CaseBlock {
  private final int[][] columns;
  private double[] weights = new double[0];
  private long[] lines = new long[0];
  private String file = "";
  private int size;

  /** Creates an empty block for cases of the given number of variables. */
  public CaseBlock(int variables) {
    columns = new int[variables][0];
  }

  /**
   * Adds a case of weight 1 and returns its index, for the caller to fill in. A column that is
   * never filled in stays -1, which means missing.
   */
  public int append() {
    if (size == weights.length) {
      grow();
    }
    weights[size] = 1;
    lines[size] = 0;
    return size++;
  }

  /** Adds the cases of another block. */
  public void addAll(CaseBlock other) {
    while (size + other.size > weights.length) {
      grow();
    }
    System.arraycopy(other.weights, 0, weights, size, other.size);
    System.arraycopy(other.lines, 0, lines, size, other.size);
    file = size == 0 || file.equals(other.file) ? other.file : "";
    for (int v = 0; v < columns.length; v++) {
      System.arraycopy(other.columns[v], 0, columns[v], size, other.size);
    }
    size += other.size;
  }

  private void grow() {
    weights = Arrays.copyOf(weights, Math.max(4, 2 * weights.length));
    lines = Arrays.copyOf(lines, weights.length);
    for (int v = 0; v < columns.length; v++) {
      columns[v] = Arrays.copyOf(columns[v], weights.length);
      Arrays.fill(columns[v], size, weights.length, -1);
    }
  }

  /** Returns whether the block is large enough to be worth handing on. */
  public boolean isFull() {
    return (long) size * columns.length >= 1 << 16;
  }

  /** Forgets the cases and keeps the storage. */
  public void clear() {
    size = 0;
  }

  /** Returns the number of cases. */
  public int size() {
    return size;
  }

  /** Removes the cases that have a missing cell, and returns their weight. */
  public double removeIncomplete() {
    int kept = 0;
    double removed = 0;
    for (int i = 0; i < size; i++) {
      boolean complete = true;
      for (int[] column : columns) {
        complete &= column[i] >= 0;
        column[kept] = column[i];
      }
      removed += complete ? 0 : weights[i];
      weights[kept] = weights[i];
      lines[kept] = lines[i];
      kept += complete ? 1 : 0;
    }
    size = kept;
    return removed;
  }

  /** Returns the storage of each variable's states, of which the first {@link #size} are in use. */
  public int[][] columns() {
    return columns;
  }

  /** Returns the storage of the weights, of which the first {@link #size} are in use. */
  public double[] weights() {
    return weights;
  }

  /** Returns a copy of one case's states. */
  public int[] states(int index) {
    int[] states = new int[columns.length];
    for (int v = 0; v < states.length; v++) {
      states[v] = columns[v][index];
    }
    return states;
  }

  /** Returns the block's own array of each case's line, which is 0 if unknown. */
  public long[] lines() {
    return lines;
  }

  /** Returns the file that the cases are from; empty if there are several. */
  public String file() {
    return file;
  }

  /** Sets the file that the cases are from. */
  public void setFile(String name) {
    file = name;
  }
}
