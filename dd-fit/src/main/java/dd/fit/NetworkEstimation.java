package dd.fit;

import dd.core.InputException;
import dd.core.Remark;
import dd.core.data.Cases;
import dd.core.data.Counts;
import dd.core.data.TableCounts;
import dd.core.network.Network;
import dd.core.network.Signs;
import dd.core.support.Parallel;
import dd.core.support.Progressing;
import dd.fit.estimator.Assignment;
import dd.fit.estimator.Estimator;
import dd.fit.estimator.OpenTable;
import dd.fit.estimator.Options;
import dd.fit.estimator.TableFitter;
import dd.fit.estimator.Workers;
import dd.fit.missing.ExpectationMaximisation;
import dd.fit.posterior.PinnedPosterior;
import dd.fit.posterior.TablePosterior;
import dd.fit.signs.Signing;
import dd.prior.TablePrior;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import dd.prior.result.JointError;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One fit of a network: the tables whose priors are given, and the rest by the method's estimator.
 */
final class NetworkEstimation {
  private static final TablePrior.Partial FREE = new TablePrior.Partial(null, null, null);

  private final Method method;
  private final Options options;
  private final Map<String, TablePrior> stated;
  private final Signs signs;
  private final boolean fillsIn;
  private final Workers workers;
  private final Estimator estimator;
  private final TableFitter tableFitter;

  private final List<Remark> remarks;

  private final Request request;
  private final Map<String, TablePrior> named;

  /** Is told whether the caller will pass a prior for a table that stands alone. */
  NetworkEstimation(
      Request request,
      boolean hasPrior,
      Map<String, TablePrior> given,
      Signs signs,
      boolean fillsIn,
      Workers workers) {
    this.request = request;
    named = given;
    this.signs = signs;
    this.fillsIn = fillsIn;
    this.workers = workers;
    EarlierFit earlier = request.earlier();
    stated = new TreeMap<>(earlier == null || !given.isEmpty() ? given : earlier.priors());
    boolean hasPriors = hasPrior || !stated.isEmpty();
    method = request.method();
    options = request.used(hasPriors, fillsIn);
    remarks = new ArrayList<>(request.check(hasPriors, fillsIn).values());
    request
        .inheritance(given.isEmpty() ? stated.keySet() : Set.of(), fillsIn)
        .ifPresent(remarks::add);
    request.droppedExpert().ifPresent(remarks::add);
    estimator = method.estimator(options);
    tableFitter = new TableFitter(options, estimator.adjustment());
  }

  FittedTable fit(TableCounts counts, @Nullable TablePrior prior) {
    if (options.fixed().updates()
        || !stated.isEmpty()
        || !signs.equals(Signs.NONE)
        || estimator.needsCases()) {
      throw new InputException(
          "an update, priors by name, signs and a target need a network; for a table alone, pass"
              + " its prior");
    }
    TablePrior.Partial partial = partial(prior);
    if (partial == null) {
      return tableFitter.fit(Objects.requireNonNull(prior), counts);
    }
    Assignment assignment =
        new Assignment(
            List.of(OpenTable.of("", counts, partial, options.fixed(), null)),
            workers,
            options.seed(),
            tableFitter,
            false,
            null,
            (name, other) -> {
              throw new IllegalStateException(name);
            });
    return assignment.forEach("fitting", estimator.choose(assignment).tables()).get(0);
  }

  /** Returns what a prior fixes, or null if it leaves nothing to the method. */
  private static TablePrior.@Nullable Partial partial(@Nullable TablePrior prior) {
    return prior == null ? FREE : prior instanceof TablePrior.Partial partial ? partial : null;
  }

  /**
   * Takes all the counts; and if they are at hand, the cases, and the counts that come from none of
   * them.
   */
  FittedNetwork fit(Counts given, @Nullable Cases cases, @Nullable Counts counted) {
    EarlierFit earlier = request.earlier();
    Network first =
        earlier == null
            ? given.network()
            : earlier.starting(
                given.network(),
                request.given().fixed().updates(),
                name -> isPinned(named.get(name)),
                remarks);
    Network network = first.withSigns(first.signs().and(signs));
    Counts counts =
        Counts.of(network, given.tables(), given.cases(), given.missingCells())
            .withColumns(given.columns());
    Signing signing = new Signing(network);
    stated.keySet().forEach(network::indexOf);
    Map<String, TablePrior> priors = new HashMap<>(stated);

    if (cases == null || !fillsIn || counts.missingCells() == 0) {
      List<FittedTable> free = fitTables(counts, priors, cases, false);
      List<FittedTable> fitted =
          Parallel.map(workers.threads(), free.size(), v -> signing.apply(v, free.get(v)));
      signing.report(fitted, remarks);
      Remarks.gaps(counts, priors.keySet(), remarks);
      return result(counts, fitted, List.of());
    }
    return fillIn(
        new ExpectationMaximisation(cases, counted, workers, options.seed()),
        counts,
        counted == null ? cases : null,
        priors,
        signing);
  }

  private FittedNetwork fillIn(
      ExpectationMaximisation em,
      Counts counts,
      @Nullable Cases cases,
      Map<String, TablePrior> priors,
      Signing signing) {
    Network network = counts.network();

    List<String> kept =
        em.untouched().stream()
            .filter(v -> network.hasTable(v) && !options.fixed().updates())
            .map(v -> network.variable(v).name())
            .filter(name -> !priors.containsKey(name))
            .toList();
    kept.forEach(name -> priors.put(name, new TablePrior.Pinned()));
    Set<Integer> known =
        IntStream.range(0, network.size())
            .filter(
                v -> options.fixed().updates() || isPinned(priors.get(network.variable(v).name())))
            .boxed()
            .collect(Collectors.toSet());
    Counts first = em.startingCounts(counts, known);
    List<FittedTable> start = fitTables(first, priors, cases, true);
    // Signs push every round's counts the same way, which would pile up into an effect. So they
    // enter the rounds only for a table that no case shows whole, whose classes they tell apart.
    IntPredicate isShown = v -> counts.table(v).total() > 0;
    Function<List<FittedTable>, ExpectationMaximisation.Refit> under =
        chosen ->
            (v, expected, information) -> {
              FittedTable free =
                  isPinned(chosen.get(v).prior())
                      ? new PinnedPosterior(chosen.get(v).table(), expected)
                      : tableFitter.fit(chosen.get(v).prior(), expected, information);
              return isShown.test(v) ? free : signing.apply(v, free);
            };
    List<FittedTable> once = em.run(start, under.apply(start));
    List<FittedTable> filled =
        em.corrected(first)
            .map(better -> em.runAgain(under.apply(fitTables(better, priors, cases, true))))
            .orElse(once);
    List<FittedTable> fitted =
        Parallel.map(
            workers.threads(),
            filled.size(),
            v -> isShown.test(v) ? signing.apply(v, filled.get(v)) : filled.get(v));
    signing.report(fitted, remarks);
    em.report(known, remarks);
    return result(counts, fitted, em.jointErrors());
  }

  /** Puts the tables into the network, and adds what they show to the notes and warnings. */
  private FittedNetwork result(
      Counts counts, List<FittedTable> tables, List<JointError> jointErrors) {
    Network network = counts.network().withTables(tables.stream().map(FittedTable::table).toList());
    Remarks.adjustment(tables).ifPresent(remarks::add);
    Remarks.approximation(network, tables).ifPresent(remarks::add);
    Remarks.shapes(network, tables).ifPresent(remarks::add);
    remarks.addAll(Remarks.disagreements(network, tables, workers.threads()));
    remarks.addAll(Remarks.zeros(counts, tables));
    if (options.fixed().updates()) {
      Remarks.moves(counts.network(), tables).ifPresent(remarks::add);
    }
    Remarks.oneSided(counts).ifPresent(remarks::add);
    Map<String, String> settings = options.describe(option -> true);
    request.recorded().forEach(settings::putIfAbsent);
    settings.put("em", Boolean.toString(fillsIn || "true".equals(request.recorded().get("em"))));
    if (!stated.isEmpty()) {
      settings.put("priors", String.join(", ", stated.keySet()));
    }
    stated.forEach(
        (name, prior) -> {
          if (prior instanceof TablePrior.Partial partial) {
            settings.put(EarlierFit.FIXED + name, EarlierFit.describe(partial));
          }
        });
    return new FitResult(
        network,
        counts,
        List.copyOf(tables),
        jointErrors,
        method.toString(),
        Collections.unmodifiableMap(settings),
        List.copyOf(remarks));
  }

  private static boolean isPinned(@Nullable TablePrior prior) {
    return new TablePrior.Pinned().equals(prior);
  }

  private List<FittedTable> fitTables(
      Counts counts, Map<String, TablePrior> priors, @Nullable Cases cases, boolean hasGaps) {
    Network network = counts.network();
    List<OpenTable> open = new ArrayList<>();
    List<Integer> given = new ArrayList<>();
    for (int v = 0; v < network.size(); v++) {
      String name = network.variable(v).name();
      TablePrior.Partial partial = partial(priors.get(name));
      if (partial == null) {
        given.add(v);
      } else {
        open.add(
            OpenTable.of(
                name,
                counts.table(v),
                partial,
                options.fixed(),
                options.fixed().updates() && partial.mu() == null
                    ? network.distribution(v)
                    : null));
      }
    }
    BiFunction<String, TableCounts, FittedTable> underItsPrior =
        (name, table) -> {
          TablePrior prior = Objects.requireNonNull(priors.get(name));
          return isPinned(prior)
              ? new PinnedPosterior(network.distribution(network.indexOf(name)), table)
              : TableFitter.naming(name, () -> tableFitter.fit(prior, table));
        };
    FittedTable[] fitted = new FittedTable[network.size()];
    List<FittedTable> settled =
        Parallel.map(
            workers.threads(),
            given.size(),
            i ->
                Progressing.during(
                    () -> workers.progress().report("fitting", i, given.size()),
                    () ->
                        underItsPrior.apply(
                            network.variable(given.get(i)).name(), counts.table(given.get(i)))));
    IntStream.range(0, given.size()).forEach(i -> fitted[given.get(i)] = settled.get(i));
    Assignment assignment =
        new Assignment(
            open,
            workers,
            options.seed(),
            tableFitter,
            hasGaps,
            cases,
            underItsPrior.andThen(FittedTable::table));
    Estimator.Choice choice = estimator.choose(assignment);
    List<TablePosterior> chosen = assignment.forEach("fitting", choice.tables());
    IntStream.range(0, open.size())
        .forEach(t -> fitted[network.indexOf(open.get(t).name())] = chosen.get(t));
    remarks.removeIf(remark -> remark.kind().equals("prior"));
    remarks.add(
        Remarks.prior(
            method,
            options.fixed(),
            request.given().fixed().updates(),
            stated.size(),
            choice.prior()));
    choice.notes().get().forEach(note -> remarks.add(Remark.note("prior", note)));
    return List.of(fitted);
  }
}
