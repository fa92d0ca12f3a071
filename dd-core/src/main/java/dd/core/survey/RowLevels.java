package dd.core.survey;

import dd.core.network.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * How heavy the lines of each row are, whichever states they show. A row of an oversampled group
 * has light lines, and is no less sure for that.
 *
 * <p>The model is ln w = the state's effect + each parent's effect + the row's + noise, fitted by
 * backfitting. All but the state's are random effects, and they make up the row's level.
 */
final class RowLevels {
  private static final int SWEEPS = 20;

  /** The noise is seen within rows. Where few have two lines, all that is left counts as noise. */
  private static final double PRIOR_DEGREES = 3;

  private final WeightSums sums;
  private final int states;

  /** The cells that have lines, and in each the mean of what the effects leave of ln w. */
  private final int[] cells;

  private final double[] residuals;
  private final double lines;
  private final double withinCells;

  private RowLevels(WeightSums sums) {
    this.sums = sums;
    states = sums.shape.states();
    cells = IntStream.range(0, sums.lines.length).filter(c -> sums.lines[c] > 0).toArray();
    residuals = Arrays.stream(cells).mapToDouble(c -> sums.logs[c] / sums.lines[c]).toArray();
    lines = Arrays.stream(sums.lines).sum();
    withinCells =
        Arrays.stream(cells)
            .mapToDouble(
                c -> Math.max(0, sums.squaredLogs[c] - sums.logs[c] * sums.logs[c] / sums.lines[c]))
            .sum();
  }

  /** Returns each row's level, of which only the ratios mean anything. */
  static double[] of(WeightSums sums) {
    return new RowLevels(sums).fit();
  }

  private double[] fit() {
    Shape shape = sums.shape;
    Effect state = new Effect(states, cell -> cell % states);
    List<Effect> random = new ArrayList<>();
    for (int w = 0; w < shape.parents(); w++) {
      int parent = w;
      random.add(
          new Effect(shape.parentStates(w), cell -> shape.parentState(cell / states, parent)));
    }
    if (shape.parents() > 1) {
      random.add(new Effect(shape.rows(), cell -> cell / states));
    }
    for (int sweep = 0; sweep < SWEEPS && cells.length > 0; sweep++) {
      state.refit(0);
      double noise = noise();
      // The rows' own effects come last, so that they take only what the parents cannot.
      random.stream()
          .limit(sweep < SWEEPS / 2 ? shape.parents() : random.size())
          .forEach(effect -> effect.refit(noise));
    }
    return IntStream.range(0, shape.rows())
        .mapToDouble(
            row -> Math.exp(random.stream().mapToDouble(effect -> effect.at(row * states)).sum()))
        .toArray();
  }

  private double noise() {
    double all = withinCells;
    double betweenRows = 0;
    double degrees = 0;
    for (int i = 0; i < cells.length; ) {
      double n = 0;
      double sum = 0;
      for (int row = cells[i] / states; i < cells.length && cells[i] / states == row; i++) {
        n += sums.lines[cells[i]];
        sum += sums.lines[cells[i]] * residuals[i];
        all += sums.lines[cells[i]] * residuals[i] * residuals[i];
      }
      betweenRows += sum * sum / n;
      degrees += Math.max(0, n - 1);
    }
    return (Math.max(0, all - betweenRows) + PRIOR_DEGREES * all / lines)
        / (degrees + PRIOR_DEGREES);
  }

  /** A value for each group of cells. */
  private final class Effect {
    private final IntUnaryOperator group;
    private final double[] values;

    Effect(int groups, IntUnaryOperator group) {
      this.group = group;
      values = new double[groups];
    }

    double at(int cell) {
      return values[group.applyAsInt(cell)];
    }

    /** Shrinks each group's mean by the variance between groups, which moments estimate. */
    void refit(double noise) {
      double[] sizes = new double[values.length];
      double[] totals = new double[values.length];
      for (int i = 0; i < cells.length; i++) {
        int g = group.applyAsInt(cells[i]);
        residuals[i] += values[g];
        sizes[g] += sums.lines[cells[i]];
        totals[g] += sums.lines[cells[i]] * residuals[i];
      }
      double excess = 0;
      for (int g = 0; g < values.length; g++) {
        excess += sizes[g] == 0 ? 0 : totals[g] * totals[g] / sizes[g] - noise;
      }
      double between = excess / lines;
      Arrays.setAll(
          values,
          g -> sizes[g] == 0 || between <= 0 ? 0 : totals[g] / (sizes[g] + noise / between));
      Arrays.setAll(residuals, i -> residuals[i] - at(cells[i]));
    }
  }
}
