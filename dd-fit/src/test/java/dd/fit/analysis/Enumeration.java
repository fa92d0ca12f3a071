package dd.fit.analysis;

import dd.core.network.Network;
import dd.core.network.Variable;
import dd.fit.Simulations;
import dd.prior.MddPrior;
import dd.prior.Pi;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Small random networks, and answers by a sum over all their cases: the reference for inference.
 */
final class Enumeration {
  private Enumeration() {}

  /** About one table in five has rows that are alike, which makes ties. */
  static Network network(SplittableRandom random) {
    List<Variable> variables = new ArrayList<>();
    for (int v = 0; v < 6; v++) {
      variables.add(
          Simulations.variable(
              "V" + v,
              random.nextInt(2, 4),
              variables.stream()
                  .map(Variable::name)
                  .filter(name -> random.nextInt(5) < 2)
                  .toArray(String[]::new)));
    }
    Network network = Network.of("", variables);
    return network.withTables(
        IntStream.range(0, 6)
            .mapToObj(
                v ->
                    MddPrior.flat(
                            network.shape(v),
                            random.nextInt(5) == 0 ? Pi.symmetric(1, 0, 0) : Pi.INDEPENDENT)
                        .draw(random))
            .toList());
  }

  /**
   * Sums a factor over the cases that agree with some states. A variable in {@code set} has no
   * table.
   */
  static double sum(
      Network network, int[] states, Set<Integer> set, ToDoubleFunction<int[]> factor) {
    for (int v = 0; v < states.length; v++) {
      if (states[v] < 0) {
        int open = v;
        return IntStream.range(0, network.shape(v).states())
            .mapToDouble(x -> sum(network, with(states, open, x), set, factor))
            .sum();
      }
    }
    return IntStream.range(0, states.length)
        .filter(v -> !set.contains(v))
        .mapToDouble(v -> network.table(v).toArray()[network.cell(v, states)])
        .reduce(factor.applyAsDouble(states), (a, b) -> a * b);
  }

  static double probability(Network network, int[] states) {
    return sum(network, states, Set.of(), all -> 1);
  }

  /** Returns a variable's distribution given the rest of a case. */
  static double[] conditional(Network network, int[] states, int v) {
    return IntStream.range(0, network.shape(v).states())
        .mapToDouble(
            x ->
                probability(network, with(states, v, x))
                    / probability(network, with(states, v, -1)))
        .toArray();
  }

  static int[] with(int[] states, int v, int state) {
    int[] copy = states.clone();
    copy[v] = state;
    return copy;
  }
}
