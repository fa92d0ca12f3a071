package dd.core.linear;

import dd.core.network.Shape;
import dd.core.support.Progressing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Shared terms as the matrix Φ of indicators: a column for each term and each state of its parents.
 * Then R = Φ C Φᵀ + r I, with the coefficients on the diagonal of C.
 */
final class Terms {
  private final Shape shape;
  private final List<Term> terms = new ArrayList<>();
  private final int[] firsts;
  private final int[] seconds;
  private final int[] strides;
  private final int[] offsets;
  private final int width;
  private final double residual;

  private record Term(int w, int u, double coefficient) {}

  Terms(Shape shape, SharedTerms shared) {
    this.shape = shape;
    double constant = shared.coefficient(SharedTerms.NONE, SharedTerms.NONE);
    // Terms are ordered by their last parent, so that neighbouring rows share a long prefix.
    terms.add(new Term(SharedTerms.NONE, SharedTerms.NONE, constant));
    for (int u = 0; u < shape.parents(); u++) {
      for (int w = SharedTerms.NONE; w < u; w++) {
        terms.add(new Term(w, u, shared.coefficient(w, u)));
      }
    }
    // A term with as many columns as there are rows is the row itself, and so part of r.
    terms.removeIf(
        term -> term.coefficient <= 1e-30 || size(term.w) * size(term.u) == shape.rows());
    firsts = new int[terms.size()];
    seconds = new int[terms.size()];
    strides = new int[terms.size()];
    offsets = new int[terms.size()];
    int columns = 0;
    double sum = 0;
    for (int t = 0; t < offsets.length; t++) {
      Term term = terms.get(t);
      firsts[t] = term.w + 1;
      seconds[t] = term.u + 1;
      strides[t] = size(term.u);
      offsets[t] = columns;
      columns += size(term.w) * size(term.u);
      sum += term.coefficient;
    }
    width = columns;
    residual = 1 - sum < 1e-14 ? 0 : 1 - sum;
  }

  private int size(int parent) {
    return parent == SharedTerms.NONE ? 1 : shape.parentStates(parent);
  }

  /** Returns the number of terms, which is the number of ones in each row of Φ. */
  int count() {
    return offsets.length;
  }

  /** Returns the number of columns of Φ. */
  int width() {
    return width;
  }

  /** Returns r, the variance that a row shares with no other. */
  double residual() {
    return residual;
  }

  double coefficient(int term) {
    return terms.get(term).coefficient;
  }

  /** Returns the coefficient of each column. */
  double[] columnCoefficients() {
    double[] coefficients = new double[width];
    for (int t = 0; t < count(); t++) {
      Arrays.fill(
          coefficients, offsets[t], t + 1 < count() ? offsets[t + 1] : width, coefficient(t));
    }
    return coefficients;
  }

  /** Returns the columns in which a row of Φ has its ones, in rising order. */
  int[] columns(int row) {
    int[] states = new int[shape.parents() + 1];
    for (int w = shape.parents() - 1, rest = row; w >= 0; w--) {
      states[w + 1] = rest % shape.parentStates(w);
      rest /= shape.parentStates(w);
    }
    int[] columns = new int[offsets.length];
    for (int t = 0; t < columns.length; t++) {
      columns[t] = offsets[t] + states[firsts[t]] * strides[t] + states[seconds[t]];
    }
    return columns;
  }

  /** Returns Φᵀv for several vectors v, given as {@code values[i][vector]} at {@code rows[i]}. */
  double[][] gather(int[] rows, double[][] values, int vectors) {
    double[][] sums = new double[width][vectors];
    for (int i = 0; i < rows.length; i++) {
      Progressing.tick(i);
      for (int column : columns(rows[i])) {
        for (int x = 0; x < vectors; x++) {
          sums[column][x] += values[i][x];
        }
      }
    }
    return sums;
  }

  /** Returns one row of Φb for several vectors b, given as {@code effects[column][vector]}. */
  double[] spread(int row, double[][] effects, int vectors) {
    double[] sum = new double[vectors];
    for (int column : columns(row)) {
      for (int x = 0; x < vectors; x++) {
        sum[x] += effects[column][x];
      }
    }
    return sum;
  }
}
