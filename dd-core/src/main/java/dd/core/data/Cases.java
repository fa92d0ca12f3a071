package dd.core.data;

import dd.core.InputException;
import dd.core.Remark;
import dd.core.names.EqualCounts;
import dd.core.network.Network;
import dd.core.network.Variable;
import dd.core.support.Progressing;
import dd.core.support.Require;
import dd.core.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Weighted cases held in memory, for the work that counts alone cannot do: filling in missing
 * cells, prediction, and scoring case by case. Immutable.
 */
public final class Cases {
  private final Network network;
  private final int[][] states;
  private final double[] weights;

  private final boolean sample;
  private final Grouping grouping;
  private final Origins origins;

  /** By variable that was cut into bins of equal counts, the rank of each case's value. */
  private final Map<Integer, int[]> ranks;

  private Cases(
      Network network,
      int[][] states,
      double[] weights,
      boolean sample,
      Map<Integer, int[]> ranks,
      Grouping grouping,
      Origins origins) {
    this.origins = origins;
    this.grouping = grouping;
    this.ranks = ranks;
    this.sample = sample;
    this.network = network;
    this.states = states;
    this.weights = weights;
  }

  /** Returns a builder of cases for a network whose variables have their states. */
  public static Builder builder(Network network) {
    return new Builder(network);
  }

  /** Returns the network whose variables and states the cases refer to. */
  public Network network() {
    return network;
  }

  /** Returns the number of cases, whatever their weights. */
  public int size() {
    return states.length;
  }

  /** Returns a copy of a case: a state index for each variable, or -1 where it is missing. */
  public int[] states(int index) {
    return states[index].clone();
  }

  /** Returns how many cases a case stands for. */
  public double weight(int index) {
    return weights[index];
  }

  /**
   * Returns where a case was read. The line is 0 if it was not.
   *
   * @since 1.3
   */
  public Remark.Place origin(int index) {
    return origins.of(Objects.checkIndex(index, size()));
  }

  /**
   * Returns the same cases for a network that differs only in its tables, such as their own fit.
   *
   * @throws InputException if its variables, states or parents differ
   * @since 1.1
   */
  public Cases withNetwork(Network other) {
    other.requireSameStructure("the cases", network);
    return new Cases(other, states, weights, sample, ranks, grouping, origins);
  }

  /**
   * Returns the same cases for a network that has the same variables and states, and any arcs.
   *
   * @throws InputException if its variables or states differ
   * @since 1.3
   */
  public Cases withArcsOf(Network other) {
    Require.length("the list of variables", other.size(), network.size());
    for (int v = 0; v < other.size(); v++) {
      Variable own = network.variable(v);
      if (!own.name().equals(other.variable(v).name())
          || !own.states().equals(other.variable(v).states())) {
        throw new InputException(
            "the cases are for other variables or states, from " + Text.quote(own.name()) + " on");
      }
    }
    return new Cases(other, states, weights, sample, ranks, grouping, origins);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Cases that
        && network.equals(that.network)
        && sample == that.sample
        && grouping.equals(that.grouping)
        && Arrays.equals(weights, that.weights)
        && Arrays.deepEquals(states, that.states);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(states);
  }

  @Override
  public String toString() {
    return Text.count(size(), "case") + " for the " + network;
  }

  /** Returns the same cases with other weights. */
  public Cases withWeights(double[] weights) {
    Require.length("the weights", weights.length, size());
    for (double weight : weights) {
      Require.nonNegative("a case's weight", weight);
    }
    return new Cases(network, states, weights.clone(), sample, ranks, grouping, origins);
  }

  /**
   * Returns these cases as a weighted sample, such as a survey's. The weights are scaled to sum to
   * Kish's effective size, (Σw)²/Σw². They are counted as by {@link Counter#ofSample}, and
   * cross-validation keeps each case whole in one fold.
   *
   * @since 1.1
   */
  public Cases asSample() {
    double squares = Arrays.stream(weights).map(weight -> weight * weight).sum();
    double factor = squares == 0 ? 1 : Arrays.stream(weights).sum() / squares;
    return new Cases(
        network,
        states,
        Arrays.stream(weights).map(weight -> weight * factor).toArray(),
        true,
        ranks,
        grouping,
        origins);
  }

  /**
   * Returns whether each case is one respondent, whatever its weight.
   *
   * @since 1.1
   */
  public boolean isSample() {
    return sample;
  }

  /**
   * Records that a variable's states are bins of equal counts, so that {@link #recut} can choose
   * them again.
   *
   * @param order for each case, a number from 0 up that rises with its value, or -1 where that is
   *     missing
   * @since 1.2
   */
  public Cases withRanks(String variable, int[] order) {
    Require.length("the ranks", order.length, size());
    Map<Integer, int[]> more = new TreeMap<>(ranks);
    more.put(network.indexOf(variable), order.clone());
    return new Cases(network, states, weights, sample, more, grouping, origins);
  }

  /**
   * Returns these cases with their bins of equal counts chosen under other weights, as those of a
   * training fold. The bins keep their names.
   *
   * @since 1.2
   */
  public Cases recut(double[] training) {
    Require.length("the weights", training.length, size());
    int[][] cut =
        ranks.isEmpty() ? states : Arrays.stream(states).map(int[]::clone).toArray(int[][]::new);
    ranks.forEach(
        (v, order) -> {
          NavigableMap<Integer, Double> groups = new TreeMap<>();
          IntStream.range(0, order.length)
              .filter(i -> order[i] >= 0 && training[i] > 0)
              .forEach(i -> groups.merge(order[i], training[i], Double::sum));
          List<Integer> seen = List.copyOf(groups.keySet());
          List<Integer> ends =
              EqualCounts.ends(
                      groups.values().stream().mapToDouble(Double::doubleValue).toArray(),
                      network.shape(v).states())
                  .stream()
                  .map(seen::get)
                  .toList();
          for (int i = 0; i < order.length; i++) {
            int bin = Collections.binarySearch(ends, order[i]);
            cut[i][v] = order[i] < 0 ? -1 : bin < 0 ? -bin - 1 : bin;
          }
        });
    return new Cases(network, cut, weights, sample, ranks, grouping, origins);
  }

  /**
   * Returns the same cases in groups or in time.
   *
   * @since 1.3
   */
  public Cases withGrouping(Grouping other) {
    other.requireSize(size());
    return new Cases(network, states, weights, sample, ranks, other, origins);
  }

  /**
   * Returns which cases belong together.
   *
   * @since 1.3
   */
  public Grouping grouping() {
    return grouping;
  }

  /**
   * Returns the counts, each table's from the cases in which its own variables are present. If they
   * come in groups, each row is divided by its design effect.
   */
  public Counts count() {
    Counter counter = sample ? Counter.ofSample(network) : Counter.of(network);
    for (int i = 0; i < states.length; i++) {
      Progressing.tick(i);
      if (weights[i] > 0) {
        counter.add(states[i], weights[i]);
      }
    }
    return grouping.discount(counter.counts(), states, weights, sample);
  }

  /**
   * Returns each table's design effect from the groups: its cases over its effective sample size,
   * which is 1 or more.
   *
   * @since 1.3
   */
  public double[] designEffects() {
    Counts alone = withGrouping(Grouping.NONE).count();
    Counts worth = grouping.discount(alone, states, weights, sample);
    return IntStream.range(0, network.size())
        .mapToDouble(
            v -> alone.table(v).total() == 0 ? 1 : alone.table(v).total() / worth.table(v).total())
        .toArray();
  }

  /** Collects cases. Not thread-safe. */
  public static final class Builder {
    private final Network network;
    private final List<int[]> states = new ArrayList<>();
    private final Origins origins = new Origins();
    private double[] weights = new double[16];

    private Builder(Network network) {
      this.network = Objects.requireNonNull(network, "network");
    }

    /**
     * Adds a case.
     *
     * @param states a state index for each variable, or -1 where it is missing
     * @param weight how many cases it stands for
     */
    public Builder add(int[] states, double weight) {
      return add(states, weight, "", 0);
    }

    /**
     * Adds a case that was read from a line of a file, which a warning can then name.
     *
     * @since 1.3
     */
    public Builder add(int[] states, double weight, String file, long line) {
      network.checkCase(states);
      int size = this.states.size();
      if (size == weights.length) {
        weights = Arrays.copyOf(weights, 2 * size);
      }
      weights[size] = Require.nonNegative("a case's weight", weight);
      this.states.add(states.clone());
      origins.add(size, file, line);
      return this;
    }

    /** Returns the cases added so far. */
    public Cases build() {
      return new Cases(
          network,
          states.toArray(new int[0][]),
          Arrays.copyOf(weights, states.size()),
          false,
          Map.of(),
          Grouping.NONE,
          origins.copy());
    }
  }
}
