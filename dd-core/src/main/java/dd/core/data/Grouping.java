package dd.core.data;

import dd.core.network.Network;
import dd.core.support.Parallel;
import dd.core.support.Require;
import dd.core.survey.DesignEffect;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which cases belong together. Every fold keeps a group whole, or else a series; a lone series is
 * cut into blocks of time. Groups also lower what the {@linkplain Cases#count counts} are worth.
 * Immutable.
 *
 * @since 1.3
 */
public final class Grouping {
  /** Every case stands alone. */
  public static final Grouping NONE = new Grouping(null, null, null);

  private final int @Nullable [] groups;
  private final int @Nullable [] series;
  private final int @Nullable [] times;

  private Grouping(int @Nullable [] groups, int @Nullable [] series, int @Nullable [] times) {
    this.groups = groups;
    this.series = series;
    this.times = times;
  }

  /** Returns a copy in which cases with the same number form a group, as a patient's visits do. */
  public Grouping withGroups(int... numbers) {
    return new Grouping(ranks(numbers), series, times);
  }

  /** Returns a copy with each case's series, and a number that rises with its time. */
  public Grouping withTimes(int[] numbers, int[] order) {
    Require.length("the times", order.length, numbers.length);
    return new Grouping(groups, ranks(numbers), ranks(order));
  }

  private static int[] ranks(int[] numbers) {
    int[] sorted = numbers.clone();
    Arrays.sort(sorted);
    int size = 0;
    for (int number : sorted) {
      if (size == 0 || sorted[size - 1] != number) {
        sorted[size++] = number;
      }
    }
    int distinct = size;
    return Arrays.stream(numbers).map(n -> Arrays.binarySearch(sorted, 0, distinct, n)).toArray();
  }

  /** Returns each case's group, numbered from 0 without a gap. */
  public Optional<int[]> groups() {
    return Optional.ofNullable(groups).map(int[]::clone);
  }

  /** Returns what a fold keeps whole, numbered likewise: the groups, or else two or more series. */
  public Optional<int[]> units() {
    return groups()
        .or(
            () ->
                Optional.ofNullable(series)
                    .filter(all -> Arrays.stream(all).anyMatch(number -> number > 0))
                    .map(int[]::clone));
  }

  /** Returns each case's time, numbered likewise. */
  public Optional<int[]> times() {
    return Optional.ofNullable(times).map(int[]::clone);
  }

  /**
   * Divides each row by its design effect. A sample's counts already allow for its weights, so
   * there every line is one case, and the two effects multiply.
   */
  Counts discount(Counts counts, int[][] states, double[] weights, boolean sample) {
    int[] numbers = groups;
    if (numbers == null) {
      return counts;
    }
    int[] order =
        IntStream.range(0, numbers.length)
            .filter(i -> weights[i] > 0)
            .mapToLong(i -> (long) numbers[i] << Integer.SIZE | i)
            .sorted()
            .mapToInt(packed -> (int) packed)
            .toArray();
    int[] sorted = Arrays.stream(order).map(i -> numbers[i]).toArray();
    double[] sizes = Arrays.stream(order).mapToDouble(i -> sample ? 1 : weights[i]).toArray();
    Network network = counts.network();
    List<TableCounts> tables = new ArrayList<>();
    for (TableCounts table : counts.tables()) {
      Parallel.checkInterrupt();
      int v = tables.size();
      int[] cells = Arrays.stream(order).map(i -> network.cell(v, states[i])).toArray();
      double[] effects =
          DesignEffect.of(table.shape(), new DesignEffect.Lines(sorted, cells, sizes));
      tables.add(table.withRowCounts(row -> table.rowCount(row) / effects[row]));
    }
    return Counts.of(network, tables, counts.cases(), counts.missingCells())
        .withColumns(counts.columns());
  }

  void requireSize(int cases) {
    Require.length("the groups", groups == null ? cases : groups.length, cases);
    Require.length("the times", times == null ? cases : times.length, cases);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Grouping that
        && Arrays.equals(groups, that.groups)
        && Arrays.equals(series, that.series)
        && Arrays.equals(times, that.times);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(groups) + Arrays.hashCode(times);
  }
}
