package dd.core.network;

import dd.core.InputException;
import dd.core.support.Text;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The arcs between variables, checked to form an acyclic graph, and the shapes of their tables. */
final class Structure implements Serializable {
  private static final long serialVersionUID = 1;

  final List<Variable> variables;
  final Map<String, Integer> indices = new HashMap<>();
  final int[][] parents;
  final int[] order;
  final @Nullable Shape[] shapes;

  Structure(List<Variable> variables) {
    if (variables.isEmpty()) {
      throw new InputException("the network has no variables");
    }
    this.variables = List.copyOf(variables);
    for (Variable variable : variables) {
      if (indices.put(variable.name(), indices.size()) != null) {
        throw new InputException(
            "the variable " + Text.quote(variable.name()) + " is declared twice; keep one");
      }
    }
    parents = new int[variables.size()][];
    for (int v = 0; v < parents.length; v++) {
      parents[v] = parentsOf(variables.get(v));
    }
    order = topologicalOrder();
    shapes = new Shape[parents.length];
    long cells = 0;
    for (int v = 0; v < parents.length; v++) {
      Shape shape = shapeOf(v);
      shapes[v] = shape;
      cells += shape == null ? 0 : shape.cells();
      if (cells > Network.MAX_CELLS) {
        throw InputException.tooLarge(
            "the tables up to that of "
                + Text.quote(variables.get(v).name())
                + " have "
                + Text.number((double) cells)
                + " cells, and the limit for a network is "
                + Text.number(Network.MAX_CELLS)
                + "; use fewer parents or states");
      }
    }
  }

  private int[] parentsOf(Variable variable) {
    int[] result = new int[variable.parents().size()];
    for (int w = 0; w < result.length; w++) {
      String name = variable.parents().get(w);
      Integer index = indices.get(name);
      if (index == null) {
        throw new InputException(
            "the parent "
                + Text.quote(name)
                + " of "
                + Text.quote(variable.name())
                + " is not a variable; declare it, or correct the name");
      }
      result[w] = index;
    }
    return result;
  }

  /** Returns null while the states of the variable or of a parent are still to come. */
  private @Nullable Shape shapeOf(int v) {
    int states = variables.get(v).states().size();
    boolean known = states > 0;
    int[] sizes = new int[parents[v].length];
    for (int w = 0; w < sizes.length; w++) {
      sizes[w] = variables.get(parents[v][w]).states().size();
      known &= sizes[w] > 0;
    }
    try {
      return known ? Shape.of(states, sizes) : null;
    } catch (InputException e) {
      throw e.at("variable " + Text.quote(variables.get(v).name()));
    }
  }

  /** Searches depth first with a stack of its own, since a chain may outgrow the thread's. */
  private int[] topologicalOrder() {
    int size = parents.length;
    int[] sorted = new int[size];
    int[] path = new int[size];
    int[] nextParent = new int[size];
    boolean[] entered = new boolean[size];
    boolean[] placed = new boolean[size];
    int count = 0;
    for (int start = 0; start < size; start++) {
      int depth = 0;
      if (!entered[start]) {
        entered[start] = true;
        path[depth++] = start;
      }
      while (depth > 0) {
        int v = path[depth - 1];
        if (nextParent[v] == parents[v].length) {
          placed[v] = true;
          sorted[count++] = v;
          depth--;
          continue;
        }
        int parent = parents[v][nextParent[v]++];
        if (!entered[parent]) {
          entered[parent] = true;
          path[depth++] = parent;
        } else if (!placed[parent]) {
          throw cycle(path, depth, parent);
        }
      }
    }
    return sorted;
  }

  private InputException cycle(int[] path, int depth, int first) {
    List<String> names = new ArrayList<>();
    for (int i = depth - 1; path[i] != first; i--) {
      names.add(variables.get(path[i]).name());
    }
    names.add(0, variables.get(first).name());
    names.add(variables.get(first).name());
    return new InputException(
        "the arcs form a cycle, "
            + Text.list(names).replace("', '", "' -> '")
            + "; remove one of them");
  }

  void requireSame(String what, Structure other) {
    for (int v = 0; v < Math.max(variables.size(), other.variables.size()); v++) {
      Variable mine = variables.get(Math.min(v, variables.size() - 1));
      Variable theirs = other.variables.get(Math.min(v, other.variables.size() - 1));
      if (v >= variables.size()
          || v >= other.variables.size()
          || !mine.name().equals(theirs.name())
          || !mine.states().equals(theirs.states())
          || !mine.parents().equals(theirs.parents())) {
        throw new InputException(
            what
                + " are for another structure, which differs at variable "
                + Text.quote((v < variables.size() ? mine : theirs).name()));
      }
    }
  }

  int[] parentStates(int v, Map<String, String> given) {
    Variable child = variables.get(v);
    if (!given.keySet().equals(Set.copyOf(child.parents()))) {
      throw new InputException(
          "a row of "
              + Text.quote(child.name())
              + " is named by the states of "
              + Text.list(child.parents())
              + ", but those given are of "
              + Text.list(new TreeSet<>(given.keySet())));
    }
    return Arrays.stream(parents[v])
        .mapToObj(variables::get)
        .mapToInt(parent -> parent.stateFor(Objects.requireNonNull(given.get(parent.name()))))
        .toArray();
  }
}
