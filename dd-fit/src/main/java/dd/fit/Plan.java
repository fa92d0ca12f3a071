package dd.fit;

import dd.core.InputException;
import dd.core.data.Cases;
import dd.core.data.Counts;
import dd.core.data.TableCounts;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.core.support.Parallel;
import dd.core.support.Text;
import dd.fit.auto.AutoPriors;
import dd.fit.choice.EmpiricalBayes;
import dd.fit.choice.GridSearch;
import dd.fit.choice.OpenPrior;
import dd.fit.table.TableFit;
import dd.prior.Adjustment;
import dd.prior.MddPrior;
import dd.prior.Pi;
import dd.prior.TablePrior;
import dd.prior.result.FittedTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sorts a network's tables into those whose prior is settled and those for the method, and fits
 * all.
 */
final class Plan {
  private final Settings settings;
  private final Counts counts;
  private final Network network;

  /** By variable, the priors that the method has no say in. */
  private final Map<Integer, TablePrior> settled = new HashMap<>();

  private final List<OpenPrior> open = new ArrayList<>();

  /** By variable, its place in {@link #open}. */
  private final int[] places;

  Plan(Settings settings, Counts counts) {
    this.settings = settings;
    this.counts = counts;
    network = counts.network();
    settings.priors.keySet().forEach(network::indexOf);
    places = new int[network.size()];
    for (int v = 0; v < places.length; v++) {
      places[v] = open.size();
      sort(v, settings.priors.get(network.variable(v).name()));
    }
  }

  static void requireNoNetwork(Settings settings) {
    if (settings.update != null || !settings.priors.isEmpty() || settings.loss.target != null) {
      throw new InputException(
          "an update, priors by name and a target need a network; for a table alone, pass its"
              + " prior");
    }
  }

  /** Fits a table as the only child in a network of its own, whose parents are left uniform. */
  static FittedTable alone(Settings settings, TableCounts table, @Nullable TablePrior prior) {
    Shape shape = table.shape();
    List<Variable> variables = new ArrayList<>();
    List<TableCounts> tables = new ArrayList<>();
    for (int w = 0; w < shape.parents(); w++) {
      variables.add(Variable.of("parent " + w, numbered(shape.parentStates(w)), List.of()));
      tables.add(
          TableCounts.of(Shape.of(shape.parentStates(w)), new double[shape.parentStates(w)]));
    }
    variables.add(
        Variable.of(
            "X", numbered(shape.states()), variables.stream().map(Variable::name).toList()));
    tables.add(table);
    Settings own = settings.copy();
    own.priors = new HashMap<>();
    for (String parent : variables.get(shape.parents()).parents()) {
      own.priors.put(parent, new TablePrior.Proportions());
    }
    if (prior != null) {
      own.priors.put("X", prior);
    }
    return new Plan(own, Counts.of(Network.of("", variables), tables, table.total(), 0))
        .fit(null)
        .table("X");
  }

  private static List<String> numbered(int size) {
    return IntStream.range(0, size).mapToObj(Integer::toString).toList();
  }

  private void sort(int v, @Nullable TablePrior given) {
    Shape shape = network.shape(v);
    Method method = settings.method;
    if (given instanceof TablePrior.Stated stated) {
      settled.put(v, settings.complete(stated));
    } else if (given instanceof TablePrior.Partial partial) {
      open(v, partial);
    } else if (given != null) {
      settled.put(v, given);
    } else if (method.sharesEvidence()) {
      open(v, new TablePrior.Partial(null, null, null));
    } else if (method == Method.MLE) {
      settled.put(v, new TablePrior.Proportions());
    } else {
      double alpha = method == Method.K2 ? shape.states() : settings.ess / shape.rows();
      settled.put(v, settings.stated(MddPrior.uniform(shape, alpha, Pi.INDEPENDENT)));
    }
  }

  private void open(int v, TablePrior.Partial fixed) {
    Double alpha =
        fixed.alpha() != null
            ? fixed.alpha()
            : settings.update != null ? settings.update : settings.alpha;
    Pi pi = fixed.pi() != null ? fixed.pi() : settings.pi;
    Table expert = settings.update != null && fixed.mu() == null ? network.distribution(v) : null;
    open.add(new OpenPrior(counts.table(v), alpha, fixed.mu(), pi, expert));
  }

  NetworkFit fit(@Nullable Cases cases) {
    String choice = "";
    IntFunction<List<TablePrior.Part>> chooser;
    if (settings.method == Method.AUTO) {
      // Cells that were filled in are never empty, so they could not show a state to be impossible.
      boolean zeros =
          settings.adjustment() == Adjustment.SMOOTH && !(settings.em && counts.missingCells() > 0);
      chooser = AutoPriors.of(open, settings.correlation(), zeros, settings.threads)::choose;
    } else {
      GridSearch.Point point = new GridSearch.Point(1, Pi.COMPROMISE);
      if (settings.method == Method.EB && settings.pi == null) {
        EmpiricalBayes.Result result = EmpiricalBayes.fit(open);
        point = new GridSearch.Point(1, result.pi());
        choice = result.note();
      } else if (settings.method == Method.CV) {
        point = new CrossValidation(settings, this, cases).choose();
      }
      choice = choice.isEmpty() ? Notes.hyperparameters(settings, point) : choice;
      GridSearch.Point chosen = point;
      chooser =
          place ->
              TablePrior.of(open.get(place).complete(chosen.alphaPerState(), chosen.pi())).parts();
    }
    AtomicLong done = new AtomicLong();
    long work = counts.tables().stream().mapToLong(table -> table.shape().cells()).sum();
    List<FittedTable> tables =
        Parallel.map(
            settings.threads,
            network.size(),
            v -> {
              settings.progress.report("fitting", done.get(), work);
              FittedTable table = fit(v, counts.table(v), () -> chooser.apply(places[v]));
              done.addAndGet(network.shape(v).cells());
              return table;
            });
    return NetworkFit.of(
        settings, counts, tables, List.of(Notes.prior(settings, choice)), List.of());
  }

  /** Fits a table to some counts under one choice of the open hyperparameters. */
  FittedTable fit(int v, TableCounts training, GridSearch.Point point) {
    return fit(
        v,
        training,
        () ->
            TablePrior.of(open.get(places[v]).complete(point.alphaPerState(), point.pi())).parts());
  }

  private FittedTable fit(int v, TableCounts training, Supplier<List<TablePrior.Part>> chosen) {
    TablePrior prior = settled.get(v);
    if (prior instanceof TablePrior.Pinned) {
      return TableFit.pinned(network.distribution(v), training);
    }
    try {
      return TableFit.of(prior != null ? prior : settings.stated(chosen.get()), training);
    } catch (InputException e) {
      throw e.at("variable " + Text.quote(network.variable(v).name()));
    }
  }

  Counts counts() {
    return counts;
  }

  boolean isOpen(int v) {
    return !settled.containsKey(v);
  }

  boolean anyOpen(Predicate<OpenPrior> test) {
    return open.stream().anyMatch(test);
  }
}
