package dd.fit.auto;

import dd.core.support.Parallel;
import dd.fit.estimator.OpenPrior;
import dd.prior.Correlation;
import dd.prior.Guard;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Chooses each table's prior from its counts. The tables of a network tend to be of a kind, so the
 * penalties on their hyperparameters are first centred on what the network as a whole shows.
 */
final class NetworkSearch {
  private static final int POOLED_TABLES = 96;
  private static final int POOLED_ROWS = 48;
  private static final int ROUNDS = 3;

  /** How many tables' worth of belief holds each centre at its starting value. */
  private static final double ANCHOR = 4;

  /** The second start: many structural zeros, and even odds among the states that are possible. */
  private static final double SPARSE_LOG_ALPHA = 1.5;

  private static final double SPARSE_LOG_ZEROS = -0.5;

  private final List<OpenPrior> tables;
  private final Correlation correlation;
  private final boolean zerosAllowed;
  private final Map<Integer, TableSearch> pooled = new LinkedHashMap<>();
  private final Map<Knob, Double> centres = Knob.centres();

  private final Function<OpenPrior, @Nullable Guard> guards;

  private NetworkSearch(
      List<OpenPrior> tables,
      Correlation correlation,
      boolean zerosAllowed,
      Function<OpenPrior, @Nullable Guard> guards) {
    this.tables = tables;
    this.guards = guards;
    this.correlation = correlation;
    this.zerosAllowed = zerosAllowed;
    List<Integer> small = new ArrayList<>();
    for (int t = 0; t < tables.size(); t++) {
      int observed = tables.get(t).counts().observedRows().length;
      if (needsSearch(tables.get(t)) && observed > 0 && observed <= POOLED_ROWS) {
        small.add(t);
      }
    }
    int[] order =
        Fingerprint.order(
            small.stream().mapToLong(t -> Fingerprint.of(tables.get(t).counts())).toArray());
    for (int i = 0; small.size() > 2 && i < Math.min(POOLED_TABLES, small.size()); i++) {
      int t = small.get(order[i]);
      pooled.put(t, start(tables.get(t)));
    }
  }

  private TableSearch start(OpenPrior table) {
    return new TableSearch(table, correlation, zerosAllowed, guards.apply(table));
  }

  /** Finds the network's centres, from some of its small tables. */
  static NetworkSearch of(
      List<OpenPrior> tables,
      Correlation correlation,
      boolean zerosAllowed,
      Function<OpenPrior, @Nullable Guard> guards,
      int threads) {
    NetworkSearch auto = new NetworkSearch(tables, correlation, zerosAllowed, guards);
    double misfit = auto.recentre(threads);
    if (zerosAllowed) {
      // A small α and structural zeros are rival reasons for unseen states, each with its own
      // optimum.
      NetworkSearch rival = new NetworkSearch(tables, correlation, true, guards);
      rival.centres.put(Knob.LOG_ALPHA, SPARSE_LOG_ALPHA);
      rival.centres.put(Knob.LOG_ZEROS, SPARSE_LOG_ZEROS);
      auto = rival.recentre(threads) < misfit ? rival : auto;
    }
    for (int round = 1; round < ROUNDS; round++) {
      auto.recentre(threads);
    }
    return auto;
  }

  static boolean needsSearch(OpenPrior table) {
    return table.shape().rows() > 1 && table.shape().states() > 1;
  }

  /**
   * Takes a Newton step on the centres, since plain averaging of the modes would creep. Returns the
   * penalised misfit before the step.
   */
  private double recentre(int threads) {
    List<TableSearch> searches = List.copyOf(pooled.values());
    List<Double> minima =
        Parallel.map(threads, searches.size(), i -> searches.get(i).search(centres));
    Map<Knob, Double> pulls = new EnumMap<>(Knob.class);
    Map<Knob, Double> weights = new EnumMap<>(Knob.class);
    double misfit = 0;
    for (int i = 0; i < minima.size(); i++) {
      searches.get(i).addPull(pulls, weights);
      misfit += minima.get(i);
    }
    for (Knob knob : Knob.values()) {
      double strayed = knob.in(centres) - knob.centre;
      misfit += ANCHOR * strayed * strayed / (2 * knob.deviation * knob.deviation);
      double step = (knob.in(pulls) - ANCHOR * strayed) / (knob.in(weights) + ANCHOR);
      centres.put(knob, knob.in(centres) + step);
    }
    return misfit;
  }

  /** Finds the mode of the table at an index. Call it once for each, from any thread. */
  TableSearch search(int index) {
    TableSearch search = pooled.get(index);
    search = search != null ? search : start(tables.get(index));
    search.search(centres);
    return search;
  }

  /** Finds the mode of another table under this network's centres. */
  TableSearch search(OpenPrior table) {
    TableSearch search = start(table);
    search.search(centres);
    return search;
  }

  /** Returns what the network as a whole shows an expert's row to be worth. */
  double worth() {
    return Math.exp(Knob.LOG_WORTH.in(centres));
  }
}
