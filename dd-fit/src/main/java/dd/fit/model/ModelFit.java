package dd.fit.model;

import dd.core.data.TableCounts;
import dd.core.linear.RowWeights;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.support.Progressing;
import dd.core.support.Require;
import dd.prior.Model;
import dd.prior.TablePrior;
import java.util.List;

/** The estimate of one table under a logistic, noisy-OR or tree model. */
public final class ModelFit extends MomentFit {
  private final Model model;
  private final TableCounts counts;
  private final TableCounts information;
  private final Estimate estimate;

  /** The fit to the information, which gives the uncertainty. */
  private final Estimate spread;

  private final Table table;

  private ModelFit(Model model, TableCounts counts, TableCounts information) {
    this.model = model;
    this.counts = counts;
    this.information = information;
    estimate = Family.fit(model, counts);
    spread = information.equals(counts) ? estimate : estimate.refit(information);
    Shape shape = counts.shape();
    double[] cells = new double[shape.cells()];
    for (int row = 0; row < shape.rows(); row++) {
      Progressing.tick(row);
      System.arraycopy(estimate.row(row), 0, cells, shape.cell(row, 0), shape.states());
    }
    table = Table.of(shape, cells);
  }

  /** Fits counts that may be partly filled in, and worth no more than the second. */
  public static ModelFit of(Model model, TableCounts counts, TableCounts information) {
    return new ModelFit(model, counts, information);
  }

  /** Returns the fitted model, which can be fitted again to a fold's counts. */
  public Estimate estimate() {
    return estimate;
  }

  @Override
  double[] variances(int row) {
    return spread.variances(row);
  }

  @Override
  public Table table() {
    return table;
  }

  @Override
  public TableCounts counts() {
    return counts;
  }

  @Override
  public TablePrior prior() {
    return model;
  }

  @Override
  public double worth(int row) {
    return information.rowCount(row);
  }

  @Override
  public RowWeights weights(int row) {
    return RowWeights.of(new double[table.shape().rows()], mse(row));
  }

  @Override
  public double variance(double[] gradient) {
    Require.length("the gradient", gradient.length, table.shape().cells());
    return spread.variance(gradient);
  }

  @Override
  public List<String> describe(Network network, int variable) {
    return spread.describe(network, variable);
  }

  @Override
  public int inadmissibleRows() {
    return 0;
  }

  @Override
  public boolean isApproximate() {
    return false;
  }
}
