package dd.fit.auto;

import dd.core.network.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Picks the rows on which a table's hyperparameters are judged. A large table gives a few blocks of
 * neighbouring rows, since rows picked at random would have too little in common to show what a
 * parent is worth. Each block sorts the parents differently, so that each parent varies in some.
 */
final class Blocks {
  private static final int WHOLE = 160;
  private static final int SIZE = 110;
  private static final int FEWEST = 4;
  private static final int MOST = 48;

  /**
   * A table gets one more block for each so many rows, so the search grows no faster than the
   * solve.
   */
  private static final int ROWS_PER_BLOCK = 1_000;

  private Blocks() {}

  static List<int[]> of(Shape shape, int[] rows) {
    if (rows.length <= WHOLE) {
      return List.of(rows);
    }
    int count =
        Math.min(
            Math.min(MOST, FEWEST + rows.length / ROWS_PER_BLOCK), (rows.length + SIZE - 1) / SIZE);
    int size = Math.min(SIZE, rows.length / count);
    // The seed is fixed, so that the default fit does not depend on --seed.
    SplittableRandom random = new SplittableRandom(1);
    List<int[]> blocks = new ArrayList<>();
    int[] left = rows;
    for (int b = 0; b < count; b++) {
      int[] block = neighbours(shape, left, size, b, random);
      blocks.add(block);
      left = Arrays.stream(left).filter(row -> Arrays.binarySearch(block, row) < 0).toArray();
    }
    return blocks;
  }

  /** Narrows the rows down, a parent at a time, to those nearest a random one. */
  private static int[] neighbours(
      Shape shape, int[] rows, int size, int turn, SplittableRandom random) {
    int anchor = rows[random.nextInt(rows.length)];
    int[] near = rows;
    // Whole states may never come to just the size, so the narrowing is bounded.
    for (int step = 0; near.length > size && step < 20 * shape.parents(); step++) {
      int w = (turn + step) % shape.parents();
      int[] tally = new int[shape.parentStates(w)];
      for (int row : near) {
        tally[shape.parentState(row, w)]++;
      }
      // Keep about a third, in whole states, starting at the anchor's.
      boolean[] kept = new boolean[tally.length];
      int count = 0;
      for (int x = shape.parentState(anchor, w);
          count < Math.max(size, near.length / 3);
          x = (x + 1) % tally.length) {
        kept[x] = true;
        count += tally[x];
      }
      near = Arrays.stream(near).filter(row -> kept[shape.parentState(row, w)]).toArray();
    }
    return Arrays.copyOf(near, size);
  }
}
