package dd.io.cases.time;

import dd.core.InputException;
import dd.core.Remark;
import dd.core.support.Text;
import dd.io.cases.meaning.Findings;
import dd.io.cases.meaning.Key;
import dd.io.cases.meaning.LineKeys;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The cases of each series in the order of their times, and the step between them. Immutable. */
public final class Timeline {
  private final LineKeys keys;
  private final List<String> texts;
  private final Moment[] moments;

  /** By case: its series, its index in {@link #moments}, and the rank of that in time. */
  private final int[] series;

  private final int[] cells;
  private final int[] ranks;

  /** By case: the one before it in its series, or -1, and how many steps before. */
  private final int[] previous;

  private final long[] gaps;
  private final @Nullable Step step;
  private final boolean isGiven;

  /**
   * Orders the cases.
   *
   * @param given the step that a network was fitted with, or the empty text to take the longest
   *     that divides every gap
   * @throws InputException for a time that is unreadable, repeated in its series, or off the step
   */
  public Timeline(LineKeys keys, String given) {
    this.keys = keys;
    texts = keys.values(Key.TIME);
    series = keys.numbers(Key.SERIES);
    cells = keys.numbers(Key.TIME);
    moments = new Moment[texts.size()];
    parse();
    long[] sorted = Arrays.stream(moments).mapToLong(Moment::value).sorted().toArray();
    int[] places =
        Arrays.stream(moments)
            .mapToInt(moment -> Arrays.binarySearch(sorted, moment.value()))
            .toArray();
    ranks = Arrays.stream(cells).map(cell -> cell < 0 ? -1 : places[cell]).toArray();
    previous = link();
    isGiven = !given.isEmpty();
    step = isGiven ? Step.parse(given) : longestStep();
    gaps = new long[cells.length];
    if (step != null) {
      Step known = step;
      moves().forEach(i -> gaps[i] = steps(i, known));
    }
  }

  private void parse() {
    int first = -1;
    for (int i = 0; i < cells.length; i++) {
      if (cells[i] >= 0 && moments[cells[i]] == null) {
        try {
          moments[cells[i]] = Moment.parse(texts.get(cells[i]));
        } catch (InputException e) {
          throw keys.at(i, e);
        }
        first = first < 0 ? i : first;
        if ((moment(i).date() == null) != (moment(first).date() == null)) {
          throw fault(
              i, "is of another kind than " + cite(first), "use either whole numbers or dates");
        }
      }
    }
  }

  private int[] link() {
    int[] timed =
        IntStream.range(0, cells.length).filter(i -> cells[i] >= 0 && series[i] >= 0).toArray();
    int[] order = sorted(sorted(timed, ranks), series);
    int[] before = new int[cells.length];
    Arrays.fill(before, -1);
    for (int k = 1; k < order.length; k++) {
      int i = order[k];
      before[i] = series[order[k - 1]] == series[i] ? order[k - 1] : -1;
      if (before[i] >= 0 && ranks[before[i]] == ranks[i]) {
        boolean named = keys.name(Key.SERIES).isPresent();
        throw fault(
            i,
            "is repeated"
                + (named
                    ? " in the series " + Text.quote(keys.values(Key.SERIES).get(series[i]))
                    : "")
                + ", after "
                + keys.place(before[i]),
            named
                ? "keep one line for each step"
                : "keep one line for each step, or say which series each line is of by"
                    + " {withSeries}");
      }
    }
    return before;
  }

  /** Sorts some cases by a key, and keeps the order of those that tie. */
  private static int[] sorted(int[] cases, int[] key) {
    return IntStream.range(0, cases.length)
        .mapToLong(k -> (long) key[cases[k]] << Integer.SIZE | k)
        .sorted()
        .mapToInt(packed -> cases[(int) packed])
        .toArray();
  }

  /** Returns the cases that have an earlier one in their series. */
  private IntStream moves() {
    return IntStream.range(0, previous.length).filter(i -> previous[i] >= 0);
  }

  private @Nullable Step longestStep() {
    for (Step.Unit unit : Step.Unit.values()) {
      if (moves().allMatch(i -> gap(i, unit) > 0)) {
        long size = moves().mapToLong(i -> gap(i, unit)).reduce(0, Timeline::divisor);
        return size == 0 ? null : new Step(size, unit);
      }
    }
    throw new IllegalStateException("times of one kind are whole numbers or seconds apart");
  }

  private static long divisor(long a, long b) {
    return b == 0 ? a : divisor(b, a % b);
  }

  private long gap(int i, Step.Unit unit) {
    return moment(previous[i]).until(moment(i), unit);
  }

  private long steps(int i, Step known) {
    long gap = gap(i, known.unit());
    if (gap <= 0 || gap % known.size() != 0) {
      throw fault(
          i,
          "is no whole number of steps after "
              + cite(previous[i])
              + ", and the network was fitted with a step of "
              + known,
          "give times at that step, or fit a network that has none");
    }
    return gap / known.size();
  }

  private Moment moment(int i) {
    return moments[cells[i]];
  }

  private String cite(int i) {
    return Text.quote(texts.get(cells[i])) + " (" + keys.place(i) + ")";
  }

  private InputException fault(int i, String words, String remedy) {
    return keys.at(
        i,
        new InputException("the time " + Text.quote(texts.get(cells[i])) + " " + words)
            .remedy(remedy));
  }

  /** Returns the case that lies just so many steps before another in its series, or -1. */
  public int before(int index, int steps) {
    int earlier = index;
    long left = steps;
    while (left > 0 && earlier >= 0) {
      left -= gaps[earlier];
      earlier = previous[earlier];
    }
    return left == 0 ? earlier : -1;
  }

  /** Returns whether a column has one state through each series, and some series shows it twice. */
  public boolean isConstant(int[] column) {
    Map<Integer, Integer> states = new HashMap<>();
    int seen = 0;
    for (int i = 0; i < series.length; i++) {
      if (column[i] >= 0) {
        Integer first = states.putIfAbsent(series[i], column[i]);
        if (first != null && first != column[i]) {
          return false;
        }
        seen++;
      }
    }
    return seen > states.size();
  }

  /** Returns for each case a number that rises with its time. */
  public int[] ranks() {
    return ranks.clone();
  }

  /** Returns the step as a network keeps it, or the empty text if no series has two lines. */
  public String step() {
    return step == null ? "" : step.toString();
  }

  /** Says which step was taken, and warns if it parts most lines from the one before. */
  public void report(Findings findings, boolean hasLags) {
    long moves = moves().count();
    long broken = moves().filter(i -> gaps[i] > 1).count();
    int count = keys.values(Key.SERIES).size();
    findings.add(
        Remark.note(
            "time-step",
            "Took "
                + (step == null
                    ? "no step"
                    : (isGiven ? "the network's step of " : "a step of ") + step)
                + " in "
                + Text.quote(keys.name(Key.TIME).orElse(""))
                + ", for "
                + Text.number(count)
                + " series. "
                + Text.count((double) (moves - broken), "line")
                + (moves - broken == 1 ? " comes" : " come")
                + " one step after another"
                + (broken == 0
                    ? "."
                    : ", and " + Text.number((double) broken) + " after a missing step.")));
    if (hasLags && (moves == 0 || 2 * broken > moves)) {
      findings.add(
          Remark.warning(
                  "broken-series",
                  "most lines have no line one step before, so their lags are missing")
              .remedy(
                  "if the times are irregular, number the lines of each series, and give that"
                      + " column to {withTime}"));
    }
  }
}
