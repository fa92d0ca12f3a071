package dd.core.data;

import dd.core.InputException;
import dd.core.network.Network;
import java.util.SplittableRandom;

/** Draws cases from a network, each variable after its parents. Not thread-safe. */
public final class Sampler {
  private final Network network;
  private final int[] order;
  private final double[][] tables;
  private final SplittableRandom random;

  private Sampler(Network network, long seed) {
    this.network = network;
    order = network.topologicalOrder();
    tables = new double[network.size()][];
    for (int v = 0; v < tables.length; v++) {
      tables[v] = network.distribution(v).toArray();
    }
    random = new SplittableRandom(seed);
  }

  /**
   * Returns a sampler; the same seed gives the same cases.
   *
   * @throws InputException if a variable has no usable table
   */
  public static Sampler of(Network network, long seed) {
    return new Sampler(network, seed);
  }

  /** Returns the network that the cases come from. */
  public Network network() {
    return network;
  }

  /** Draws one case: a state index for each variable. */
  public int[] next() {
    int[] states = new int[order.length];
    for (int v : order) {
      int first = network.cell(v, states);
      double left = random.nextDouble();
      // Rounding may leave some over at the end of a row; it goes to the last possible state.
      for (int x = 0; x < network.shape(v).states() && left >= 0; x++) {
        if (tables[v][first + x] > 0) {
          states[v] = x;
          left -= tables[v][first + x];
        }
      }
    }
    return states;
  }

  /** Draws the given number of cases. */
  public Cases next(int size) {
    Cases.Builder cases = Cases.builder(network);
    for (int i = 0; i < size; i++) {
      cases.add(next(), 1);
    }
    return cases.build();
  }
}
