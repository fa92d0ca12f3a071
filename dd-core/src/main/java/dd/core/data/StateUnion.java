package dd.core.data;

import dd.core.InputException;
import dd.core.names.Names;
import dd.core.network.Network;
import dd.core.support.Text;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Joins the states that two batches of cases found for the same variables. */
final class StateUnion {
  private StateUnion() {}

  /** Returns the first network with the states of both. Variables that only it has keep theirs. */
  static Network of(Network first, Network second) {
    return Network.of(
        first.name(),
        first.variables().stream()
            .map(
                variable ->
                    second.contains(variable.name())
                        ? variable.withStates(
                            union(
                                variable.states(),
                                second.variable(second.indexOf(variable.name())).states()))
                        : variable)
            .toList());
  }

  /**
   * A list that holds the other keeps its order. Otherwise they sort as states from one batch
   * would.
   */
  private static List<String> union(List<String> a, List<String> b) {
    if (a.equals(List.of(Names.NO_VALUE)) || b.equals(List.of(Names.NO_VALUE))) {
      return a.equals(List.of(Names.NO_VALUE)) ? b : a;
    }
    Set<String> all = new TreeSet<>(a);
    all.addAll(b);
    if (all.size() == a.size() || all.size() == b.size()) {
      return all.size() == a.size() ? a : b;
    }
    boolean numbers =
        all.stream().allMatch(state -> state.matches("[-+]?\\d*\\.?\\d+([eE][-+]?\\d+)?"));
    List<String> sorted =
        numbers
            ? all.stream().sorted(Comparator.comparingDouble(Double::parseDouble)).toList()
            : List.copyOf(all);
    if (sorted.stream().filter(state -> state.startsWith("(-inf,")).count() > 1) {
      throw new InputException(
          "the batches were cut into different bins, "
              + Text.list(a)
              + " and "
              + Text.list(b)
              + "; give both the same cuts");
    }
    return sorted;
  }
}
