package dd.fit;

import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.prior.MddPrior;
import dd.prior.Pi;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Networks of one child X, whose table is of a random kind and size. */
public final class RandomTables {
  /** Rare events, smooth effects, a noisy-OR, a gate, one parent that matters, and no pattern. */
  public static final int KINDS = 6;

  private RandomTables() {}

  /** Returns even parents P0, P1 and so on, and their child X, whose kind the seed sets. */
  public static Network draw(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Variable> variables = new ArrayList<>();
    for (int w = random.nextInt(2, 6); w > 0; w--) {
      variables.add(Simulations.variable("P" + variables.size(), random.nextInt(2, 5)));
    }
    variables.add(
        Simulations.variable(
            "X", 2, variables.stream().map(Variable::name).toArray(String[]::new)));
    Network network = Network.of("", variables);
    Shape shape = network.shape(network.size() - 1);
    double[] effects = random.doubles(4L * shape.parents()).toArray();
    double[] cells = new double[shape.cells()];
    for (int row = 0; row < shape.rows(); row++) {
      double sum = 0;
      int present = 0;
      for (int w = 0; w < shape.parents(); w++) {
        sum += effects[4 * w + shape.parentState(row, w)] - 0.5;
        present += shape.parentState(row, w) == 0 ? 0 : 1;
      }
      cells[2 * row + 1] =
          switch (seed % KINDS) {
            case 0 -> 0.001 + 0.01 * effects[0];
            case 1 -> 1 / (1 + Math.exp(-3 * sum));
            case 2 -> 1 - 0.98 * Math.pow(0.6, present);
            case 3 -> present == shape.parents() ? 1 : 0;
            case 4 -> effects[shape.parentState(row, 0)];
            default -> random.nextDouble();
          };
      cells[2 * row] = 1 - cells[2 * row + 1];
    }
    List<Table> tables = new ArrayList<>();
    for (int w = 0; w < shape.parents(); w++) {
      tables.add(Table.of(network.shape(w), MddPrior.flat(network.shape(w), Pi.INDEPENDENT).mu()));
    }
    tables.add(Table.of(shape, cells));
    return network.withTables(tables);
  }
}
