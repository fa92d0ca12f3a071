package dd.prior.result;

import dd.core.data.Counts;
import dd.core.data.TableCounts;
import dd.core.inference.Interval;
import dd.core.network.Network;
import dd.prior.answers.Gradient;
import dd.prior.answers.TableErrors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A fit's errors: those of each table, which are independent, and those that span tables. */
record FitErrors(Network network, Counts given, List<FittedTable> tables, List<JointError> joints)
    implements TableErrors {
  @Override
  public TableCounts counts(int table) {
    return tables.get(table).counts();
  }

  @Override
  public Interval interval(int table, int row, int state, double level) {
    return tables.get(table).interval(row, state, level);
  }

  @Override
  public boolean isJoint(int table, int row) {
    JointError.Row wanted = new JointError.Row(table, row);
    return joints.stream().anyMatch(joint -> joint.rows().contains(wanted));
  }

  @Override
  public double variance(int table, int row, int state, double slope) {
    double[] slopes = new double[network.shape(table).rows()];
    slopes[row] = slope;
    return tables.get(table).stateVariance(state, slopes);
  }

  @Override
  public double variance(int table, int row, double[] slopes) {
    return tables.get(table).rowVariance(row, slopes);
  }

  @Override
  public boolean isRecorded(int table) {
    return given.isRecorded(table);
  }

  @Override
  public double[] variances(Gradient gradient) {
    Gradient rest = joints.isEmpty() ? gradient : new Gradient(network).add(1, gradient);
    double[] parts = new double[joints.size() + network.size()];
    for (int j = 0; j < joints.size(); j++) {
      JointError joint = joints.get(j);
      double[] slopes =
          joint.rows().stream()
              .flatMapToDouble(row -> Arrays.stream(rest.remove(row.variable(), row.row())))
              .toArray();
      for (List<Double> direction : joint.directions()) {
        double change = 0;
        for (int i = 0; i < slopes.length; i++) {
          change += slopes[i] * direction.get(i);
        }
        parts[j] += change * change;
      }
    }
    for (int v : rest.tables()) {
      Map<Integer, double[]> columns = rest.columns(v);
      int x = columns.keySet().iterator().next();
      parts[joints.size() + v] =
          columns.size() == 1
              ? tables.get(v).stateVariance(x, columns.values().iterator().next())
              : tables.get(v).variance(rest.cells(v));
    }
    return parts;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Signs may narrow a table that they leave equal.
  public Optional<TableErrors> withoutSigns() {
    List<FittedTable> free =
        tables.stream()
            .map(table -> table.beforeSigns().hasNegativeEntry() ? table : table.withoutSigns())
            .toList();
    return IntStream.range(0, free.size()).allMatch(v -> free.get(v) == tables.get(v))
        ? Optional.empty()
        : Optional.of(
            new FitErrors(
                network.withTables(free.stream().map(FittedTable::table).toList()),
                given,
                free,
                joints));
  }
}
