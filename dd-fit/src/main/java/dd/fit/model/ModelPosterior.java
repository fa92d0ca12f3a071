package dd.fit.model;

import dd.core.data.TableCounts;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.support.Progressing;
import dd.core.support.Require;
import dd.fit.posterior.TablePosterior;
import dd.prior.Model;
import dd.prior.TablePrior;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The estimate of one table under a logistic, noisy-OR or tree model. */
public final class ModelPosterior extends TablePosterior {
  private final Model model;

  private final FittedModel estimate;

  /** The fit to the information, which gives the uncertainty. */
  private final FittedModel spread;

  private final Table table;
  private volatile Map.@Nullable Entry<Integer, double[]> lastVariances;

  private ModelPosterior(Model model, TableCounts counts, TableCounts information) {
    super(counts, information);
    this.model = model;
    estimate = ModelFamily.fit(model, counts);
    spread = information.equals(counts) ? estimate : estimate.refit(information);
    Shape shape = counts.shape();
    double[] cells = new double[shape.cells()];
    for (int row = 0; row < shape.rows(); row++) {
      Progressing.tick(row);
      System.arraycopy(estimate.row(row), 0, cells, shape.cell(row, 0), shape.states());
    }
    table = Table.of(shape, cells);
  }

  /**
   * Fits some counts. The uncertainty comes from the same counts, with each row scaled to its
   * effective sample size.
   */
  public static ModelPosterior of(Model model, TableCounts counts, TableCounts information) {
    return new ModelPosterior(model, counts, information);
  }

  /** Returns the fitted model, which can be fitted again to a fold's counts. */
  public FittedModel estimate() {
    return estimate;
  }

  /** Callers ask several things of a row in turn, which share this work. */
  @Override
  public double[] variances(int row) {
    Map.Entry<Integer, double[]> known = lastVariances;
    if (known == null || known.getKey() != row) {
      known = Map.entry(Objects.checkIndex(row, table.shape().rows()), spread.variances(row));
      lastVariances = known;
    }
    return known.getValue();
  }

  @Override
  public Table table() {
    return table;
  }

  @Override
  public TablePrior prior() {
    return model;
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
}
