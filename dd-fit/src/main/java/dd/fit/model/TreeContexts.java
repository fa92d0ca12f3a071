package dd.fit.model;

import dd.core.network.Shape;
import dd.core.support.Progressing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The contexts of a table: the ways of fixing some of its parents. They are grouped by which
 * parents they fix, and in a large table limited to as many parents as can be afforded. Immutable.
 */
final class TreeContexts {
  /**
   * The most cells of all contexts, and the most steps that reading every row from them may take.
   */
  private static final double MOST_CELLS = 600_000;

  private static final double MOST_STEPS = 3e8;

  /** In rising number of parents. */
  final List<Group> groups = new ArrayList<>();

  final Shape shape;
  final int depth;
  final boolean limited;
  int size;

  /**
   * The contexts that fix the same parents. They are numbered from an offset, the last parent
   * fastest.
   */
  static final class Group {
    final int[] parents;
    final int[] strides;
    final int offset;
    final int size;

    /** The groups that fix one more parent, and the place of that parent in each. */
    final List<Group> splits = new ArrayList<>();

    final List<Integer> places = new ArrayList<>();

    Group(Shape shape, int[] parents, int offset) {
      this.parents = parents;
      this.offset = offset;
      strides = new int[parents.length];
      int stride = 1;
      for (int i = parents.length - 1; i >= 0; i--) {
        strides[i] = stride;
        stride *= shape.parentStates(parents[i]);
      }
      size = stride;
    }

    /** Returns the context of a row, given its parents' states. */
    int of(int[] given) {
      int context = offset;
      for (int i = 0; i < parents.length; i++) {
        context += given[parents[i]] * strides[i];
      }
      return context;
    }
  }

  TreeContexts(Shape shape) {
    this.shape = shape;
    int[] varying =
        IntStream.range(0, shape.parents()).filter(w -> shape.parentStates(w) > 1).toArray();
    depth = depth(shape, varying);
    limited = depth < varying.length;
    Map<List<Integer>, Group> known = new HashMap<>();
    add(new int[0]);
    for (int g = 0; g < groups.size() && groups.get(g).parents.length < depth; g++) {
      Group group = groups.get(g);
      for (int w : varying) {
        if (Arrays.binarySearch(group.parents, w) < 0) {
          int[] more =
              IntStream.concat(Arrays.stream(group.parents), IntStream.of(w)).sorted().toArray();
          group.splits.add(
              known.computeIfAbsent(Arrays.stream(more).boxed().toList(), key -> add(more)));
          group.places.add(Arrays.binarySearch(more, w));
        }
      }
    }
  }

  private Group add(int[] parents) {
    Group group = new Group(shape, parents, size);
    groups.add(group);
    size += group.size;
    return group;
  }

  /** Returns the most parents that a context can fix within the limits. */
  static int depth(Shape shape, int[] varying) {
    double[] contexts = new double[varying.length + 1];
    double[] subsets = new double[varying.length + 1];
    contexts[0] = 1;
    subsets[0] = 1;
    for (int w : varying) {
      for (int d = varying.length; d > 0; d--) {
        contexts[d] += contexts[d - 1] * shape.parentStates(w);
        subsets[d] += subsets[d - 1];
      }
    }
    int depth = 0;
    for (double cells = 1, count = 1; depth < varying.length; depth++) {
      cells += contexts[depth + 1];
      count += subsets[depth + 1];
      if (cells * shape.states() > MOST_CELLS
          || count * shape.rows() * (shape.states() + depth) > MOST_STEPS) {
        break;
      }
    }
    return depth;
  }

  int[] given(int row) {
    int[] given = new int[shape.parents()];
    Arrays.setAll(given, w -> shape.parentState(row, w));
    return given;
  }

  /** Returns how many branches a group's split has. */
  int branches(Group group, int split) {
    return shape.parentStates(parent(group, split));
  }

  int parent(Group group, int split) {
    return group.splits.get(split).parents[group.places.get(split)];
  }

  /** Returns the context that a branch of a split leads to. */
  int child(Group group, int context, int split, int state) {
    Group next = group.splits.get(split);
    int stride = next.strides[group.places.get(split)];
    int local = context - group.offset;
    return next.offset
        + (local / stride * branches(group, split) + state) * stride
        + local % stride;
  }

  /**
   * Returns the sums of a table's cells over each context; an empty array for one whose rows are
   * all zero.
   */
  double[][] sums(double[] cells) {
    int states = shape.states();
    double[][] sums = new double[size][];
    Arrays.fill(sums, new double[0]);
    for (int row = 0; row < shape.rows(); row++) {
      if (Arrays.stream(cells, row * states, (row + 1) * states).allMatch(cell -> cell == 0)) {
        continue;
      }
      Progressing.tick();
      int[] given = given(row);
      for (Group group : groups) {
        int context = group.of(given);
        sums[context] = sums[context].length > 0 ? sums[context] : new double[states];
        for (int x = 0; x < states; x++) {
          sums[context][x] += cells[row * states + x];
        }
      }
    }
    return sums;
  }
}
