package dd.fit.auto;

import dd.core.support.Text;
import dd.fit.dirichlet.RowPriors;
import dd.fit.estimator.Estimator;
import dd.fit.estimator.OpenPrior;
import dd.fit.estimator.Settings;
import dd.fit.estimator.Tables;
import dd.fit.estimator.Task;
import dd.fit.linear.Solves;
import dd.prior.Adjustment;
import dd.prior.Guard;
import dd.prior.Pi;
import dd.prior.TablePrior;
import dd.prior.result.Disagreement;
import dd.prior.result.FittedTable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The default: an average of optimal linear estimates under priors that are fitted to each table.
 */
public final class Auto implements Estimator {
  /** The prior chance that a row is its own. */
  private static final double CHANCE = 0.1;

  /**
   * An odd row can hide another, so the search for them is repeated, but only where a refit is
   * cheap.
   */
  private static final int ROUNDS = 2;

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
    Function<OpenPrior, @Nullable Guard> guards = table -> smooth ? guard(table, rowPriors) : null;
    // Cells that were filled in are never empty, so they could not show a state to be impossible.
    Function<List<OpenPrior>, NetworkSearch> searches =
        open ->
            NetworkSearch.of(
                open, tables.correlation(), smooth && !task.hasGaps(), guards, settings.threads);
    if (settings.updates && settings.strength == null) {
      return ExpertWorth.choose(task, searches, guards);
    }
    NetworkSearch network = searches.apply(task.open());
    String fixed =
        (settings.alpha == null || settings.updates
                ? ""
                : ", with alpha = " + Text.number(settings.alpha))
            + (settings.pi == null ? "" : ", with pi = " + settings.pi);
    return new Choice(
        t -> fit(task.open().get(t), t, network, guards.apply(task.open().get(t)), tables),
        "fitted to each table" + fixed);
  }

  /**
   * A prior that the user has fixed is taken at its word. A root has no other row to learn from,
   * and so is its own.
   */
  private static @Nullable Guard guard(OpenPrior table, RowPriors rowPriors) {
    boolean root = table.shape().rows() == 1;
    if (table.mu() != null
        || table.shape().states() == 1
        || (root
            ? table.alpha() != null || table.expert() != null
            : table.alpha() != null && table.pi() != null)) {
      return null;
    }
    return new Guard(root ? 1 : CHANCE, rowPriors.of(table.shape()), List.of());
  }

  private static FittedTable fit(
      OpenPrior table, int index, NetworkSearch network, @Nullable Guard guard, Tables tables) {
    List<TablePrior.Part> parts =
        NetworkSearch.needsSearch(table)
            ? network.search(index).parts()
            : TablePrior.of(table.complete(0.5, Pi.INDEPENDENT)).parts();
    FittedTable fit = tables.fit(new TablePrior.Stated(parts, null, null, guard), table.counts());
    List<Integer> apart = new ArrayList<>();
    for (int round = 0;
        guard != null && round < ROUNDS && table.shape().cells() <= REFITTED_CELLS;
        round++) {
      List<Disagreement> odd =
          fit.disagreements().stream().filter(row -> !apart.contains(row.row())).toList();
      if (odd.isEmpty()) {
        break;
      }
      // A very odd row makes its neighbours look odd too, so only the clearest go.
      odd.stream()
          .filter(row -> row.logOdds() >= odd.get(0).logOdds() / 2)
          .forEach(row -> apart.add(row.row()));
      parts = network.search(table.withCounts(Solves.without(table.counts(), apart))).parts();
      fit =
          tables.fit(
              new TablePrior.Stated(
                  parts, null, null, new Guard(guard.chance(), guard.own(), apart)),
              table.counts());
    }
    return fit;
  }
}
