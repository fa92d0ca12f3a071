package dd.core.network;

import dd.core.InputException;
import dd.core.support.Require;
import dd.core.support.Text;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The size of a table: how many states the variable and each of its parents have. Rows are numbered
 * with the last parent varying fastest, and cell {@code row * states() + state} belongs to a row.
 * Immutable.
 */
public final class Shape implements Serializable {
  /** The most cells that one table may have. */
  public static final int MAX_CELLS = 1 << 25;

  private static final long serialVersionUID = 1;

  private final int states;
  private final int[] parentStates;
  private final int[] strides;
  private final int rows;

  private Shape(int states, int[] parentStates) {
    this.states = states;
    this.parentStates = parentStates;
    strides = new int[parentStates.length];
    int stride = 1;
    for (int w = parentStates.length - 1; w >= 0; w--) {
      strides[w] = stride;
      stride *= parentStates[w];
    }
    rows = stride;
  }

  /**
   * Returns the shape of a variable with the given number of states, and parents with theirs.
   *
   * @throws InputException if a number is below one, or there would be over {@link #MAX_CELLS}
   */
  public static Shape of(int states, int... parentStates) {
    double cells = Require.positive("the number of states", states);
    for (int size : parentStates) {
      cells *= Require.positive("the number of a parent's states", size);
    }
    if (cells > MAX_CELLS) {
      throw InputException.tooLarge(
          "a table with "
              + Text.count(parentStates.length, "parent")
              + " would have "
              + Text.number(cells)
              + " cells, and the limit is "
              + Text.number(MAX_CELLS)
              + "; use fewer parents or states");
    }
    return new Shape(states, parentStates.clone());
  }

  /** Returns the number of the variable's own states. */
  public int states() {
    return states;
  }

  /** Returns the number of parents. */
  public int parents() {
    return parentStates.length;
  }

  /** Returns the number of states of a parent. */
  public int parentStates(int parent) {
    return parentStates[parent];
  }

  /** Returns the number of rows: one for each combination of the parents' states. */
  public int rows() {
    return rows;
  }

  /** Returns rows times states. */
  public int cells() {
    return rows * states;
  }

  /** Returns the state that a parent has in a row. */
  public int parentState(int row, int parent) {
    return Objects.checkIndex(row, rows) / strides[parent] % parentStates[parent];
  }

  /** Returns the row in which the parents have the given states. */
  public int row(int... given) {
    Require.length("a row's parent states", given.length, strides.length);
    int row = 0;
    for (int w = 0; w < given.length; w++) {
      row += Objects.checkIndex(given[w], parentStates[w]) * strides[w];
    }
    return row;
  }

  /** Returns the index of a cell. */
  public int cell(int row, int state) {
    return Objects.checkIndex(row, rows) * states + Objects.checkIndex(state, states);
  }

  /**
   * Checks that something made for another shape fits this one.
   *
   * @throws InputException if the shapes differ
   */
  public void requireSame(String what, Shape other) {
    if (!equals(other)) {
      throw new InputException(what + " has " + other + ", but the table has " + this);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Shape that
        && states == that.states
        && Arrays.equals(parentStates, that.parentStates);
  }

  @Override
  public int hashCode() {
    return 31 * states + Arrays.hashCode(parentStates);
  }

  @Override
  public String toString() {
    return Text.count(states, "state")
        + " and parents of "
        + Arrays.toString(parentStates)
        + " states";
  }
}
