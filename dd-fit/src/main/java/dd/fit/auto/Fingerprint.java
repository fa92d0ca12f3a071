package dd.fit.auto;

import dd.core.data.TableCounts;
import dd.core.network.Shape;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Numbers that tell a table's parents, their states and its rows apart by their counts alone.
 * Whatever is picked by these, and not by position, does not depend on the order of variables,
 * parents or states.
 */
final class Fingerprint {
  /**
   * Each round lets a state differ by the rows that it occurs in; three separate all but true
   * twins.
   */
  private static final int ROUNDS = 3;

  /** By parent and state. */
  final long[][] parentStates;

  /** By place in the rows given. */
  final long[] rows;

  Fingerprint(TableCounts counts, int[] observed) {
    Shape shape = counts.shape();
    long[][] marks = blank(shape);
    rows = new long[observed.length];
    for (int round = 0; round < ROUNDS; round++) {
      long[][] next = blank(shape);
      for (int i = 0; i < observed.length; i++) {
        rows[i] = pass(counts, observed[i], marks, next);
      }
      marks = next;
    }
    parentStates = Arrays.copyOf(marks, shape.parents());
  }

  /** Returns zeros for the states of each parent, and last for the variable's own. */
  private static long[][] blank(Shape shape) {
    long[][] marks = new long[shape.parents() + 1][];
    Arrays.setAll(
        marks, w -> new long[w < shape.parents() ? shape.parentStates(w) : shape.states()]);
    return marks;
  }

  /** Sums stand in for sets, since they do not depend on the order. */
  private static long pass(TableCounts counts, int row, long[][] marks, long[][] next) {
    Shape shape = counts.shape();
    int own = shape.parents();
    long mark = 0;
    for (int w = 0; w < own; w++) {
      mark += mix(marks[w][shape.parentState(row, w)] + shape.parentStates(w));
    }
    for (int x = 0; x < shape.states(); x++) {
      mark +=
          counts.count(row, x) == 0
              ? 0
              : mix(marks[own][x] ^ Double.doubleToLongBits(counts.count(row, x)));
    }
    for (int w = 0; w < own; w++) {
      next[w][shape.parentState(row, w)] += mix(mark);
    }
    for (int x = 0; x < shape.states(); x++) {
      next[own][x] +=
          counts.count(row, x) == 0 ? 0 : mix(mark ^ Double.doubleToLongBits(counts.count(row, x)));
    }
    return mix(mark);
  }

  /** Returns the number of a whole table. */
  static long of(TableCounts counts) {
    return Arrays.stream(new Fingerprint(counts, counts.observedRows()).rows).sum();
  }

  /** Returns the indices of some numbers, in the order of those. */
  static int[] order(long[] marks) {
    return IntStream.range(0, marks.length)
        .boxed()
        .sorted(Comparator.comparingLong(i -> marks[i]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  static long mix(long value) {
    long z = (value ^ (value >>> 31) ^ 0x2545F4914F6CDD1DL) * 0x9E3779B97F4A7C15L;
    z = (z ^ (z >>> 29)) * 0xD6E8FEB86659FD93L;
    return z ^ (z >>> 32);
  }
}
