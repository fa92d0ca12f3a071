package dd.core;

import dd.core.data.TableCounts;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.network.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Small random networks and counts. */
public final class Fixtures {
  private Fixtures() {}

  public static Variable variable(String name, int states, String... parents) {
    return Variable.of(
        name, IntStream.range(0, states).mapToObj(x -> "s" + x).toList(), List.of(parents));
  }

  /** Has one-state variables, isolated ones and exact zeros among its draws. */
  public static Network network(Random random, int size) {
    List<Variable> variables = new ArrayList<>();
    for (int v = 0; v < size; v++) {
      String[] parents =
          IntStream.range(0, v)
              .filter(u -> random.nextInt(5) < 2)
              .mapToObj(u -> "V" + u)
              .limit(3)
              .toArray(String[]::new);
      variables.add(variable("V" + v, 1 + random.nextInt(3), parents));
    }
    Collections.shuffle(variables, random);
    Network network = Network.of("random", variables);
    return network.withTables(
        IntStream.range(0, size).mapToObj(v -> table(random, network.shape(v))).toList());
  }

  public static Table table(Random random, Shape shape) {
    double[] cells = new double[shape.cells()];
    for (int row = 0; row < shape.rows(); row++) {
      double[] weights = random.doubles(shape.states()).map(u -> u < 0.15 ? 0 : u).toArray();
      weights[random.nextInt(weights.length)] += 0.1;
      double sum = Arrays.stream(weights).sum();
      for (int x = 0; x < weights.length; x++) {
        cells[shape.cell(row, x)] = weights[x] / sum;
      }
    }
    return Table.of(shape, cells);
  }

  /** Has empty rows and fractional counts. */
  public static TableCounts counts(Random random, Shape shape) {
    double[] cells = new double[shape.cells()];
    for (int row = 0; row < shape.rows(); row++) {
      boolean empty = random.nextInt(3) == 0;
      for (int x = 0; x < shape.states() && !empty; x++) {
        cells[shape.cell(row, x)] = random.nextInt(12) / 2.0;
      }
    }
    return TableCounts.of(shape, cells);
  }
}
