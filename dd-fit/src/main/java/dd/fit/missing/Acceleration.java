package dd.fit.missing;

import dd.core.support.Cholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Anderson acceleration of EM. Each round starts from the combination of the last few rounds'
 * results whose combined change is least. That extrapolation is called a leap here.
 */
final class Acceleration {
  private static final int MEMORY = 8;

  /**
   * No cell goes under this share of what the plain round gave it, so that none is ruled out by a
   * leap.
   */
  private static final double FLOOR = 0.25;

  /** The share of the log-likelihood that a leap may lose. */
  private static final double SLACK = 1e-4;

  private final List<double[]> results = new ArrayList<>();
  private final List<double[]> changes = new ArrayList<>();
  private double least = Double.POSITIVE_INFINITY;

  /** The last round's plain result, to fall back on, or null if no leap replaced it. */
  private double @Nullable [][] passedOver;

  private double lastLogLikelihood;

  /** Returns the tables to start the next round from, given what a round started from and gave. */
  double[][] next(double[][] before, double[][] after, int[] states, double logLikelihood) {
    double[][] plain = passedOver;
    // A leap may head for any fixed point, even a saddle, so one that loses likelihood is undone.
    // The slack allows for the priors, under which EM itself may lose a little.
    if (plain != null && logLikelihood < lastLogLikelihood * (1 + SLACK) - 1) {
      results.clear();
      changes.clear();
      passedOver = null;
      return plain;
    }
    lastLogLikelihood = logLikelihood;
    double[][] leap = leap(before, after, states);
    passedOver = results.size() > 1 ? after : null;
    return leap;
  }

  private double[][] leap(double[][] before, double[][] after, int[] states) {
    double[] result = flat(after);
    double[] change = flat(before);
    for (int i = 0; i < change.length; i++) {
      change[i] = result[i] - change[i];
    }
    double size = Cholesky.dot(change, change);
    if (size > 4 * least) {
      // The leap went wrong, or the rounds are leaving a saddle; plain rounds follow either.
      results.clear();
      changes.clear();
    }
    least = results.isEmpty() ? size : Math.min(least, size);
    results.add(result);
    changes.add(change);
    if (results.size() > MEMORY) {
      results.remove(0);
      changes.remove(0);
    }
    double[] mixed = new double[result.length];
    Cholesky.addRows(
        mixed, results.toArray(new double[0][]), 0, results.size(), weights(), mixed.length);
    double[][] tables = new double[after.length][];
    for (int v = 0, at = 0; v < after.length; at += after[v++].length) {
      tables[v] =
          repaired(Arrays.copyOfRange(mixed, at, at + after[v].length), after[v], states[v]);
    }
    return tables;
  }

  /** Returns the weights that sum to one and give the shortest mix of the changes. */
  private double[] weights() {
    int size = changes.size();
    double[][] products = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = i; j < size; j++) {
        products[i][j] = Cholesky.dot(changes.get(i), changes.get(j)) * (i == j ? 1 + 1e-7 : 1);
      }
    }
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    double[] weights = Cholesky.of(products).solve(ones);
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }

  private static double[] repaired(double[] cells, double[] plain, int states) {
    for (int first = 0; first < cells.length; first += states) {
      double sum = 0;
      for (int cell = first; cell < first + states; cell++) {
        cells[cell] =
            cells[cell] > FLOOR * plain[cell] && plain[cell] > 0
                ? cells[cell]
                : FLOOR * plain[cell];
        sum += cells[cell];
      }
      for (int cell = first; cell < first + states; cell++) {
        cells[cell] /= sum;
      }
    }
    return cells;
  }

  private static double[] flat(double[][] tables) {
    double[] flat = new double[Arrays.stream(tables).mapToInt(table -> table.length).sum()];
    for (int v = 0, at = 0; v < tables.length; at += tables[v++].length) {
      System.arraycopy(tables[v], 0, flat, at, tables[v].length);
    }
    return flat;
  }
}
