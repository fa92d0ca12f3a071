package dd.fit;

import dd.core.Remark;
import dd.core.data.Counts;
import dd.core.data.TableCounts;
import dd.core.linear.PriorMoments;
import dd.core.network.Network;
import dd.core.network.Table;
import dd.core.support.Text;
import dd.fit.estimator.Options;
import dd.fit.option.FitOption;
import dd.prior.Correlation;
import dd.prior.ExpertPrior;
import dd.prior.Prior;
import dd.prior.TablePrior;
import dd.prior.result.SavedFit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What a saved fit brings, besides its counts, to a fit that adds cases to it. */
record EarlierFit(SavedFit saved) {
  /** The settings that say which hyperparameters a table's prior fixed start with this. */
  static final String FIXED = "fixed for ";

  /** A table this close to the saved one is that one, after another format's rounding. */
  private static final double ROUNDING = 1e-4;

  Method method() {
    return Arrays.stream(Method.values())
        .filter(method -> method.toString().equals(saved.method()))
        .findFirst()
        .orElse(Method.AUTO);
  }

  /** Returns the saved options that suit a method, where the caller has given no other. */
  Options options(Method method, Options given) {
    Options all = Options.described(saved.settings());
    boolean fixesAlpha = given.fixed().updates() || given.has(FitOption.ALPHA);
    return all.without(
        Arrays.stream(FitOption.values())
            .filter(
                option ->
                    given.has(option)
                        || (!method.takes(option) && !(option == FitOption.SEED && filledIn()))
                        || (fixesAlpha
                            && Set.of(FitOption.ALPHA, FitOption.UPDATE, FitOption.AUTOMATIC_UPDATE)
                                .contains(option)))
            .toList());
  }

  boolean filledIn() {
    return Boolean.parseBoolean(saved.settings().get("em"));
  }

  /** Returns the priors that were given by name. What a method chose of one is left open again. */
  Map<String, TablePrior> priors() {
    String names = ", " + saved.settings().getOrDefault("priors", "") + ", ";
    Map<String, TablePrior> priors = new HashMap<>();
    for (int v = 0; v < saved.network().size(); v++) {
      String name = saved.network().variable(v).name();
      TablePrior prior = saved.tables().get(v).prior();
      String fixed = saved.settings().get(FIXED + name);
      if (fixed != null) {
        priors.put(name, reopened(prior, fixed));
      } else if (names.contains(", " + name + ", ")) {
        priors.put(name, prior);
      }
    }
    return priors;
  }

  /** Names the hyperparameters that a prior fixes. */
  static String describe(TablePrior.Partial prior) {
    return ((prior.alpha() == null ? "" : "alpha ")
            + (prior.mu() == null ? "" : "mu ")
            + (prior.pi() == null ? "" : "pi"))
        .strip();
  }

  private static TablePrior reopened(TablePrior prior, String fixed) {
    Prior first = prior.linear().map(stated -> stated.parts().get(0).prior()).orElse(null);
    if (first == null) {
      return new TablePrior.Partial(null, null, null);
    }
    PriorMoments moments = first.moments(Correlation.QUADRATIC);
    return new TablePrior.Partial(
        fixed.contains("alpha") ? first.alpha(0) : null,
        fixed.contains("mu")
            ? IntStream.range(0, first.shape().states()).mapToObj(x -> moments.mean(0, x)).toList()
            : null,
        fixed.contains("pi") ? first.meanPi().orElse(null) : null);
  }

  /**
   * Returns a network with the saved signs, and with the tables that the saved fit started from:
   * its expert's, and those that it pinned. Its estimates hold its cases already, so as an expert
   * they would count them twice.
   *
   * @param own whether the caller has asked for an update of the network's own tables
   * @param held the variables whose tables the caller has pinned
   */
  Network starting(Network network, boolean own, Predicate<String> held, List<Remark> remarks) {
    List<Table> estimates = aligned(network, v -> saved.network().table(v));
    List<Table> starts = aligned(network, v -> expert(v).orElse(saved.network().table(v)));
    Map<String, Table> tables = new HashMap<>();
    Map<String, String> absent = new HashMap<>();
    List<String> twice = new ArrayList<>();
    List<String> unused = new ArrayList<>();
    for (int v = 0; v < network.size(); v++) {
      String name = network.variable(v).name();
      int earlier = saved.network().indexOf(name);
      boolean pinned = saved.tables().get(earlier).prior() instanceof TablePrior.Pinned;
      boolean known = pinned || expert(earlier).isPresent();
      boolean same = network.hasTable(v) && isClose(network.table(v), estimates.get(v));
      if (known && (same || !own) && !held.test(name)) {
        tables.put(name, starts.get(v));
        if (network.hasTable(v) && !same && !isClose(network.table(v), starts.get(v))) {
          unused.add(name);
        }
      } else if (network.hasTable(v)) {
        tables.put(name, network.table(v));
        if (own && same && !held.test(name) && saved.counts().table(earlier).total() > 0) {
          twice.add(name);
        }
      } else {
        network.whyUnusable(v).ifPresent(why -> absent.put(name, why));
      }
    }
    warn(unused, twice, remarks);
    return network
        .withTables(tables, absent)
        .withSigns(network.signs().and(saved.network().signs()));
  }

  private static void warn(List<String> unused, List<String> twice, List<Remark> remarks) {
    if (!unused.isEmpty()) {
      remarks.add(
          Remark.warning(
                  "unused-tables",
                  "the network's tables of "
                      + Text.list(unused)
                      + " differ from those that the saved fit started from, which are used")
              .remedy("to start from the network's, give {withUpdate}"));
    }
    if (!twice.isEmpty()) {
      remarks.add(
          Remark.warning(
                  "counted-twice",
                  "the tables of "
                      + Text.list(twice)
                      + " were fitted to the saved cases, which the update therefore counts twice")
              .remedy("leave out either {withUpdate} or the saved fit among the data"));
    }
  }

  private Optional<Table> expert(int v) {
    return saved.settings().containsKey("update")
        ? saved
            .tables()
            .get(v)
            .prior()
            .linear()
            .map(
                stated ->
                    stated.parts().get(0).prior() instanceof ExpertPrior expert
                        ? expert.means()
                        : null)
        : Optional.empty();
  }

  /** Puts tables into another order of variables, parents and states, as counts are put. */
  private List<Table> aligned(Network network, IntFunction<Table> tables) {
    List<TableCounts> cells =
        IntStream.range(0, saved.network().size())
            .mapToObj(tables)
            .map(
                table ->
                    TableCounts.of(
                        table.shape(),
                        Arrays.stream(table.toArray()).map(p -> Math.max(0, p)).toArray()))
            .toList();
    return Counts.of(saved.network(), cells, 0, 0).alignedTo(network).tables().stream()
        .map(EarlierFit::table)
        .toList();
  }

  /** A row that the new cases have added is even. */
  private static Table table(TableCounts cells) {
    int states = cells.shape().states();
    double[] values = cells.toArray();
    Arrays.setAll(
        values,
        cell ->
            cells.rowCount(cell / states) > 0
                ? values[cell] / cells.rowCount(cell / states)
                : 1.0 / states);
    return Table.of(cells.shape(), values);
  }

  private static boolean isClose(Table a, Table b) {
    double[] first = a.toArray();
    double[] second = b.toArray();
    return IntStream.range(0, first.length)
        .allMatch(cell -> Math.abs(first[cell] - second[cell]) <= ROUNDING);
  }
}
