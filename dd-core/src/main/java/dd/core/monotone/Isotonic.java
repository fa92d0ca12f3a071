package dd.core.monotone;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Isotonic regression on a grid: the y that minimises Σ w (y − z)² and does not fall along any
 * axis. The last axis is the fastest. Immutable.
 *
 * <p>It is exact, by recursive partitioning. The points whose y lies above the mean of z are the
 * upper set with the largest Σ w (z − mean), and the two sides are then separate problems.
 */
public final class Isotonic {
  private final int size;
  private final int[] lengths;

  /** By axis, each line of points along it. */
  private final int[][][] chains;

  /** Prepares a grid with some number of points on each axis. */
  public Isotonic(int... lengths) {
    this.lengths = lengths.clone();
    size = Arrays.stream(lengths).reduce(1, (a, b) -> a * b);
    chains = new int[lengths.length][][];
    for (int axis = lengths.length - 1, step = 1; axis >= 0; step *= lengths[axis--]) {
      int stride = step;
      int length = lengths[axis];
      chains[axis] =
          IntStream.range(0, size)
              .filter(point -> point / stride % length == 0)
              .mapToObj(first -> IntStream.range(0, length).map(i -> first + i * stride).toArray())
              .toArray(int[][]::new);
    }
  }

  int[][] chains(int axis) {
    return chains[axis];
  }

  /** Returns the regression. Values that are in order come back as they are. */
  public double[] fit(double[] values, double[] weights) {
    double[] fitted = values.clone();
    UpperSets sets = new UpperSets(lengths);
    Deque<int[]> blocks = new ArrayDeque<>();
    blocks.push(IntStream.range(0, size).toArray());
    while (!blocks.isEmpty()) {
      int[] block = blocks.pop();
      if (sets.isInOrder(block, values)) {
        continue;
      }
      // The mean is kept in two parts, since a heavy point's rounding would outweigh a light point.
      double rough = mean(block, values, weights, 0);
      double rest = mean(block, values, weights, rough);
      List<int[]> parts =
          sets.split(block, point -> weights[point] * (values[point] - rough - rest));
      if (parts.isEmpty()) {
        for (int point : block) {
          fitted[point] = rough + rest;
        }
      }
      parts.forEach(blocks::push);
    }
    return raised(fitted);
  }

  private static double mean(int[] block, double[] values, double[] weights, double origin) {
    double sum = 0;
    double mass = 0;
    for (int point : block) {
      sum += weights[point] * (values[point] - origin);
      mass += weights[point];
    }
    return sum / mass;
  }

  /**
   * Returns the least values that are in order and not below some others. This removes what
   * rounding has left.
   */
  double[] raised(double[] values) {
    double[] raised = values.clone();
    for (int[][] axis : chains) {
      for (int[] chain : axis) {
        for (int i = 1; i < chain.length; i++) {
          raised[chain[i]] = Math.max(raised[chain[i]], raised[chain[i - 1]]);
        }
      }
    }
    return raised;
  }
}
