package dd.fit.posterior;

import dd.core.data.TableCounts;
import dd.core.inference.Interval;
import dd.core.linear.RowWeights;
import dd.core.network.Table;
import dd.core.support.Cholesky;
import dd.core.support.Require;
import dd.prior.TablePrior;
import dd.prior.beta.BetaInterval;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The sample proportions, with the uncertainty that Jeffreys' prior leaves in each row alone. */
public final class ProportionsPosterior extends TablePosterior {
  private final Table table;
  private final int states;

  /** Takes the counts, and the same counts with each row scaled to its effective sample size. */
  public ProportionsPosterior(TableCounts counts, TableCounts information) {
    super(counts, information);
    states = counts.shape().states();
    double[] cells = counts.toArray();
    Arrays.setAll(cells, cell -> proportion(cells[cell], counts.rowCount(cell / states)));
    table = Table.of(counts.shape(), cells);
  }

  private double proportion(double count, double n) {
    return n > 0 ? count / n : 1.0 / states;
  }

  private double[] jeffreysMeans(TableCounts given, int row) {
    double total = given.rowCount(row) + states / 2.0;
    return Arrays.stream(given.row(row)).map(count -> (count + 0.5) / total).toArray();
  }

  /** Returns a cell's variance over θ(1 − θ). */
  private double unitVariance(int row) {
    return 1 / (worth(row) + states / 2.0 + 1);
  }

  @Override
  public Table table() {
    return table;
  }

  @Override
  public TablePrior prior() {
    return new TablePrior.Proportions();
  }

  @Override
  public double[] variances(int row) {
    double unit = unitVariance(row);
    return Arrays.stream(jeffreysMeans(counts(), row)).map(p -> p * (1 - p) * unit).toArray();
  }

  @Override
  public List<Interval> intervals(int row, double level) {
    double[] means = jeffreysMeans(counts(), row);
    double[] variances = variances(row);
    return IntStream.range(0, states)
        .mapToObj(x -> BetaInterval.of(means[x], variances[x], table.probability(row, x), level))
        .toList();
  }

  /** A proportion is also off by its distance from the posterior mean. */
  @Override
  public double mse(int row) {
    double[] means = jeffreysMeans(information(), row);
    double mse = 0;
    for (int x = 0; x < states; x++) {
      double bias = proportion(information().count(row, x), worth(row)) - means[x];
      mse += means[x] * (1 - means[x]) * unitVariance(row) + bias * bias;
    }
    return mse;
  }

  @Override
  public double variance(double[] gradient) {
    Require.length("the gradient", gradient.length, table.shape().cells());
    double variance = 0;
    for (int row = 0; row < table.shape().rows(); row++) {
      double[] slopes = Arrays.copyOfRange(gradient, row * states, (row + 1) * states);
      double[] means = jeffreysMeans(counts(), row);
      double average = Cholesky.dot(means, slopes);
      for (int x = 0; x < states; x++) {
        variance += means[x] * (slopes[x] - average) * (slopes[x] - average) * unitVariance(row);
      }
    }
    return variance;
  }

  @Override
  public double borrowed(int row) {
    return 0;
  }

  @Override
  public RowWeights weights(int row) {
    double[] weights = new double[table.shape().rows()];
    weights[row] = counts().rowCount(row) > 0 ? 1 : 0;
    return RowWeights.of(weights, mse(row));
  }
}
