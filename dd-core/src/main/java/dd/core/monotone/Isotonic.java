package dd.core.monotone;

import dd.core.support.Cholesky;
import dd.core.support.Progressing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.convex.ConvexSolver;

/**
 * Isotonic regression on a grid: the y that minimises Σ w (y − z)² and does not fall along any
 * axis. The last axis is the fastest. Immutable.
 */
public final class Isotonic {
  /** Above this many points the library's active set is far slower than Dykstra's method. */
  private static final int MOST_FOR_LIBRARY = 36;

  private static final int MOST_SWEEPS = 400;

  /** On a large grid, these leave a mean error of about 10⁻⁴, and more would take seconds. */
  private static final int SWEEPS_IF_LARGE = 150;

  private static final int LARGE = 1_000;

  private static final double TOLERANCE = 1e-9;

  private final int size;

  /** By axis, each line of points along it. */
  private final int[][][] chains;

  /** Prepares a grid with some number of points on each axis. */
  public Isotonic(int... lengths) {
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
  public double[] fit(double[] values, double[] weights, boolean onLibrary) {
    if (Arrays.equals(raised(values), values)) {
      return values.clone();
    }
    Optional<double[]> exact =
        onLibrary && size <= MOST_FOR_LIBRARY ? byLibrary(values, weights) : Optional.empty();
    return raised(exact.orElseGet(() -> byDykstra(values, weights)));
  }

  /**
   * Returns the least values that are in order and not below some others. This removes what a
   * solver's tolerance has left.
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

  /**
   * Solves the quadratic programme in the moves √w (y − z), whose metric is the identity. Returns
   * nothing if the library fails.
   */
  Optional<double[]> byLibrary(double[] values, double[] weights) {
    double most = Arrays.stream(weights).max().orElseThrow();
    double[] scales = Arrays.stream(weights).map(weight -> Math.sqrt(most / weight)).toArray();
    List<double[]> constraints = new ArrayList<>();
    DoubleStream.Builder slacks = DoubleStream.builder();
    for (int[][] axis : chains) {
      for (int[] chain : axis) {
        for (int i = 1; i < chain.length; i++) {
          double[] row = new double[size];
          double norm = Math.hypot(scales[chain[i - 1]], scales[chain[i]]);
          row[chain[i - 1]] = scales[chain[i - 1]] / norm;
          row[chain[i]] = -scales[chain[i]] / norm;
          constraints.add(row);
          slacks.add((values[chain[i]] - values[chain[i - 1]]) / norm);
        }
      }
    }
    double[] bounds = slacks.build().toArray();
    // A constant is in order, and so is a start that saves the search for one.
    double mean = Cholesky.dot(values, weights) / Arrays.stream(weights).sum();
    Optimisation.Result start =
        Optimisation.Result.of(
            Optimisation.State.FEASIBLE,
            IntStream.range(0, size).mapToDouble(i -> (mean - values[i]) / scales[i]).toArray());
    Optimisation.Result result =
        ConvexSolver.newBuilder()
            .objective(R064Store.FACTORY.makeIdentity(size), R064Store.FACTORY.make(size, 1))
            .inequalities(
                RawStore.wrap(constraints.toArray(new double[0][])),
                R064Store.FACTORY.column(bounds))
            .build()
            .solve(start);
    double[] found =
        IntStream.range(0, size)
            .mapToDouble(i -> values[i] + scales[i] * result.doubleValue(i))
            .toArray();
    double[] raised = raised(found);
    return result.getState().isOptimal()
            && IntStream.range(0, size).allMatch(i -> raised[i] - found[i] < TOLERANCE)
        ? Optional.of(found)
        : Optional.empty();
  }

  /**
   * Projects onto each axis's chains in turn, and first gives back what that axis took last time.
   */
  private double[] byDykstra(double[] values, double[] weights) {
    double[] current = values.clone();
    double[][] taken = new double[chains.length][size];
    double change = 1;
    int sweeps = size > LARGE ? SWEEPS_IF_LARGE : MOST_SWEEPS;
    for (int sweep = 0; sweep < sweeps && change > TOLERANCE; sweep++) {
      Progressing.tick(sweep);
      change = 0;
      for (int axis = 0; axis < chains.length; axis++) {
        change = Math.max(change, project(chains[axis], current, taken[axis], weights));
      }
    }
    return current;
  }

  /** Pools adjacent violators along each chain, and returns the largest change. */
  private static double project(int[][] axis, double[] current, double[] taken, double[] weights) {
    double[] means = new double[axis[0].length];
    double[] masses = new double[means.length];
    int[] ends = new int[means.length];
    double change = 0;
    for (int[] chain : axis) {
      int last = -1;
      for (int i = 0; i < chain.length; i++) {
        means[++last] = current[chain[i]] + taken[chain[i]];
        masses[last] = weights[chain[i]];
        for (; last > 0 && means[last - 1] > means[last]; last--) {
          masses[last - 1] += masses[last];
          means[last - 1] += (means[last] - means[last - 1]) * masses[last] / masses[last - 1];
        }
        ends[last] = i;
      }
      for (int i = 0, pool = 0; i < chain.length; pool += i++ == ends[pool] ? 1 : 0) {
        double move = current[chain[i]] - means[pool];
        change = Math.max(change, Math.abs(move));
        taken[chain[i]] += move;
        current[chain[i]] = means[pool];
      }
    }
    return change;
  }
}
