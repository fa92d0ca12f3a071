package dd.bench;

import dd.core.support.Cholesky;
import dd.core.support.Text;
import org.ojalgo.matrix.store.R064Store;

/**
 * Times what a dense solve needs, a factorisation and an inverse, in ddnet's kernel and in ojalgo.
 */
final class Kernel {
  private Kernel() {}

  static void run() {
    Markdown.header("rows", "repeats", "ddnet, s", "ojalgo, s");
    // The search for a prior makes many small solves, and a large table one big one.
    for (int[] trial : new int[][] {{12, 20_000}, {100, 1_000}, {2_000, 1}}) {
      long ours = 0;
      long theirs = 0;
      for (int repeat = 0; repeat < trial[1]; repeat++) {
        double[][] k = matrix(trial[0]);
        R064Store store = R064Store.FACTORY.make(k.length, k.length);
        for (int cell = 0; cell < k.length * k.length; cell++) {
          store.set(cell, k[cell % k.length][cell / k.length]);
        }
        long start = System.nanoTime();
        org.ojalgo.matrix.decomposition.Cholesky<Double> library =
            org.ojalgo.matrix.decomposition.Cholesky.R064.make(store);
        library.decompose(store);
        double expected = library.getInverse().doubleValue(0, 0);
        long middle = System.nanoTime();
        double found = Cholesky.of(k).inverse()[0][0];
        ours += System.nanoTime() - middle;
        theirs += middle - start;
        if (Math.abs(found - expected) > 1e-9) {
          throw new IllegalStateException("the inverses differ: " + found + " and " + expected);
        }
      }
      Markdown.row(Text.number(trial[0]), Text.number(trial[1]), ours / 1e9, theirs / 1e9);
    }
  }

  /** Returns K for rows whose parents are the bits of their number. */
  private static double[][] matrix(int rows) {
    double[][] k = new double[rows][rows];
    for (int f = 0; f < rows; f++) {
      for (int g = 0; g < rows; g++) {
        k[f][g] = f == g ? 1.5 : 0.75 - Integer.bitCount(f ^ g) / 24.0;
      }
    }
    return k;
  }
}
