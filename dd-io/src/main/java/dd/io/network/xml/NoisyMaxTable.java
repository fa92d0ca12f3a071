package dd.io.network.xml;

import dd.core.InputException;
import dd.core.network.Shape;
import dd.core.support.Require;
import dd.io.network.TableValues;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Expands the parameters of GeNIe's noisy-MAX nodes into a table. */
final class NoisyMaxTable {
  private NoisyMaxTable() {}

  /**
   * Returns the cells. States run from the strongest to the absent one, so the chance of a state or
   * a weaker one is the product of that chance over the causes and the leak.
   *
   * @param strengths for each parent, the indices of its states in the order of their ranks
   * @param parameters a distribution for each rank of each parent, and then the leak
   */
  static double[] expand(Shape shape, String strengths, TableValues parameters) {
    int k = shape.states();
    int[] firsts = new int[shape.parents() + 1];
    for (int w = 0; w < shape.parents(); w++) {
      firsts[w + 1] = firsts[w] + shape.parentStates(w);
    }
    int leak = firsts[shape.parents()];
    int[] columns = columns(shape, firsts, strengths);
    double[] tails = parameters.require("its list of parameters", (leak + 1) * k);
    for (int column = 0; column <= leak; column++) {
      double[] given = Arrays.copyOfRange(tails, column * k, (column + 1) * k);
      double sum = Arrays.stream(given).map(p -> Require.nonNegative("a parameter", p)).sum();
      Require.within("the sum of a cause's parameters", sum, 0.99, 1.01);
      double tail = 0;
      for (int y = k - 1; y >= 0; y--) {
        tail += given[y];
        tails[column * k + y] = tail / sum;
      }
    }
    double[] cells = new double[shape.cells()];
    for (int row = 0; row < shape.rows(); row++) {
      double weaker = 0;
      for (int y = k - 1; y >= 0; y--) {
        double product = tails[leak * k + y];
        for (int w = 0; w < shape.parents(); w++) {
          product *= tails[columns[firsts[w] + shape.parentState(row, w)] * k + y];
        }
        cells[shape.cell(row, y)] = Math.max(0, product - weaker);
        weaker = product;
      }
    }
    return cells;
  }

  /** Returns the column of parameters for each state of each parent. */
  private static int[] columns(Shape shape, int[] firsts, String strengths) {
    int size = firsts[shape.parents()];
    if (strengths.isEmpty()) {
      return IntStream.range(0, size).toArray();
    }
    double[] ranked = TableValues.of(strengths).require("its list of strengths", size);
    int[] columns = new int[size];
    Arrays.fill(columns, -1);
    for (int w = 0; w < shape.parents(); w++) {
      for (int column = firsts[w]; column < firsts[w + 1]; column++) {
        int state = (int) ranked[column];
        if (state != ranked[column]
            || state < 0
            || state >= shape.parentStates(w)
            || columns[firsts[w] + state] >= 0) {
          throw new InputException("its strengths must list each state of each parent once");
        }
        columns[firsts[w] + state] = column;
      }
    }
    return columns;
  }
}
