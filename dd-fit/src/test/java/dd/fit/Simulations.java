package dd.fit;

import dd.core.data.Cases;
import dd.core.data.Counts;
import dd.core.data.Sampler;
import dd.core.data.TableCounts;
import dd.core.inference.Interval;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.prior.MddPrior;
import dd.prior.Pi;
import dd.prior.TablePrior;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Networks and counts drawn from priors. */
public final class Simulations {
  private Simulations() {}

  public static Variable variable(String name, int states, String... parents) {
    return Variable.of(
        name, IntStream.range(0, states).mapToObj(x -> "s" + x).toList(), List.of(parents));
  }

  /** Returns three uniform roots and some children of all three, whose tables come from a prior. */
  public static Network fan(int children, double alpha, Pi pi, long seed) {
    List<Variable> variables =
        new ArrayList<>(List.of(variable("A", 2), variable("B", 3), variable("C", 2)));
    IntStream.range(0, children)
        .forEach(i -> variables.add(variable("X" + i, 2 + i % 2, "A", "B", "C")));
    Network network = Network.of("fan", variables);
    SplittableRandom random = new SplittableRandom(seed);
    return network.withTables(
        IntStream.range(0, network.size())
            .mapToObj(v -> MddPrior.uniform(network.shape(v), v < 3 ? 1e4 : alpha, pi).draw(random))
            .toList());
  }

  /** Draws cases into random rows of a table. */
  public static TableCounts counts(Table truth, int cases, RandomGenerator random) {
    Shape shape = truth.shape();
    double[] counts = new double[shape.cells()];
    for (int i = 0; i < cases; i++) {
      int row = random.nextInt(shape.rows());
      double[] bounds = truth.row(row);
      Arrays.parallelPrefix(bounds, Double::sum);
      double u = random.nextDouble();
      counts[
          shape.cell(
              row,
              (int)
                  Arrays.stream(bounds, 0, bounds.length - 1)
                      .filter(bound -> bound <= u)
                      .count())]++;
    }
    return TableCounts.of(shape, counts);
  }

  /** Draws cases and removes cells at random. */
  public static Cases incomplete(Network truth, int size, double missing, long seed) {
    Sampler sampler = Sampler.of(truth, seed);
    SplittableRandom random = new SplittableRandom(~seed);
    Cases.Builder cases = Cases.builder(truth);
    for (int i = 0; i < size; i++) {
      cases.add(
          Arrays.stream(sampler.next())
              .map(state -> random.nextDouble() < missing ? -1 : state)
              .toArray(),
          1);
    }
    return cases.build();
  }

  public static boolean covers(Interval interval, double truth) {
    return interval.lower() <= truth && truth <= interval.upper();
  }

  public static Map<String, TablePrior> priors(FittedNetwork fit) {
    return fit.network().variables().stream()
        .collect(Collectors.toMap(Variable::name, variable -> fit.table(variable.name()).prior()));
  }

  public static List<Table> tables(FittedNetwork fit) {
    return fit.tables().stream().map(FittedTable::table).toList();
  }

  /** Returns the counts of a network, from those of its tables. */
  public static Counts counts(Network network, double[]... tables) {
    return Counts.of(
        network,
        IntStream.range(0, tables.length)
            .mapToObj(v -> TableCounts.of(network.shape(v), tables[v]))
            .toList(),
        1e6,
        0);
  }
}
