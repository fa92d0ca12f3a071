package dd.core.survey;

import dd.core.network.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sums of the sampling weights w of the lines in each cell of a table, from which {@link #scales}
 * finds each row's effective sample size. Mutable.
 */
public final class WeightSums {
  /** A row is thin up to the first of these numbers of cases, and full from the second. */
  private static final double THIN = 10;

  private static final double FULL = 40;

  /** A state with less of the weight than this does not set the scale of the others. */
  private static final double COMMON = 0.1;

  /**
   * Weights that have nothing to do with the states may show so much of a design effect by chance.
   */
  private static final double CHANCE_EXCESS = 1.1;

  final Shape shape;

  /** By cell: Σ1, Σ ln w and Σ (ln w)². */
  final double[] lines;

  final double[] logs;
  final double[] squaredLogs;

  /** By cell: Σw and Σw². */
  private final double[] weights;

  private final double[] squares;

  /** Starts at zero. */
  public WeightSums(Shape shape) {
    this(shape, Stream.generate(() -> new double[shape.cells()]).limit(5).toList());
  }

  /** Takes each cell's sums of the {@link #terms}. */
  public WeightSums(Shape shape, List<double[]> sums) {
    this.shape = shape;
    lines = sums.get(0);
    logs = sums.get(1);
    squaredLogs = sums.get(2);
    weights = sums.get(3);
    squares = sums.get(4);
  }

  /** Returns the functions of w that are summed, none negative for a weight from the least up. */
  public static List<DoubleUnaryOperator> terms(double least) {
    return List.of(
        w -> 1,
        w -> Math.log(w / least),
        w -> Math.pow(Math.log(w / least), 2),
        w -> w,
        w -> w * w);
  }

  /** Adds a line with a positive weight. */
  public void add(int cell, double weight, double logWeight) {
    lines[cell]++;
    logs[cell] += logWeight;
    squaredLogs[cell] += logWeight * logWeight;
    weights[cell] += weight;
    squares[cell] += weight * weight;
  }

  /**
   * Returns the effective cases per unit of weight in each row.
   *
   * <p>A full row takes Kish's scale, Σw/Σw², or {@linkplain #excess less}. In a thin row that
   * would depend on which states its few lines happen to show, and so undo the weights: a lone line
   * would count as one case. So a thin row takes the scale of the whole table, once each row's
   * {@linkplain RowLevels level} of weight has been divided out.
   */
  public double[] scales() {
    double[] levels = RowLevels.of(this);
    double[] byState = new double[shape.states()];
    double[] squaresByState = new double[shape.states()];
    for (int cell = 0; cell < weights.length; cell++) {
      double level = levels[cell / byState.length];
      byState[cell % byState.length] += weights[cell] / level;
      squaresByState[cell % byState.length] += squares[cell] / (level * level);
    }
    double[] scales = new double[levels.length];
    if (Arrays.stream(squaresByState).sum() == 0) {
      Arrays.fill(scales, 1);
      return scales;
    }
    double pooled = pooledScale(byState, squaresByState);
    double casesPerLine = pooled * Arrays.stream(byState).sum() / Arrays.stream(lines).sum();
    for (int row = 0; row < scales.length; row++) {
      double cases = scales.length == 1 ? FULL : sum(lines, row) * casesPerLine;
      double thinness = Math.max(0, Math.min(1, (FULL - cases) / (FULL - THIN)));
      double thin = pooled / levels[row];
      double full =
          sum(squares, row) == 0
              ? thin
              : sum(weights, row) / sum(squares, row) / excess(row, byState, squaresByState);
      scales[row] = full * Math.pow(thin / full, thinness);
    }
    return scales;
  }

  /**
   * Returns how many times the variance of a row's weighted proportions is what Kish's size
   * implies, if more than once. It is, where the rarer states have the heavier lines. This is Rao
   * and Scott's mean design effect, with half a line added to each state that the table shows.
   */
  private double excess(int row, double[] byState, double[] squaresByState) {
    double[] w = Arrays.copyOfRange(weights, row * byState.length, (row + 1) * byState.length);
    double[] w2 = Arrays.copyOfRange(squares, row * byState.length, (row + 1) * byState.length);
    int[] shown = IntStream.range(0, w.length).filter(x -> byState[x] > 0).toArray();
    // A state's usual line is as much heavier than the others' as it is in the whole table.
    double level =
        sum(squares, row)
            / Arrays.stream(shown).mapToDouble(x -> w[x] * squaresByState[x] / byState[x]).sum();
    for (int x : shown) {
      double usual = level * squaresByState[x] / byState[x];
      w[x] += usual / 2;
      w2[x] += usual * usual / 2;
    }
    double total = Arrays.stream(w).sum();
    double all = Arrays.stream(w2).sum();
    double sum = 0;
    for (int x : shown) {
      double p = w[x] / total;
      sum += ((1 - p) * (1 - p) * w2[x] + p * p * (all - w2[x])) / p;
    }
    double excess =
        sum / Math.max(1, shown.length - 1) / total / (sum(squares, row) / sum(weights, row));
    return excess > CHANCE_EXCESS ? excess : 1;
  }

  /**
   * Kish's scale, or that of a common state whose lines are heavier. Were one such line to count as
   * several cases, the rows that have it would seem to differ from those that do not.
   */
  private static double pooledScale(double[] byState, double[] squaresByState) {
    double total = Arrays.stream(byState).sum();
    double scale = total / Arrays.stream(squaresByState).sum();
    for (int x = 0; x < byState.length; x++) {
      if (byState[x] >= COMMON * total) {
        scale = Math.min(scale, byState[x] / squaresByState[x]);
      }
    }
    return scale;
  }

  private double sum(double[] cells, int row) {
    return Arrays.stream(cells, row * shape.states(), (row + 1) * shape.states()).sum();
  }
}
