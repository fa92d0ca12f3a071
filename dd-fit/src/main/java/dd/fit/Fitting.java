package dd.fit;

import dd.core.InputException;
import dd.core.data.Cases;
import dd.core.data.Counts;
import dd.core.data.TableCounts;
import dd.core.network.Network;
import dd.core.support.Parallel;
import dd.core.support.Progressing;
import dd.fit.estimator.Estimator;
import dd.fit.estimator.OpenPrior;
import dd.fit.estimator.Settings;
import dd.fit.estimator.Tables;
import dd.fit.estimator.Task;
import dd.fit.linear.LinearFit;
import dd.fit.missing.ExpectationMaximisation;
import dd.prior.TablePrior;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One fit of a network: the tables whose priors are given, and the rest by the method's estimator.
 */
final class Fitting {
  private static final TablePrior.Partial FREE = new TablePrior.Partial(null, null, null);

  private final Method method;
  private final Settings settings;
  private final Estimator estimator;
  private final Tables tables;

  Fitting(Method method, Settings given) {
    this.method = method;
    settings = given.copy();
    if (!method.sharesEvidence()) {
      settings.alpha = null;
      settings.pi = null;
      settings.updates = false;
    }
    if (settings.updates && settings.strength == null && method != Method.AUTO) {
      throw new InputException(
          "only the method auto can find an update's strength; give " + method + " a number");
    }
    estimator = method.estimator();
    tables = new Tables(settings, estimator.adjustment());
  }

  FittedTable fit(TableCounts counts, @Nullable TablePrior prior) {
    if (settings.updates || !settings.priors.isEmpty() || settings.target != null) {
      throw new InputException(
          "an update, priors by name and a target need a network; for a table alone, pass its"
              + " prior");
    }
    TablePrior.Partial partial = partial(prior);
    if (partial == null) {
      return tables.fit(Objects.requireNonNull(prior), counts);
    }
    Task task =
        new Task(
            List.of(OpenPrior.of("", counts, partial, settings, null)),
            settings,
            tables,
            false,
            null,
            (name, other) -> {
              throw new IllegalStateException(name);
            });
    return task.forEach("fitting", estimator.choose(task).tables()).get(0);
  }

  /** Returns what a prior fixes, or null if it leaves nothing to the method. */
  private static TablePrior.@Nullable Partial partial(@Nullable TablePrior prior) {
    return prior == null ? FREE : prior instanceof TablePrior.Partial partial ? partial : null;
  }

  FittedNetwork fit(Counts counts, @Nullable Cases cases) {
    Network network = counts.network();
    settings.priors.keySet().forEach(network::indexOf);
    Map<String, TablePrior> priors = new HashMap<>(settings.priors);
    List<String> notes = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    if (cases == null || !settings.em || counts.missingCells() == 0) {
      List<FittedTable> fitted = fitTables(counts, priors, cases, false, notes);
      Notes.gaps(counts, priors.keySet(), notes, warnings);
      return NetworkFit.of(method, settings, counts, fitted, List.of(), notes, warnings);
    }
    ExpectationMaximisation em = new ExpectationMaximisation(cases, settings);
    List<String> kept =
        em.untouched().stream()
            .filter(v -> network.hasTable(v) && !settings.updates)
            .map(v -> network.variable(v).name())
            .filter(name -> !priors.containsKey(name))
            .toList();
    kept.forEach(name -> priors.put(name, new TablePrior.Pinned()));
    Set<Integer> known =
        IntStream.range(0, network.size())
            .filter(v -> settings.updates || isPinned(priors.get(network.variable(v).name())))
            .boxed()
            .collect(Collectors.toSet());
    List<FittedTable> start =
        fitTables(em.startingCounts(counts, known), priors, cases, true, notes);
    List<FittedTable> fitted =
        em.run(
            start,
            (v, expected, information) ->
                isPinned(start.get(v).prior())
                    ? LinearFit.pinned(start.get(v).table(), expected)
                    : tables.withKernel().fit(start.get(v).prior(), expected, information));
    em.report(known, notes, warnings);
    return NetworkFit.of(method, settings, counts, fitted, em.jointErrors(), notes, warnings);
  }

  private static boolean isPinned(@Nullable TablePrior prior) {
    return new TablePrior.Pinned().equals(prior);
  }

  private List<FittedTable> fitTables(
      Counts counts,
      Map<String, TablePrior> priors,
      @Nullable Cases cases,
      boolean hasGaps,
      List<String> notes) {
    Network network = counts.network();
    List<OpenPrior> open = new ArrayList<>();
    List<Integer> given = new ArrayList<>();
    for (int v = 0; v < network.size(); v++) {
      String name = network.variable(v).name();
      TablePrior.Partial partial = partial(priors.get(name));
      if (partial == null) {
        given.add(v);
      } else {
        open.add(
            OpenPrior.of(
                name,
                counts.table(v),
                partial,
                settings,
                settings.updates && partial.mu() == null ? network.distribution(v) : null));
      }
    }
    BiFunction<String, TableCounts, FittedTable> stated =
        (name, table) -> {
          TablePrior prior = Objects.requireNonNull(priors.get(name));
          return isPinned(prior)
              ? LinearFit.pinned(network.distribution(network.indexOf(name)), table)
              : Tables.naming(name, () -> tables.fit(prior, table));
        };
    FittedTable[] fitted = new FittedTable[network.size()];
    List<FittedTable> settled =
        Parallel.map(
            settings.threads,
            given.size(),
            i ->
                Progressing.during(
                    () -> settings.progress.report("fitting", i, given.size()),
                    () ->
                        stated.apply(
                            network.variable(given.get(i)).name(), counts.table(given.get(i)))));
    IntStream.range(0, given.size()).forEach(i -> fitted[given.get(i)] = settled.get(i));
    Task task =
        new Task(open, settings, tables, hasGaps, cases, stated.andThen(FittedTable::table));
    Estimator.Choice choice = estimator.choose(task);
    List<FittedTable> chosen = task.forEach("fitting", choice.tables());
    IntStream.range(0, open.size())
        .forEach(t -> fitted[network.indexOf(open.get(t).name())] = chosen.get(t));
    notes.add(Notes.prior(method, settings, choice.prior()));
    notes.addAll(choice.notes().get());
    return List.of(fitted);
  }
}
