package dd.fit.missing;

import dd.core.data.Cases;
import dd.core.data.Counts;
import dd.core.network.Network;
import dd.core.support.DisjointSets;
import dd.core.support.Progressing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cases, split into fully observed families, each a variable with its parents, and the {@link
 * Gap}s between them. A table counts nothing from a case in which its variable and all that
 * descends from it are missing, since such a case says nothing of the table.
 */
final class SplitCases {
  final Network network;
  final int[] sizes;
  final List<Gap> gaps = new ArrayList<>();

  /** The counts of the whole families. */
  final double[][] whole;

  /** By variable and row, the cases that fall in it and say nothing of the variable. */
  final double[][] silent;

  /** By variable: whether any case has it, and whether any has it or a descendant. */
  final BitSet observed = new BitSet();

  final BitSet relevant = new BitSet();

  private final int[][] families;
  private final int[] order;

  /** A list of whole numbers as a key. */
  private static final class Key {
    final int[] values;
    private final int hash;

    Key(int[] values) {
      this.values = values;
      int mixed = 0;
      for (int value : values) {
        mixed = (mixed + value) * 0x9E3779B1;
      }
      hash = mixed;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key that && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private record Known(Gap gap, Map<Key, Integer> patterns) {}

  /** Hears of each gap of each case. */
  interface Visitor {
    void gap(int index, Gap gap, int pattern);
  }

  static void visit(Cases cases, Visitor visitor) {
    new SplitCases(cases, visitor);
  }

  SplitCases(Cases cases) {
    this(cases, (index, gap, pattern) -> {});
  }

  private SplitCases(Cases cases, Visitor visitor) {
    network = cases.network();
    int size = network.size();
    order = network.topologicalOrder();
    sizes = IntStream.range(0, size).map(v -> network.shape(v).states()).toArray();
    families = IntStream.range(0, size).mapToObj(network::family).toArray(int[][]::new);
    whole = zeros(network);
    silent =
        IntStream.range(0, size)
            .mapToObj(v -> new double[network.shape(v).rows()])
            .toArray(double[][]::new);
    Map<Key, Known> known = new HashMap<>();
    for (int i = 0; i < cases.size(); i++) {
      Progressing.tick(i * size / 32);
      if (cases.weight(i) > 0) {
        int index = i;
        add(
            cases.states(i),
            cases.weight(i),
            known,
            (gap, pattern) -> visitor.gap(index, gap, pattern));
      }
    }
  }

  /** Adds whole families that are known only by their counts. */
  void addWhole(Counts counts) {
    for (int v = 0; v < whole.length; v++) {
      double[] own = whole[v];
      double[] more = counts.table(v).toArray();
      Arrays.setAll(own, cell -> own[cell] + more[cell]);
      if (counts.table(v).total() > 0) {
        observed.set(v);
        relevant.set(v);
      }
    }
  }

  static double[][] zeros(Network network) {
    return IntStream.range(0, network.size())
        .mapToObj(v -> new double[network.shape(v).cells()])
        .toArray(double[][]::new);
  }

  private void add(
      int[] states, double weight, Map<Key, Known> known, ObjIntConsumer<Gap> listener) {
    int size = states.length;
    boolean[] needed = new boolean[size];
    DisjointSets links = new DisjointSets(size);
    int[] offsets = new int[size];
    int[] anchors = new int[size];
    for (int i = size - 1; i >= 0; i--) {
      int v = order[i];
      anchors[v] = -1;
      if (states[v] >= 0) {
        observed.set(v);
      }
      if (needed[v] || states[v] >= 0) {
        relevant.set(v);
        for (int member : families[v]) {
          needed[member] = true;
          offsets[v] = offsets[v] * sizes[member] + Math.max(0, states[member]);
          if (states[member] < 0) {
            anchors[v] = anchors[v] < 0 ? member : anchors[v];
            links.join(anchors[v], member);
          }
        }
        whole[v][offsets[v]] += anchors[v] < 0 ? weight : 0;
      } else {
        addSilent(v, states, weight);
      }
    }
    // Each gap's tables are chained together, from its first.
    int[] firsts = new int[size];
    int[] next = new int[size];
    Arrays.fill(firsts, -1);
    for (int v = size - 1; v >= 0; v--) {
      if (anchors[v] >= 0) {
        int root = links.root(anchors[v]);
        next[v] = firsts[root];
        firsts[root] = v;
      }
    }
    for (int first : firsts) {
      if (first >= 0) {
        addGap(
            first,
            next,
            states,
            offsets,
            known,
            (gap, pattern) -> {
              gap.weights[pattern] += weight;
              listener.accept(gap, pattern);
            });
      }
    }
  }

  private void addSilent(int v, int[] states, double weight) {
    int row = 0;
    for (int i = 0; i < families[v].length - 1 && row >= 0; i++) {
      int parent = families[v][i];
      row = states[parent] < 0 ? -1 : row * sizes[parent] + states[parent];
    }
    if (row >= 0) {
      silent[v][row] += weight;
    }
  }

  private void addGap(
      int first,
      int[] next,
      int[] states,
      int[] offsets,
      Map<Key, Known> known,
      ObjIntConsumer<Gap> use) {
    int count = 0;
    for (int v = first; v >= 0; v = next[v]) {
      count++;
    }
    // A missing variable is marked in the key by its complement.
    int[] marked = new int[count];
    int[] pattern = new int[count];
    for (int v = first, t = 0; v >= 0; v = next[v], t++) {
      marked[t] = states[v] < 0 ? ~v : v;
      pattern[t] = offsets[v];
    }
    Known entry =
        known.computeIfAbsent(
            new Key(marked),
            key -> {
              gaps.add(
                  new Gap(
                      Arrays.stream(marked).filter(v -> v < 0).map(v -> ~v).toArray(),
                      Arrays.stream(marked).map(v -> v < 0 ? ~v : v).toArray(),
                      families,
                      sizes));
              return new Known(gaps.get(gaps.size() - 1), new HashMap<>());
            });
    int index = entry.patterns.computeIfAbsent(new Key(pattern), key -> entry.gap.add(key.values));
    use.accept(entry.gap, index);
  }

  /** Returns the variables that are never observed, and whose states only the data tells apart. */
  List<Integer> latent(Set<Integer> known) {
    return relevant.stream()
        .filter(
            v -> !observed.get(v) && sizes[v] > 1 && tablesOf(v).anyMatch(t -> !known.contains(t)))
        .boxed()
        .toList();
  }

  IntStream tablesOf(int v) {
    return relevant.stream()
        .filter(t -> t == v || network.variable(t).parents().contains(network.variable(v).name()));
  }

  /** Returns the variables on which nothing observed depends. */
  List<Integer> untouched() {
    return IntStream.range(0, network.size()).filter(v -> !relevant.get(v)).boxed().toList();
  }
}
