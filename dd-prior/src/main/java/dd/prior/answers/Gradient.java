package dd.prior.answers;

import dd.core.network.Network;
import dd.core.network.Shape;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import dd.prior.result.JointError;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/**
 * The derivatives of an answer by the cells of the tables. A state whose cells in a table all have
 * none takes no room, which is what keeps a target of many states cheap. Mutable.
 */
final class Gradient {
  private final Network network;

  /** By variable and state, an entry for each row. */
  private final Map<Integer, Map<Integer, double[]>> tables = new TreeMap<>();

  Gradient(Network network) {
    this.network = network;
  }

  void add(int variable, int row, int state, double slope) {
    double[] column =
        tables
            .computeIfAbsent(variable, key -> new TreeMap<>())
            .computeIfAbsent(state, key -> new double[network.shape(variable).rows()]);
    column[row] += slope;
  }

  /** Adds a multiple of another gradient. */
  Gradient add(double factor, Gradient other) {
    other.tables.forEach(
        (v, columns) ->
            columns.forEach(
                (x, column) -> {
                  for (int row = 0; row < column.length; row++) {
                    if (column[row] != 0) {
                      add(v, row, x, factor * column[row]);
                    }
                  }
                }));
    return this;
  }

  /** Returns the answer's variance: that of each table, and of the errors that span tables. */
  double variance(FittedNetwork fit) {
    Gradient rest = fit.jointErrors().isEmpty() ? this : new Gradient(network).add(1, this);
    double variance = 0;
    for (JointError joint : fit.jointErrors()) {
      double[] slopes = joint.rows().stream().flatMapToDouble(rest::remove).toArray();
      for (List<Double> direction : joint.directions()) {
        double change = 0;
        for (int i = 0; i < slopes.length; i++) {
          change += slopes[i] * direction.get(i);
        }
        variance += change * change;
      }
    }
    for (Map.Entry<Integer, Map<Integer, double[]>> table : rest.tables.entrySet()) {
      variance += variance(fit.tables().get(table.getKey()), table.getValue());
    }
    return variance;
  }

  private DoubleStream remove(JointError.Row row) {
    double[] slopes = new double[network.shape(row.variable()).states()];
    tables
        .getOrDefault(row.variable(), Map.of())
        .forEach(
            (x, column) -> {
              slopes[x] = column[row.row()];
              column[row.row()] = 0;
            });
    return Arrays.stream(slopes);
  }

  private static double variance(FittedTable table, Map<Integer, double[]> columns) {
    if (columns.size() == 1) {
      Map.Entry<Integer, double[]> only = columns.entrySet().iterator().next();
      return table.stateVariance(only.getKey(), only.getValue());
    }
    Shape shape = table.table().shape();
    double[] cells = new double[shape.cells()];
    columns.forEach(
        (x, column) -> {
          for (int row = 0; row < column.length; row++) {
            cells[row * shape.states() + x] = column[row];
          }
        });
    return table.variance(cells);
  }
}
