package dd.fit;

import dd.core.data.Cases;
import dd.core.network.Network;
import dd.core.network.Table;
import dd.core.support.Parallel;
import dd.core.support.Text;
import dd.fit.table.TableFit;
import dd.prior.TablePrior;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Fills in missing cells: takes expected counts under the current tables, estimates the tables from
 * them, and repeats until they settle. The priors stay those chosen from the available cases, since
 * filled-in counts would only confirm the prior that made them.
 */
final class ExpectationMaximisation {
  private static final int MOST_ROUNDS = 200;

  /** It has settled when no probability moves by more than this in a round. */
  private static final double TOLERANCE = 1e-4;

  private ExpectationMaximisation() {}

  static FittedNetwork run(Settings settings, Cases cases, NetworkFit start) {
    if (start.counts().missingCells() == 0) {
      return start;
    }
    Network current = start.network();
    for (int round = 1; ; round++) {
      ExpectedCounts expected = ExpectedCounts.of(current, cases, settings.threads);
      List<Table> tables =
          Parallel.map(
              settings.threads,
              current.size(),
              v ->
                  refit(start.tables().get(v), prior -> TableFit.of(prior, expected.table(v)))
                      .table());
      double change = largestChange(current, tables);
      if (change <= TOLERANCE || round == MOST_ROUNDS) {
        return finish(settings, start, expected, round, change);
      }
      // The change falls about geometrically, so its logarithm measures the way still to go.
      long done =
          Math.round(
              1000
                  * Math.max((double) round / MOST_ROUNDS, Math.log(change) / Math.log(TOLERANCE)));
      settings.progress.report("filling in missing cells", done, 1000);
      current = current.withTables(tables);
    }
  }

  private static FittedTable refit(FittedTable start, Function<TablePrior, FittedTable> fit) {
    return start.prior() instanceof TablePrior.Pinned ? start : fit.apply(start.prior());
  }

  private static double largestChange(Network before, List<Table> after) {
    double largest = 0;
    for (int v = 0; v < after.size(); v++) {
      double[] old = before.table(v).toArray();
      double[] fresh = after.get(v).toArray();
      for (int cell = 0; cell < old.length; cell++) {
        largest = Math.max(largest, Math.abs(fresh[cell] - old[cell]));
      }
    }
    return largest;
  }

  private static FittedNetwork finish(
      Settings settings, NetworkFit start, ExpectedCounts expected, int rounds, double change) {
    List<FittedTable> tables =
        Parallel.map(
            settings.threads,
            start.tables().size(),
            v ->
                refit(
                    start.tables().get(v),
                    prior -> TableFit.of(prior, expected.table(v), expected.information(v))));
    List<String> notes = new ArrayList<>(start.notes().subList(0, 1));
    List<String> warnings = new ArrayList<>();
    if (change <= TOLERANCE) {
      notes.add(
          "Missing cells were filled in by EM, which converged after "
              + Text.count(rounds, "round")
              + ".");
    } else {
      warnings.add(
          "EM had not converged after "
              + rounds
              + " rounds: a probability still moved by "
              + Text.number(change)
              + " in the last");
    }
    if (expected.impossible() > 0) {
      warnings.add(
          "the tables rule out "
              + Text.count(expected.impossible(), "case")
              + ", whose missing cells were not filled in");
    }
    return NetworkFit.of(settings, start.counts(), tables, notes, warnings);
  }
}
