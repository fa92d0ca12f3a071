package dd.fit.missing;

import java.util.Arrays;

/**
 * Variable elimination over one gap, laid out once for all its patterns. A workspace for one
 * thread.
 */
final class GapSolver {
  /** A product is scaled up after this many factors, before it could underflow. */
  private static final int RESCALE = 8;

  /**
   * By table and then by bucket: the values over the hidden variables, and their posterior
   * probabilities.
   */
  final double[][] posteriors;

  private final double[][] values;
  private final Gap gap;
  private final int[] sizes;

  /** By bucket: its factors, each one's entry for each joint state, and their product. */
  private final int[][] members;

  private final int[][][] entries;
  private final double[][] products;

  GapSolver(Gap gap, int[] sizes) {
    this.gap = gap;
    this.sizes = sizes;
    int tables = gap.tables.length;
    int buckets = gap.order.length;
    values = new double[tables + buckets][];
    posteriors = new double[tables + buckets][];
    members = new int[buckets][];
    entries = new int[buckets][][];
    products = new double[buckets][];
    int[][] scopes = gap.scopes.toArray(new int[tables + buckets][]);
    boolean[] used = new boolean[scopes.length];
    for (int b = 0; b < buckets; b++) {
      int[] joint = gather(b, scopes, used);
      entries[b] = new int[members[b].length][];
      for (int j = 0; j < members[b].length; j++) {
        entries[b][j] = Gap.places(joint, strides(joint, scopes[members[b][j]]), sizes);
      }
      products[b] = new double[entries[b][0].length];
      scopes[tables + b] = Arrays.copyOfRange(joint, 1, joint.length);
    }
    for (int f = 0; f < values.length; f++) {
      values[f] =
          new double
              [f < tables
                  ? gap.cells[f].length
                  : products[f - tables].length / sizes[gap.order[f - tables]]];
      posteriors[f] = new double[values[f].length];
    }
  }

  /**
   * Collects the factors that are left with a bucket's variable, and returns their variables, that
   * one first.
   */
  private int[] gather(int b, int[][] scopes, boolean[] used) {
    int[] joint = new int[gap.order.length];
    int[] found = new int[scopes.length];
    joint[0] = gap.order[b];
    int width = 1;
    int count = 0;
    for (int f = 0; f < gap.tables.length + b; f++) {
      if (!used[f] && has(scopes[f], scopes[f].length, joint[0])) {
        used[f] = true;
        found[count++] = f;
        for (int v : scopes[f]) {
          if (!has(joint, width, v)) {
            joint[width++] = v;
          }
        }
      }
    }
    members[b] = Arrays.copyOf(found, count);
    return Arrays.copyOf(joint, width);
  }

  private static boolean has(int[] variables, int size, int v) {
    for (int i = 0; i < size; i++) {
      if (variables[i] == v) {
        return true;
      }
    }
    return false;
  }

  private int[] strides(int[] joint, int[] scope) {
    int[] strides = new int[joint.length];
    for (int i = 0, stride = 1; i < scope.length; stride *= sizes[scope[i++]]) {
      for (int j = 0; j < joint.length; j++) {
        strides[j] = joint[j] == scope[i] ? stride : strides[j];
      }
    }
    return strides;
  }

  /**
   * Finds a pattern's posteriors, and returns its log-likelihood. If that is −∞, there are none.
   */
  double solve(int[] offsets, double[][] tables) {
    for (int t = 0; t < offsets.length; t++) {
      double[] table = tables[gap.tables[t]];
      int[] cells = gap.cells[t];
      for (int i = 0; i < cells.length; i++) {
        values[t][i] = table[offsets[t] + cells[i]];
      }
    }
    double log = 0;
    for (int b = 0; b < products.length && log > Double.NEGATIVE_INFINITY; b++) {
      log += sumOut(b);
    }
    if (log == Double.NEGATIVE_INFINITY) {
      return log;
    }
    // A gap is connected, so only its last message is a constant.
    posteriors[values.length - 1][0] = 1;
    for (int b = products.length - 1; b >= 0; b--) {
      distribute(b);
    }
    return log + Math.log(values[values.length - 1][0]);
  }

  /** Returns the logarithm of any scale that was taken out of the product. */
  private double sumOut(int b) {
    double[] product = products[b];
    Arrays.fill(product, 1);
    double log = 0;
    for (int j = 0; j < members[b].length; j++) {
      double[] factor = values[members[b][j]];
      int[] places = entries[b][j];
      for (int i = 0; i < product.length; i++) {
        product[i] *= factor[places[i]];
      }
      log += j % RESCALE == RESCALE - 1 || j == members[b].length - 1 ? rescale(product) : 0;
    }
    double[] message = values[gap.tables.length + b];
    int states = sizes[gap.order[b]];
    for (int e = 0, i = 0; e < message.length; e++) {
      double sum = 0;
      for (int x = 0; x < states; x++) {
        sum += product[i++];
      }
      message[e] = sum;
    }
    return log;
  }

  private static double rescale(double[] product) {
    double sum = 0;
    for (double value : product) {
      sum += value;
    }
    if (sum > 1e-10 && sum < 1e10) {
      return 0;
    }
    for (int i = 0; sum > 0 && i < product.length; i++) {
      product[i] /= sum;
    }
    return Math.log(sum);
  }

  private void distribute(int b) {
    double[] product = products[b];
    double[] message = values[gap.tables.length + b];
    double[] above = posteriors[gap.tables.length + b];
    int states = sizes[gap.order[b]];
    for (int e = 0, i = 0; e < message.length; e++) {
      double factor = message[e] < Double.MIN_NORMAL ? 0 : above[e] / message[e];
      for (int x = 0; x < states; x++) {
        product[i++] *= factor;
      }
    }
    for (int j = 0; j < members[b].length; j++) {
      double[] posterior = posteriors[members[b][j]];
      int[] places = entries[b][j];
      Arrays.fill(posterior, 0);
      for (int i = 0; i < product.length; i++) {
        posterior[places[i]] += product[i];
      }
    }
  }
}
