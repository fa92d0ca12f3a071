package dd.core.inference;

import dd.core.network.Network;
import dd.core.network.Variable;
import dd.core.support.Require;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Says how probable a case is under a network, and which of its cells is the least probable given
 * the others. Immutable, and safe to share between threads.
 *
 * @since 1.2
 */
public final class Scorer {
  /** A running product is moved into its logarithm before it can underflow. */
  private static final double TINY = 1e-100;

  private final Network network;
  private final Inference inference;
  private final int[] sizes;
  private final int[][] families;
  private final double[][] cells;

  /**
   * By variable: the tables that it is in, its own first, and how far one of its states moves a
   * cell of each.
   */
  private final int[][] tables;

  private final int[][] strides;

  /**
   * The score of a case.
   *
   * @param logProbability the natural logarithm of the probability of its observed cells
   * @param surprise its least probable cell, unless it has none
   */
  public record Score(double logProbability, Optional<Surprise> surprise) {}

  /**
   * A cell of a case.
   *
   * @param probability that of its state, given the case's other cells
   * @param expected the state that those make most probable
   */
  public record Surprise(String variable, String state, double probability, String expected) {}

  private Scorer(Network network) {
    this.network = network;
    inference = Inference.of(network);
    sizes = IntStream.range(0, network.size()).map(v -> network.shape(v).states()).toArray();
    families = IntStream.range(0, sizes.length).mapToObj(network::family).toArray(int[][]::new);
    cells =
        IntStream.range(0, sizes.length)
            .mapToObj(v -> network.table(v).toArray())
            .toArray(double[][]::new);
    List<Map<Integer, Integer>> steps =
        IntStream.range(0, sizes.length)
            .<Map<Integer, Integer>>mapToObj(v -> new LinkedHashMap<>(Map.of(v, 1)))
            .toList();
    for (int v = 0; v < sizes.length; v++) {
      for (int i = families[v].length - 1, stride = 1; i >= 0; stride *= sizes[families[v][i--]]) {
        steps.get(families[v][i]).put(v, stride);
      }
    }
    tables =
        steps.stream()
            .map(own -> own.keySet().stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
    strides =
        steps.stream()
            .map(own -> own.values().stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
  }

  /**
   * Prepares a network.
   *
   * @throws dd.core.InputException if a variable has no usable table
   */
  public static Scorer of(Network network) {
    return new Scorer(network);
  }

  /**
   * Scores a case, given as states by variable. A variable that is left out is summed out.
   *
   * @throws dd.core.InputException if a name is unknown
   */
  public Score score(Map<String, String> states) {
    return score(inference.evidence(states));
  }

  /** Scores a case, given as a state index for each variable, or -1 where it is missing. */
  public Score score(int[] states) {
    Require.length("a case", states.length, sizes.length);
    int[] places = new int[sizes.length];
    double log = 0;
    double product = 1;
    boolean whole = true;
    boolean full = true;
    for (int v = 0; v < sizes.length; v++) {
      if (states[v] < -1 || states[v] >= sizes[v]) {
        network.checkCase(states);
      }
    }
    for (int v = 0; v < sizes.length; v++) {
      places[v] = place(v, states);
      whole &= places[v] >= 0 || states[v] < 0;
      full &= states[v] >= 0;
      product *= places[v] < 0 ? 1 : cells[v][places[v]];
      if (product < TINY) {
        log += Math.log(product);
        product = 1;
      }
    }
    IncompleteCase gaps = full ? null : new IncompleteCase(inference, cells, states);
    return new Score(
        whole || gaps == null ? log + Math.log(product) : gaps.logProbability(),
        surprise(states, places, gaps));
  }

  private int place(int v, int[] states) {
    int place = 0;
    int missing = 0;
    for (int member : families[v]) {
      place = place * sizes[member] + states[member];
      missing |= states[member];
    }
    return missing < 0 ? -1 : place;
  }

  private Optional<Surprise> surprise(int[] states, int[] places, @Nullable IncompleteCase gaps) {
    int worst = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int v = 0; v < sizes.length && least >= 0; v++) {
      // Of the cells that make a case impossible, the one that its own table rules out is named.
      double p =
          states[v] < 0
              ? Double.NaN
              : places[v] >= 0 && cells[v][places[v]] == 0
                  ? -1
                  : local(v, states[v], states, places);
      p = Double.isNaN(p) && states[v] >= 0 ? inferred(v, states, gaps)[states[v]] : p;
      if (p < least) {
        least = p;
        worst = v;
      }
    }
    if (worst < 0) {
      return Optional.empty();
    }
    double[] others = new double[sizes[worst]];
    for (int x = 0; x < others.length; x++) {
      others[x] = local(worst, x, states, places);
    }
    Variable variable = network.variable(worst);
    return Optional.of(
        new Surprise(
            variable.name(),
            variable.states().get(states[worst]),
            Math.max(0, least),
            variable
                .states()
                .get(
                    Prediction.mostProbable(
                        Double.isNaN(others[0]) ? inferred(worst, states, gaps) : others))));
  }

  /**
   * Returns a state's probability from the tables that hold its variable, or NaN if they lack a
   * cell or the product underflows.
   */
  private double local(int v, int state, int[] states, int[] places) {
    int[] holders = tables[v];
    int[] steps = strides[v];
    double own = 0;
    double sum = 0;
    for (int x = 0; x < sizes[v]; x++) {
      double product = 1;
      for (int i = 0; i < holders.length; i++) {
        int place = places[holders[i]];
        if (place < 0) {
          return Double.NaN;
        }
        product *= cells[holders[i]][place + (x - states[v]) * steps[i]];
      }
      own = x == state ? product : own;
      sum += product;
    }
    return sum < TINY * TINY ? Double.NaN : own / sum;
  }

  /**
   * Returns a variable's distribution given the rest of a case; all NaN if that rest is impossible.
   */
  private double[] inferred(int v, int[] states, @Nullable IncompleteCase gaps) {
    return (gaps == null
            ? inference.predict(v, states)
            : gaps.givenOthers(v, sizes[v], tables[v], strides[v]))
        .orElseGet(() -> DoubleStream.generate(() -> Double.NaN).limit(sizes[v]).toArray());
  }
}
