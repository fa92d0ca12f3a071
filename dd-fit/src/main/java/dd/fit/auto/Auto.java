package dd.fit.auto;

import dd.core.support.Text;
import dd.fit.dirichlet.NetworkRows;
import dd.fit.estimator.Assignment;
import dd.fit.estimator.Estimator;
import dd.fit.estimator.FixedPrior;
import dd.fit.estimator.OpenTable;
import dd.fit.estimator.Options;
import dd.fit.estimator.TableFitter;
import dd.fit.option.FitOption;
import dd.prior.Adjustment;
import dd.prior.Guard;
import dd.prior.Pi;
import dd.prior.RowPrior;
import dd.prior.TablePrior;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The default: an average of optimal linear estimates under priors that are fitted to each table.
 */
public record Auto(FixedPrior fixed) implements Estimator {

  /** Takes its options from those of a fit. */
  public Auto(Options options) {
    this(options.fixed());
  }

  @Override
  public Set<FitOption> takes() {
    return Estimator.sharingAnd(FitOption.AUTOMATIC_UPDATE);
  }

  @Override
  public String summary() {
    return "the default; fits a prior to each table";
  }

  @Override
  public Adjustment adjustment() {
    return Adjustment.SMOOTH;
  }

  @Override
  public Choice choose(Assignment assignment) {

    TableFitter tableFitter = assignment.tableFitter();
    boolean smooth = tableFitter.adjustment() == Adjustment.SMOOTH;
    NetworkRows rowPriors =
        NetworkRows.of(assignment.open().stream().map(OpenTable::counts).toList());
    Function<OpenTable, @Nullable RowPrior> outlierPrior =
        table -> smooth && allowsOutliers(table) ? rowPriors.of(table.shape()) : null;
    // Cells that were filled in are never empty, so they could not show a state to be impossible.
    boolean zerosAllowed = smooth && !assignment.hasGaps();
    Function<List<OpenTable>, NetworkSearch> searches =
        open ->
            NetworkSearch.of(
                open,
                table ->
                    new TableSearch(
                        table, tableFitter.correlation(), zerosAllowed, outlierPrior.apply(table)),
                zerosAllowed,
                assignment.workers().threads());
    if (fixed.updates() && fixed.alpha() == null) {
      return AutomaticUpdate.choose(assignment, searches);
    }
    NetworkSearch network = searches.apply(assignment.open());
    Double alpha = fixed.updates() ? null : fixed.alpha();
    String given =
        (alpha == null ? "" : ", with alpha = " + Text.number(alpha))
            + (fixed.pi() == null ? "" : ", with pi = " + fixed.pi());
    return new Choice(
        t -> {
          OpenTable table = assignment.open().get(t);
          return tableFitter.fit(
              NetworkSearch.needsSearch(table)
                  ? network.search(t).prior()
                  : alone(table, outlierPrior.apply(table)),
              table.counts());
        },
        "fitted to each table" + given);
  }

  /** Whether a table may have outlier rows. A prior that the user has fixed allows none. */
  private static boolean allowsOutliers(OpenTable table) {
    boolean fixed =
        table.shape().rows() == 1
            ? table.alpha() != null || table.expert() != null
            : table.alpha() != null && table.pi() != null;
    return !fixed && table.mu() == null && table.shape().states() > 1;
  }

  /** A root has no other row to learn from, so it takes the outliers' row prior alone. */
  private static TablePrior alone(OpenTable table, @Nullable RowPrior outlierPrior) {
    return new TablePrior.Stated(
        TablePrior.of(table.complete(0.5, Pi.INDEPENDENT)).parts(),
        null,
        null,
        outlierPrior == null ? null : new Guard(1, outlierPrior, List.of()));
  }
}
