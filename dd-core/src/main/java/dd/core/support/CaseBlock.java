package dd.core.support;

import java.util.Arrays;

/**
 * A reusable run of cases, held column by column so that counting can work a table at a time.
 * Mutable, and for one thread at a time.
 */
public final class CaseBlock {
  private final int[][] columns;
  private double[] weights = new double[0];
  private int size;

  /** Creates an empty block for cases of the given number of variables. */
  public CaseBlock(int variables) {
    columns = new int[variables][0];
  }

  /** Appends a case: a state index for each variable, or -1 where it is missing. */
  public void add(int[] states, double weight) {
    if (size == weights.length) {
      grow();
    }
    int at = size++;
    for (int v = 0; v < columns.length; v++) {
      columns[v][at] = states[v];
    }
    weights[at] = weight;
  }

  private void grow() {
    weights = Arrays.copyOf(weights, Math.max(4, 2 * size));
    for (int v = 0; v < columns.length; v++) {
      columns[v] = Arrays.copyOf(columns[v], weights.length);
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
    int all = size;
    double removed = 0;
    size = 0;
    for (int i = 0; i < all; i++) {
      int[] states = states(i);
      if (Arrays.stream(states).anyMatch(state -> state < 0)) {
        removed += weights[i];
      } else {
        add(states, weights[i]);
      }
    }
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
}
