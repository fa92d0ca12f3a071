package dd.fit.auto;

import dd.core.support.Parallel;
import dd.fit.choice.OpenPrior;
import dd.prior.Correlation;
import dd.prior.Pi;
import dd.prior.TablePrior;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Chooses each table's prior from its counts. The tables of a network tend to be of a kind, so the
 * penalties on their hyperparameters are first centred on what the network as a whole shows.
 */
public final class AutoPriors {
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

  private AutoPriors(List<OpenPrior> tables, Correlation correlation, boolean zerosAllowed) {
    this.tables = tables;
    this.correlation = correlation;
    this.zerosAllowed = zerosAllowed;
    List<Integer> small = new ArrayList<>();
    for (int t = 0; t < tables.size(); t++) {
      int observed = tables.get(t).counts().observedRows().length;
      if (needsSearch(tables.get(t)) && observed > 0 && observed <= POOLED_ROWS) {
        small.add(t);
      }
    }
    int count = Math.min(POOLED_TABLES, small.size());
    for (int i = 0; count > 2 && i < count; i++) {
      int t = small.get((int) ((long) i * small.size() / count));
      pooled.put(t, new TableSearch(tables.get(t), correlation, zerosAllowed));
    }
  }

  /** Finds the network's centres, from an even spread of its small tables. */
  public static AutoPriors of(
      List<OpenPrior> tables, Correlation correlation, boolean zerosAllowed, int threads) {
    AutoPriors auto = new AutoPriors(tables, correlation, zerosAllowed);
    double misfit = auto.recentre(threads);
    if (zerosAllowed) {
      // A small α and structural zeros are rival reasons for unseen states, each with its own
      // optimum.
      AutoPriors rival = new AutoPriors(tables, correlation, true);
      rival.centres.put(Knob.LOG_ALPHA, SPARSE_LOG_ALPHA);
      rival.centres.put(Knob.LOG_ZEROS, SPARSE_LOG_ZEROS);
      auto = rival.recentre(threads) < misfit ? rival : auto;
    }
    for (int round = 1; round < ROUNDS; round++) {
      auto.recentre(threads);
    }
    return auto;
  }

  private static boolean needsSearch(OpenPrior table) {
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

  /** Chooses the prior of the table at an index. Call it once for each, from any thread. */
  public List<TablePrior.Part> choose(int index) {
    OpenPrior table = tables.get(index);
    if (!needsSearch(table)) {
      // With no other row to learn from, Jeffreys' prior.
      return TablePrior.of(table.complete(0.5, Pi.INDEPENDENT)).parts();
    }
    TableSearch search = pooled.get(index);
    if (search == null) {
      search = new TableSearch(table, correlation, zerosAllowed);
    }
    search.search(centres);
    return search.parts();
  }
}
