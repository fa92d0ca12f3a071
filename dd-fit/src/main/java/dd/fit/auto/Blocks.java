package dd.fit.auto;

import dd.core.data.TableCounts;
import dd.core.network.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Picks the rows on which a table's hyperparameters are judged. A large table gives a few blocks of
 * neighbouring rows, since rows picked at random would have too little in common to show what a
 * parent is worth. Each block sorts the parents differently, so that each parent varies in some.
 */
final class Blocks {
  /**
   * A block costs the cube of its rows, and larger ones gave the benchmark networks no better fits.
   */
  private static final int WHOLE = 96;

  private static final int SIZE = 64;
  private static final int FEWEST = 5;
  private static final int MOST = 80;

  /**
   * A table gets one more block for each so many rows, so the search grows no faster than the
   * solve.
   */
  private static final int ROWS_PER_BLOCK = 500;

  private Blocks() {}

  static List<int[]> of(TableCounts counts, int[] rows) {
    if (rows.length <= WHOLE) {
      return List.of(rows);
    }
    int count =
        Math.min(
            Math.min(MOST, FEWEST + rows.length / ROWS_PER_BLOCK), (rows.length + SIZE - 1) / SIZE);
    int size = Math.min(SIZE, rows.length / count);
    Fingerprint marks = new Fingerprint(counts, rows);
    int[] parents =
        Fingerprint.order(
            Arrays.stream(marks.parentStates)
                .mapToLong(states -> Arrays.stream(states).map(Fingerprint::mix).sum())
                .toArray());
    int[][] states =
        Arrays.stream(marks.parentStates).map(Fingerprint::order).toArray(int[][]::new);
    List<int[]> blocks = new ArrayList<>();
    // In the order of their fingerprints the rows are as good as shuffled.
    int[] left = Arrays.stream(Fingerprint.order(marks.rows)).map(i -> rows[i]).toArray();
    for (int b = 0; b < count; b++) {
      int[] block = neighbours(counts.shape(), left, size, b, parents, states);
      Arrays.sort(block);
      blocks.add(block);
      left = Arrays.stream(left).filter(row -> Arrays.binarySearch(block, row) < 0).toArray();
    }
    return blocks;
  }

  /** Narrows the rows down, a parent at a time, to those nearest the first. */
  private static int[] neighbours(
      Shape shape, int[] rows, int size, int turn, int[] parents, int[][] states) {
    int anchor = rows[0];
    int[] near = rows;
    // Whole states may never come to just the size, so the narrowing is bounded.
    for (int step = 0; near.length > size && step < 20 * shape.parents(); step++) {
      int w = parents[(turn + step) % parents.length];
      int[] tally = new int[shape.parentStates(w)];
      for (int row : near) {
        tally[shape.parentState(row, w)]++;
      }
      // Keep about a third, in whole states, starting at the anchor's.
      boolean[] kept = new boolean[tally.length];
      int count = 0;
      int first = 0;
      while (states[w][first] != shape.parentState(anchor, w)) {
        first++;
      }
      for (int i = first; count < Math.max(size, near.length / 3); i = (i + 1) % tally.length) {
        kept[states[w][i]] = true;
        count += tally[states[w][i]];
      }
      near = Arrays.stream(near).filter(row -> kept[shape.parentState(row, w)]).toArray();
    }
    return Arrays.copyOf(near, size);
  }
}
