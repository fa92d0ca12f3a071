package dd.core.monotone;

import dd.core.support.Parallel;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Splits blocks of a grid's points at their heaviest upper set, which is a minimum cut. Gains flow
 * up the order without limit, and cancel losses; what can still reach a loss at the end is the
 * lower set. The flow is found by push and relabel. A workspace for one thread.
 */
final class UpperSets {
  private final int axes;
  private final int[] strides;

  /** By point, a bit for each axis on which the next point up, or down, is in the same block. */
  private final int[] ups;

  private final int[] downs;

  /** By point and axis, what flows to the next point up. */
  private final double[] flows;

  /** A gain that has yet to flow, or a loss that has yet to be cancelled. */
  private final double[] excess;

  /** At most the number of steps to a loss; {@link #far} where none can be reached. */
  private final int[] heights;

  private final int far;

  /** A ring of points, each at most once. */
  private final int[] queue;

  private int head;
  private int waiting;

  /** Starts with the whole grid as one block. */
  UpperSets(int[] lengths) {
    int[] steps = Arrays.stream(lengths).filter(length -> length > 1).toArray();
    axes = steps.length;
    strides = new int[axes];
    far = Arrays.stream(steps).reduce(1, (a, b) -> a * b);
    ups = new int[far];
    downs = new int[far];
    for (int axis = axes - 1, stride = 1; axis >= 0; stride *= steps[axis--]) {
      strides[axis] = stride;
      for (int point = 0; point < far; point++) {
        int place = point / stride % steps[axis];
        ups[point] |= place < steps[axis] - 1 ? 1 << axis : 0;
        downs[point] |= place > 0 ? 1 << axis : 0;
      }
    }
    flows = new double[far * axes];
    excess = new double[far];
    heights = new int[far];
    queue = new int[far];
  }

  boolean isInOrder(int[] block, double[] values) {
    for (int point : block) {
      for (int bits = ups[point]; bits != 0; bits &= bits - 1) {
        if (values[point] > values[point + strides[Integer.numberOfTrailingZeros(bits)]]) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns the two new blocks, or none if the heaviest upper set is all or nothing. */
  List<int[]> split(int[] block, IntToDoubleFunction gains) {
    for (int point : block) {
      excess[point] = gains.applyAsDouble(point);
      Arrays.fill(flows, point * axes, (point + 1) * axes, 0);
    }
    for (measure(block); waiting > 0; measure(block)) {
      Parallel.checkInterrupt();
      for (int work = 0; waiting > 0 && work < 2 * block.length; work++) {
        discharge(next());
      }
    }
    int[] upper = Arrays.stream(block).filter(point -> heights[point] == far).toArray();
    if (upper.length == 0 || upper.length == block.length) {
      return List.of();
    }
    for (int point : upper) {
      for (int bits = downs[point]; bits != 0; bits &= bits - 1) {
        int axis = Integer.numberOfTrailingZeros(bits);
        if (heights[point - strides[axis]] < far) {
          downs[point] ^= 1 << axis;
          ups[point - strides[axis]] ^= 1 << axis;
        }
      }
    }
    return List.of(upper, Arrays.stream(block).filter(point -> heights[point] < far).toArray());
  }

  /** Makes the heights exact, and queues the gains that can reach a loss. */
  private void measure(int[] block) {
    waiting = 0;
    for (int point : block) {
      heights[point] = far;
      if (excess[point] < 0) {
        reach(point, 0);
      }
    }
    while (waiting > 0) {
      int point = next();
      for (int bits = downs[point]; bits != 0; bits &= bits - 1) {
        reach(point - strides[Integer.numberOfTrailingZeros(bits)], heights[point] + 1);
      }
      for (int bits = ups[point]; bits != 0; bits &= bits - 1) {
        int axis = Integer.numberOfTrailingZeros(bits);
        if (flows[point * axes + axis] > 0) {
          reach(point + strides[axis], heights[point] + 1);
        }
      }
    }
    for (int point : block) {
      if (excess[point] > 0 && heights[point] < far) {
        enqueue(point);
      }
    }
  }

  private void reach(int point, int height) {
    if (heights[point] == far) {
      heights[point] = height;
      enqueue(point);
    }
  }

  /** Pushes a gain downhill, and lifts its point if some is left. */
  private void discharge(int point) {
    int lowest = far;
    for (int bits = ups[point]; bits != 0; bits &= bits - 1) {
      int axis = Integer.numberOfTrailingZeros(bits);
      int above = point + strides[axis];
      if (heights[above] < heights[point]) {
        flows[point * axes + axis] += excess[point];
        move(point, above, excess[point]);
        return;
      }
      lowest = Math.min(lowest, heights[above]);
    }
    for (int bits = downs[point]; bits != 0 && excess[point] > 0; bits &= bits - 1) {
      int axis = Integer.numberOfTrailingZeros(bits);
      int below = point - strides[axis];
      double back = Math.min(excess[point], flows[below * axes + axis]);
      if (back > 0 && heights[below] < heights[point]) {
        flows[below * axes + axis] -= back;
        move(point, below, back);
      } else if (back > 0) {
        lowest = Math.min(lowest, heights[below]);
      }
    }
    if (excess[point] > 0) {
      heights[point] = Math.min(far, lowest + 1);
      if (heights[point] < far) {
        enqueue(point);
      }
    }
  }

  private void move(int from, int to, double amount) {
    boolean idle = excess[to] <= 0;
    excess[from] -= amount;
    excess[to] += amount;
    if (idle && excess[to] > 0) {
      enqueue(to);
    }
  }

  private void enqueue(int point) {
    queue[(head + waiting++) % far] = point;
  }

  private int next() {
    int point = queue[head];
    head = (head + 1) % far;
    waiting--;
    return point;
  }
}
