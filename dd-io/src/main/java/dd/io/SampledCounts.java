package dd.io;

import dd.core.data.Cases;
import dd.core.data.Counts;
import dd.core.data.Grouping;
import dd.core.network.Network;
import dd.core.support.CaseBlock;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The counts of all the data, with as many of its cases as suit a check of the arcs. One reading
 * gives both, in memory that does not grow.
 *
 * @param sample all the cases, or a random choice of 50,000 lines, which is the same in every run.
 *     It has none of those that came as saved counts
 * @since 1.3
 */
public record SampledCounts(Counts counts, Cases sample) {
  private static final int MOST_LINES = 50_000;

  /** A large network gets fewer lines. */
  private static final int MOST_CELLS = 2_000_000;

  /**
   * Reads the data.
   *
   * @throws dd.core.InputException as {@link DataReader#count} does
   */
  public static SampledCounts read(DataReader reader, Network network) {
    Reservoir lines = new Reservoir(Math.min(MOST_LINES, MOST_CELLS / network.size()));
    return DataPass.run(
        reader, network, false, pass -> of(Gathering.counts(pass, lines::add), lines, pass));
  }

  private static SampledCounts of(Counts counts, Reservoir lines, DataPass pass) {
    Cases.Builder sample = Cases.builder(counts.network());
    for (int i = 0; i < Math.min(lines.seen, lines.weights.length); i++) {
      sample.add(lines.states[i], lines.weights[i]);
    }
    Cases cases = sample.build();
    Grouping grouping =
        pass.grouping()
            .units()
            .map(
                all ->
                    Grouping.NONE.withGroups(
                        Arrays.stream(lines.numbers, 0, cases.size())
                            .mapToInt(i -> all[(int) i])
                            .toArray()))
            .orElse(Grouping.NONE);
    return new SampledCounts(
        counts, (pass.rules.sampled ? cases.asSample() : cases).withGrouping(grouping));
  }

  /** Gives each line the same chance to be kept. */
  private static final class Reservoir {
    final int[][] states;
    final double[] weights;
    final long[] numbers;
    final SplittableRandom random = new SplittableRandom(1);
    long seen;

    Reservoir(int size) {
      states = new int[size][];
      weights = new double[size];
      numbers = new long[size];
    }

    void add(CaseBlock block) {
      for (int i = 0; i < block.size(); i++, seen++) {
        long place = seen < states.length ? seen : random.nextLong(seen + 1);
        if (place < states.length) {
          states[(int) place] = block.states(i);
          numbers[(int) place] = seen;
          weights[(int) place] = block.weights()[i];
        }
      }
    }
  }
}
