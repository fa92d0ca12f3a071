package dd.fit.auto;

import dd.core.network.Table;
import dd.core.support.Text;
import dd.fit.dirichlet.Mixing;
import dd.fit.dirichlet.SparseRow;
import dd.fit.estimator.Assignment;
import dd.fit.estimator.Estimator;
import dd.fit.estimator.OpenTable;
import dd.fit.linear.LevelShift;
import dd.prior.ExpertPrior;
import dd.prior.Guard;
import dd.prior.Pi;
import dd.prior.Prior;
import dd.prior.TablePrior;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The automatic update, in which the data sets the strength of an expert's tables.
 *
 * <p>Each table is fitted under three tempered priors: the expert's means, their normalised square
 * roots, and their zeros alone. {@link ExpertLevels} shifts the means first. The fits are averaged
 * by how well they predict each row from the others.
 */
final class AutomaticUpdate {
  /** The powers to which the expert's probabilities are raised. Zero leaves only their zeros. */
  private static final double[] TRUST = {1, 0.5, 0};

  /** The prior probability of each power. */
  private static final double[] START = {0.5, 0.1, 0.4};

  /** That prior counts as this many tables. */
  private static final double ANCHOR = 1;

  /** A fit with less weight than this is left out, and cannot then swamp a rare probability. */
  private static final double LEAST_WEIGHT = 0.02;

  private static final double FLOOR = 1e-9;

  /** However right the other rows are, each keeps this chance of being wrong. */
  private static final double LEAST_REFUTATION = 0.01;

  private record Candidate(List<TablePrior.Part> parts, @Nullable Guard guard, double log) {}

  private AutomaticUpdate() {}

  static Estimator.Choice choose(
      Assignment assignment, Function<List<OpenTable>, NetworkSearch> searches) {
    List<List<Candidate>> byTrust = new ArrayList<>();
    for (double trust : TRUST) {
      List<OpenTable> open =
          ExpertLevels.shift(
              assignment.open().stream().map(table -> tempered(table, trust)).toList(),
              assignment.workers().threads());
      NetworkSearch network = searches.apply(open);
      byTrust.add(
          assignment.forEach(
              "weighing the expert's tables", t -> candidate(open.get(t), t, network)));
    }
    List<double[]> logs =
        IntStream.range(0, assignment.open().size())
            .mapToObj(
                t -> byTrust.stream().mapToDouble(candidates -> candidates.get(t).log).toArray())
            .toList();
    double[] shares =
        Mixing.weights(
            logs,
            assignment.open().stream()
                .mapToDouble(table -> table.counts().total() > 0 ? 1 : 0)
                .toArray(),
            START,
            ANCHOR);
    // A table without cases cannot be judged, and stays as it is.
    List<double[]> weights =
        IntStream.range(0, logs.size())
            .mapToObj(
                t ->
                    assignment.open().get(t).counts().total() > 0
                        ? Mixing.posterior(logs.get(t), shares)
                        : new double[] {1, 0, 0})
            .toList();
    return new Estimator.Choice(
        t -> {
          List<Candidate> candidates = byTrust.stream().map(all -> all.get(t)).toList();
          OpenTable table = assignment.open().get(t);
          List<TablePrior.Part> parts =
              average(candidates, weights.get(t), tempered(table, 1).expert());
          return assignment
              .tableFitter()
              .fit(
                  new TablePrior.Stated(parts, null, null, guard(candidates, weights.get(t))),
                  table.counts());
        },
        "fitted to each table",
        () -> List.of(note(assignment.open(), byTrust.get(0), weights)));
  }

  /**
   * Raises an expert's probabilities to a power. Every power keeps the zeros, so that the
   * likelihoods are comparable. A zero on which a case fell is first raised to {@link #FLOOR}, and
   * so are all of a state's zeros if that happened in two rows.
   */
  private static OpenTable tempered(OpenTable table, double trust) {
    Table expert = table.expert();
    if (expert == null || table.counts().total() == 0) {
      return table;
    }
    double[] cells = expert.toArray();
    double[] counts = table.counts().toArray();
    int states = table.shape().states();
    int[] refuted = new int[states];
    for (int cell = 0; cell < cells.length; cell++) {
      refuted[cell % states] += cells[cell] <= FLOOR && counts[cell] >= 0.5 ? 1 : 0;
    }
    Arrays.setAll(
        cells,
        c ->
            cells[c] == 0 && counts[c] == 0 && refuted[c % states] < 2
                ? 0
                : Math.pow(Math.max(FLOOR, cells[c]), trust));
    if (trust == 0 && Arrays.stream(cells).allMatch(p -> p > 0)) {
      return table.withExpert(null);
    }
    for (int first = 0; first < cells.length; first += states) {
      double sum = Arrays.stream(cells, first, first + states).sum();
      for (int cell = first; cell < first + states; cell++) {
        cells[cell] /= sum;
      }
    }
    return table.withExpert(Table.of(table.shape(), cells));
  }

  private static Candidate candidate(OpenTable table, int index, NetworkSearch network) {
    if (NetworkSearch.needsSearch(table)) {
      TableSearch search = network.search(index);
      return new Candidate(search.parts(), search.guard(), search.logEvidence());
    }
    Table expert = table.expert();
    Prior prior =
        table.complete(
            expert == null ? 0.5 : network.expertStrength() / table.shape().states(),
            Pi.INDEPENDENT);
    SparseRow row = new SparseRow();
    row.update(
        table.counts().row(0),
        table.counts().rowCount(0),
        expert == null ? table.uniform() : expert.row(0),
        prior.alpha(0),
        0);
    return new Candidate(TablePrior.of(prior).parts(), null, row.logLikelihood());
  }

  private static List<TablePrior.Part> average(
      List<Candidate> candidates, double[] weights, @Nullable Table means) {
    double kept = Arrays.stream(weights).filter(weight -> weight >= LEAST_WEIGHT).sum();
    List<TablePrior.Part> parts = new ArrayList<>();
    if (means != null
        && candidates.get(0).parts.get(0).prior() instanceof ExpertPrior first
        && (weights[0] < LEAST_WEIGHT || !first.means().equals(means))) {
      // The expert stays on record, since a row without cases has not refuted them.
      parts.add(new TablePrior.Part(0, ExpertPrior.of(means, first.alpha(0), first.pi()), 0));
    }
    for (int j = 0; j < weights.length; j++) {
      for (TablePrior.Part part :
          weights[j] >= LEAST_WEIGHT ? candidates.get(j).parts : List.<TablePrior.Part>of()) {
        parts.add(
            new TablePrior.Part(part.weight() * weights[j] / kept, part.prior(), part.zeros()));
      }
    }
    return parts;
  }

  /**
   * Returns the outlier model of the fit without the expert, with the other fits' mean probability
   * that the expert is wrong in a row.
   */
  private static @Nullable Guard guard(List<Candidate> candidates, double[] weights) {
    double sum = 0;
    double total = 0;
    for (int j = 0; j < weights.length; j++) {
      Guard guard = candidates.get(j).guard;
      if (guard != null && guard.refutation() > 0) {
        sum += weights[j] * guard.refutation();
        total += weights[j];
      }
    }
    Guard last = candidates.get(2).guard;
    return last == null || total == 0
        ? last
        : new Guard(
            last.chance(),
            last.own(),
            List.of(),
            last.rates(),
            Math.max(LEAST_REFUTATION, sum / total));
  }

  private static String note(
      List<OpenTable> tables, List<Candidate> trusting, List<double[]> weights) {
    List<String> dropped = new ArrayList<>();
    List<String> shifted = new ArrayList<>();
    List<Double> strengths = new ArrayList<>();
    for (int t = 0; t < tables.size(); t++) {
      if (weights.get(t)[2] > 0.5) {
        dropped.add(tables.get(t).name());
      } else if (tables.get(t).counts().total() > 0) {
        strengths.add(new TablePrior.Stated(trusting.get(t).parts, null, null).alpha(0));
        if (isFarShifted(tables.get(t), trusting.get(t))) {
          shifted.add(tables.get(t).name());
        }
      }
    }
    Collections.sort(strengths);
    String worth =
        strengths.isEmpty()
            ? dropped.isEmpty()
                ? "No table has a complete case, so the data cannot say what the network's tables"
                    + " are worth"
                : "The data finds the network's tables worth nothing"
            : "The data finds a row of the network's tables worth about "
                + Text.count(Math.max(1, Math.rint(strengths.get(strengths.size() / 2))), "case")
                + " (the median of "
                + Text.count(strengths.size(), "table")
                + ")";
    return worth
        + (shifted.isEmpty()
            ? ""
            : "; it keeps their shape but moves their level in " + Text.list(shifted))
        + (dropped.isEmpty()
            ? "."
            : "; it fits better without them in " + Text.list(dropped) + ".");
  }

  /** Whether the cases that some state is expected to have changed by a quarter, and by two. */
  private static boolean isFarShifted(OpenTable table, Candidate trusting) {
    Table given = table.expert();
    if (given == null || !(trusting.parts.get(0).prior() instanceof ExpertPrior prior)) {
      return false;
    }
    double[] before = LevelShift.at(given, table.counts()).expected();
    double[] after = LevelShift.at(prior.means(), table.counts()).expected();
    return IntStream.range(0, before.length)
        .anyMatch(
            x -> Math.abs(after[x] - before[x]) > Math.max(2, Math.min(after[x], before[x]) / 4));
  }
}
