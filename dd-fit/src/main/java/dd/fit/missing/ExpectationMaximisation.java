package dd.fit.missing;

import dd.core.Remark;
import dd.core.data.Cases;
import dd.core.data.Counts;
import dd.core.data.TableCounts;
import dd.core.network.Network;
import dd.core.support.Parallel;
import dd.core.support.Text;
import dd.core.survey.WeightSums;
import dd.fit.estimator.TableFitter;
import dd.fit.estimator.Workers;
import dd.prior.TablePrior;
import dd.prior.result.FittedTable;
import dd.prior.result.JointError;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fills in missing cells: takes expected counts under the current tables, estimates the tables from
 * them, and repeats until they settle. The priors stay those chosen at the start, since filled-in
 * counts would only confirm the prior that made them, unless the start {@linkplain #corrected
 * misled}. An instance serves one fit.
 */
public final class ExpectationMaximisation {
  private static final int MOST_ROUNDS = 200;

  /** It has settled when no probability moves by more than this in a round. */
  private static final double TOLERANCE = 1e-4;

  /**
   * Rows with a fraction of a case can drift for hundreds of rounds, to no gain. So after some
   * rounds it is enough that none moves by more than a small share of its own root MSE.
   */
  private static final int PATIENCE = 24;

  private static final double ERROR_SHARE = 0.03;

  /**
   * A table is not fitted again until its counts could move it by this share of the last round's
   * change.
   */
  private static final double STALE = 0.02;

  private final SplitCases patterns;

  private final GroupsAndTimes panel;
  private final Cases cases;

  /** For a sample, the effective cases per unit of weight, by variable and row. */
  private double @Nullable [][] scales;

  private List<JointError> jointErrors = List.of();
  private final Network network;
  private final Workers workers;
  private final long seed;
  private List<FittedTable> result = List.of();
  private int rounds;
  private boolean settled;
  private boolean labelled;
  private double change = 1;
  private double impossible;

  /** The first tables that ruled out some cases. */
  private double @Nullable [][] refuted;

  /** Fits a table again under the prior that it has. */
  public interface Refit {
    /** Takes the expected counts, and those scaled to each row's effective sample size. */
    FittedTable fit(int variable, TableCounts expected, TableCounts information);
  }

  /** Prepares some cases, and perhaps the counts of others, which need no filling in. */
  public ExpectationMaximisation(
      Cases cases, @Nullable Counts counted, Workers workers, long seed) {
    this.workers = workers;
    this.seed = seed;
    network = cases.network();
    panel = new GroupsAndTimes(cases);
    this.cases = panel.cases;
    patterns = new SplitCases(this.cases);
    if (counted != null) {
      patterns.addWhole(counted);
    }
  }

  /** Returns the variables on which nothing observed depends. */
  public List<Integer> untouched() {
    return patterns.untouched();
  }

  /**
   * Returns the counts to choose the priors from: those of the available cases, and for the tables
   * of a latent variable those that its classes give.
   *
   * @param known the variables whose tables in the network are pinned, or are the prior means
   */
  public Counts startingCounts(Counts available, Set<Integer> known) {
    if (patterns.latent(known).isEmpty()) {
      return available;
    }
    LatentStart start = LatentStart.best(patterns, available, known, workers, seed);
    labelled = start.labelled;
    double[][] expected = start.expectedCounts();
    return Counts.of(
        network,
        IntStream.range(0, network.size())
            .mapToObj(
                v -> available.table(v).total() > 0 ? available.table(v) : counts(v, expected[v]))
            .toList(),
        available.cases(),
        available.missingCells());
  }

  /** Returns the tables once they have settled. */
  public List<FittedTable> run(List<FittedTable> start, Refit refit) {
    Network first = network.withTables(start.stream().map(FittedTable::table).toList());
    double[][] current =
        IntStream.range(0, start.size())
            .mapToObj(v -> first.distribution(v).toArray())
            .toArray(double[][]::new);
    IntPredicate isPinned = v -> start.get(v).prior().equals(new TablePrior.Pinned());

    Acceleration acceleration = new Acceleration();
    List<FittedTable> fits = start;
    while (true) {
      ExpectedCounts expected =
          ExpectedCounts.of(
              patterns, current, RuledOut.floored(current, isPinned), workers.threads());
      if (refuted == null && expected.refuting + expected.impossible > 0) {
        refuted = current;
      }
      if (cases.isSample() && rounds == 0) {
        scales = scales(current);
      }
      fits = maximise(fits, expected.cells, refit);
      Network fitted = network.withTables(fits.stream().map(FittedTable::table).toList());
      double[][] next =
          IntStream.range(0, start.size())
              .mapToObj(v -> fitted.distribution(v).toArray())
              .toArray(double[][]::new);
      change = largestChange(current, next);
      settled = ++rounds > PATIENCE ? isWithinError(fits, current, next) : change <= TOLERANCE;
      if (settled || rounds == MOST_ROUNDS) {
        impossible = expected.impossible;
        ObservedInformation information =
            new ObservedInformation(patterns, current, expected.cells, isPinned);
        jointErrors = information.jointErrors().stream().map(panel::widened).toList();
        result =
            Parallel.map(
                workers.threads(),
                start.size(),
                v -> {
                  TableCounts counts = counts(v, expected.cells[v]);
                  return refit.fit(
                      v,
                      counts,
                      counts.withRowCounts(
                          row -> information.effectiveSize(v, row) * scale(v, row)));
                });
        return result;
      }
      // The change falls about geometrically, so its logarithm measures the way still to go.
      workers
          .progress()
          .report(
              "filling in missing cells",
              Math.round(
                  1000
                      * Math.max(
                          (double) rounds / MOST_ROUNDS, Math.log(change) / Math.log(TOLERANCE))),
              1000);
      current = acceleration.next(current, next, patterns.sizes, expected.logLikelihood);
    }
  }

  /** Goes on from the last run's counts, under other priors. */
  public List<FittedTable> runAgain(Refit refit) {
    List<FittedTable> last = result;
    // The counts barely move in the first round, but every table must be fitted again.
    change = 0;
    rounds = 0;
    return run(
        Parallel.map(
            workers.threads(),
            last.size(),
            v -> refit.fit(v, last.get(v).counts(), last.get(v).counts())),
        refit);
  }

  /**
   * Returns the scales of {@link WeightSums}, with each line spread over the cells that it may be
   * in.
   */
  private double[][] scales(double[][] tables) {
    double[] weights = IntStream.range(0, cases.size()).mapToDouble(cases::weight).toArray();
    List<double[][]> sums = new ArrayList<>();
    for (DoubleUnaryOperator term :
        WeightSums.terms(Arrays.stream(weights).filter(w -> w > 0).min().orElse(1))) {
      double[] terms = Arrays.stream(weights).map(w -> w > 0 ? term.applyAsDouble(w) : 0).toArray();
      sums.add(
          ExpectedCounts.of(new SplitCases(cases.withWeights(terms)), tables, workers.threads())
              .cells);
    }
    return IntStream.range(0, tables.length)
        .mapToObj(
            v ->
                new WeightSums(network.shape(v), sums.stream().map(all -> all[v]).toList())
                    .scales())
        .toArray(double[][]::new);
  }

  private double scale(int v, int row) {
    return (scales == null ? 1 : scales[v][row]) / panel.effect(v, row);
  }

  private TableCounts counts(int v, double[] expected) {
    TableCounts counts = TableCounts.of(network.shape(v), expected);
    return scales == null && !panel.hasGroups()
        ? counts
        : counts.withRowCounts(row -> counts.rowCount(row) * scale(v, row));
  }

  /**
   * Returns better counts to choose the priors from, if a run has shown that the first misled: that
   * a table's available cases were a biased part, or that cases fell on its zeros.
   */
  public Optional<Counts> corrected(Counts first) {
    List<TableCounts> tables = new ArrayList<>(first.tables());
    for (int v = 0; v < tables.size(); v++) {
      FittedTable fit = result.get(v);
      if (fit.prior() instanceof TablePrior.Pinned) {
        continue;
      }
      if (refuted != null && RuledOut.fellOnZeros(refuted[v], fit.counts())) {
        tables.set(v, fit.counts());
      } else if (Selection.isBiased(first.table(v), fit.counts())) {
        tables.set(v, fit.counts().withRowCounts(fit::worth));
      }
    }
    return tables.equals(first.tables())
        ? Optional.empty()
        : Optional.of(Counts.of(first.network(), tables, first.cases(), first.missingCells()));
  }

  /** Returns the errors that span tables, once the tables have settled. */
  public List<JointError> jointErrors() {
    return jointErrors;
  }

  private List<FittedTable> maximise(List<FittedTable> fits, double[][] expected, Refit refit) {
    return Parallel.map(
        workers.threads(),
        fits.size(),
        v -> {
          TableCounts counts = counts(v, expected[v]);
          return isStale(fits.get(v).counts(), counts)
              ? TableFitter.naming(network.variable(v).name(), () -> refit.fit(v, counts, counts))
              : fits.get(v);
        });
  }

  private boolean isStale(TableCounts fitted, TableCounts counts) {
    for (int row = 0; row < counts.shape().rows(); row++) {
      for (int x = 0; x < counts.shape().states(); x++) {
        if (Math.abs(counts.count(row, x) - fitted.count(row, x))
            > STALE * change * (counts.rowCount(row) + 0.1)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isWithinError(
      List<FittedTable> fits, double[][] before, double[][] after) {
    return IntStream.range(0, after.length)
        .allMatch(
            v -> {
              int states = fits.get(v).table().shape().states();
              return IntStream.range(0, after[v].length)
                  .allMatch(
                      cell ->
                          Math.abs(after[v][cell] - before[v][cell])
                              <= Math.max(
                                  TOLERANCE,
                                  ERROR_SHARE * Math.sqrt(fits.get(v).mse(cell / states))));
            });
  }

  private static double largestChange(double[][] before, double[][] after) {
    double largest = 0;
    for (int v = 0; v < after.length; v++) {
      for (int cell = 0; cell < after[v].length; cell++) {
        largest = Math.max(largest, Math.abs(after[v][cell] - before[v][cell]));
      }
    }
    return largest;
  }

  /** Says how the run went. */
  public void report(Set<Integer> known, List<Remark> remarks) {
    if (settled) {
      remarks.add(
          Remark.note(
              "em",
              "Missing cells were filled in by EM, which converged after "
                  + Text.count(rounds, "round")
                  + (change <= TOLERANCE
                      ? "."
                      : ", to within "
                          + Text.number(100 * ERROR_SHARE)
                          + "% of each row's error.")));
    } else {
      remarks.add(
          Remark.warning(
              "em-not-converged",
              "EM had not converged after "
                  + rounds
                  + " rounds: a probability still moved by "
                  + Text.number(change)
                  + " in the last"));
    }
    panel.remark().ifPresent(remarks::add);
    if (refuted != null) {
      new RuledOut(cases, patterns)
          .warning(refuted, known::contains, impossible)
          .ifPresent(remarks::add);
    }
    new Identification(patterns, known, result, labelled).report(remarks);
  }
}
