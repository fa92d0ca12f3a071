package dd.fit.structure;

import dd.core.data.Cases;
import dd.core.network.Network;
import dd.core.network.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Cases of binary variables named A, B, C and so on, from simple laws. */
final class Simulated {
  private Simulated() {}

  static String name(int v) {
    return String.valueOf((char) ('A' + v));
  }

  static Network empty(int size) {
    return Network.of(
        "",
        IntStream.range(0, size)
            .mapToObj(v -> Variable.of(name(v), List.of("no", "yes"), List.of()))
            .toList());
  }

  /** Returns a network with arcs such as "AB", from A to B. */
  static Network with(int size, String... arcs) {
    return Network.of(
        "",
        empty(size).variables().stream()
            .map(
                v ->
                    v.withParents(
                        Arrays.stream(arcs)
                            .filter(arc -> arc.endsWith(v.name()))
                            .map(arc -> arc.substring(0, 1))
                            .toList(),
                        List.of()))
            .toList());
  }

  static Cases cases(int lines, long seed, Function<SplittableRandom, int[]> law) {
    SplittableRandom random = new SplittableRandom(seed);
    Cases.Builder cases = Cases.builder(empty(law.apply(random).length));
    IntStream.range(0, lines).forEach(i -> cases.add(law.apply(random), 1));
    return cases.build();
  }

  static int coin(SplittableRandom random, double chance) {
    return random.nextDouble() < chance ? 1 : 0;
  }

  static Cases noise(int size, int lines, long seed) {
    return cases(lines, seed, random -> random.ints(size, 0, 2).toArray());
  }

  /** A and B cause C, which causes D, which causes E. F stands alone. */
  static int[] collider(SplittableRandom random) {
    int a = coin(random, 0.5);
    int b = coin(random, 0.4);
    int c = coin(random, 0.05 + 0.45 * (a + b));
    int d = coin(random, 0.15 + 0.7 * c);
    return new int[] {a, b, c, d, coin(random, 0.2 + 0.6 * d), coin(random, 0.5)};
  }

  /** Returns the arcs, such as "AB". */
  static Set<String> arcs(Cases cases) {
    return cases.network().variables().stream()
        .flatMap(v -> v.parents().stream().map(parent -> parent + v.name()))
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
