package dd.fit.auto;

import dd.core.support.Text;
import dd.fit.dirichlet.RowPriors;
import dd.fit.estimator.Estimator;
import dd.fit.estimator.OpenPrior;
import dd.fit.estimator.Settings;
import dd.fit.estimator.Tables;
import dd.fit.estimator.Task;
import dd.fit.linear.LinearFit;
import dd.fit.linear.Solves;
import dd.prior.Adjustment;
import dd.prior.Guard;
import dd.prior.Pi;
import dd.prior.RowPrior;
import dd.prior.TablePrior;
import dd.prior.result.Disagreement;
import dd.prior.result.FittedTable;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The default: an average of optimal linear estimates under priors that are fitted to each table.
 */
public final class Auto implements Estimator {
  /** Setting odd rows apart takes a second search and solve, which only a small table repays. */
  private static final int REFITTED_CELLS = 5_000;

  @Override
  public Adjustment adjustment() {
    return Adjustment.SMOOTH;
  }

  @Override
  public Choice choose(Task task) {
    Settings settings = task.settings();
    Tables tables = task.tables().withKernel();
    boolean smooth = tables.adjustment() == Adjustment.SMOOTH;
    RowPriors rowPriors = RowPriors.of(task.open().stream().map(OpenPrior::counts).toList());
    Function<OpenPrior, @Nullable RowPrior> odd =
        table -> smooth && mayBeOdd(table) ? rowPriors.of(table.shape()) : null;
    // Cells that were filled in are never empty, so they could not show a state to be impossible.
    boolean zerosAllowed = smooth && !task.hasGaps();
    Function<List<OpenPrior>, NetworkSearch> searches =
        open ->
            new NetworkSearch(
                open,
                table ->
                    new TableSearch(table, tables.correlation(), zerosAllowed, odd.apply(table)),
                settings.threads);
    if (settings.updates && settings.strength == null) {
      return ExpertWorth.choose(task, searches);
    }
    NetworkSearch network = searches.apply(task.open());
    String fixed =
        (settings.alpha == null || settings.updates
                ? ""
                : ", with alpha = " + Text.number(settings.alpha))
            + (settings.pi == null ? "" : ", with pi = " + settings.pi);
    return new Choice(
        t -> {
          OpenPrior table = task.open().get(t);
          return NetworkSearch.needsSearch(table)
              ? fit(table, network.search(t), network, tables)
              : tables.fit(alone(table, odd.apply(table)), table.counts());
        },
        "fitted to each table" + fixed);
  }

  /** A prior that the user has fixed is taken at its word. */
  private static boolean mayBeOdd(OpenPrior table) {
    boolean fixed =
        table.shape().rows() == 1
            ? table.alpha() != null || table.expert() != null
            : table.alpha() != null && table.pi() != null;
    return !fixed && table.mu() == null && table.shape().states() > 1;
  }

  /** A root has no other row to learn from, and so has the prior of an odd row for certain. */
  private static TablePrior alone(OpenPrior table, @Nullable RowPrior odd) {
    return new TablePrior.Stated(
        TablePrior.of(table.complete(0.5, Pi.INDEPENDENT)).parts(),
        null,
        null,
        odd == null ? null : new Guard(1, odd, List.of()));
  }

  /** Rows that are clearly odd would mislead their neighbours, which are fitted without them. */
  private static FittedTable fit(
      OpenPrior table, TableSearch search, NetworkSearch network, Tables tables) {
    FittedTable fit =
        tables.fit(
            new TablePrior.Stated(search.parts(), null, null, search.guard(List.of())),
            table.counts());
    List<Integer> apart = ((LinearFit) fit).oddRows().stream().map(Disagreement::row).toList();
    if (apart.isEmpty() || table.shape().cells() > REFITTED_CELLS) {
      return fit;
    }
    TableSearch rest = network.search(table.withCounts(Solves.without(table.counts(), apart)));
    return tables.fit(
        new TablePrior.Stated(rest.parts(), null, null, search.guard(apart)), table.counts());
  }
}
