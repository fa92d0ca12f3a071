package dd.fit.linear;

/**
 * The adjustment of a row whose linear estimate leaves [0, 1], as in section 4 of Hooper (2004). A
 * row is a range of cells.
 */
final class Clipping {
  private Clipping() {}

  static boolean isNeeded(double[] cells, int from, int to) {
    for (int cell = from; cell < to; cell++) {
      if (cells[cell] < 0) {
        return true;
      }
    }
    return false;
  }

  /** Cuts the row off at 0 and 1, and normalises it, in place. */
  static void apply(double[] cells, int from, int to) {
    double sum = 0;
    for (int cell = from; cell < to; cell++) {
      cells[cell] = Math.max(0, Math.min(1, cells[cell]));
      sum += cells[cell];
    }
    for (int cell = from; cell < to; cell++) {
      cells[cell] /= sum;
    }
  }
}
