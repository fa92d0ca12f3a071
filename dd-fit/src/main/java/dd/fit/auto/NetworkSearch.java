package dd.fit.auto;

import dd.core.data.TableCounts;
import dd.core.support.Parallel;
import dd.fit.estimator.OpenTable;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;

/**
 * Chooses each table's prior from its counts. The tables of a network tend to be alike, so the
 * hyperpriors' centres are first estimated from a pool of its small tables, by empirical Bayes.
 */
final class NetworkSearch {
  /** More tables, or larger ones, would cost time and move the centres no further. */
  private static final int POOLED_TABLES = 96;

  private static final int POOLED_ROWS = 48;
  private static final int ROUNDS = 3;

  /** The prior on each centre weighs as much as this many tables. */
  private static final double ANCHOR = 4;

  /** Many structural zeros, and even odds among the states that are possible. */
  private static final Map<Hyperparameter, Double> MANY_ZEROS =
      Map.of(Hyperparameter.LOG_ALPHA, 1.0, Hyperparameter.LOG_ZEROS, 1.3);

  private final double firstMisfit;
  private final List<OpenTable> tables;
  private final Function<OpenTable, TableSearch> starts;
  private final Map<Integer, TableSearch> pooled = new LinkedHashMap<>();

  /** How far each centre has moved, in its deviations. */
  private final Map<Hyperparameter, Double> shifts = new EnumMap<>(Hyperparameter.class);

  /** Takes a first step from some centres. */
  private NetworkSearch(
      List<OpenTable> tables,
      Function<OpenTable, TableSearch> starts,
      Map<Hyperparameter, Double> start,
      int threads) {
    this.tables = tables;
    this.starts = starts;
    shifts.putAll(start);
    Map<Integer, Long> marks = new LinkedHashMap<>();
    for (int t = 0; t < tables.size(); t++) {
      int observed = tables.get(t).counts().observedRows().length;
      if (needsSearch(tables.get(t)) && observed > 0 && observed <= POOLED_ROWS) {
        marks.put(t, mark(tables.get(t).counts()));
      }
    }
    // One or two tables would only count their own evidence twice.
    if (marks.size() > 2) {
      marks.entrySet().stream()
          .sorted(Map.Entry.comparingByValue())
          .limit(POOLED_TABLES)
          .forEach(entry -> pooled.put(entry.getKey(), starts.apply(tables.get(entry.getKey()))));
    }
    firstMisfit = recentre(threads);
  }

  /**
   * Finds the network's centres, from some of its small tables. A small α and structural zeros are
   * rival reasons for unseen states, each with an optimum of its own, so both get a start.
   */
  static NetworkSearch of(
      List<OpenTable> tables,
      Function<OpenTable, TableSearch> starts,
      boolean zerosAllowed,
      int threads) {
    NetworkSearch best = new NetworkSearch(tables, starts, Map.of(), threads);
    if (zerosAllowed) {
      NetworkSearch rival = new NetworkSearch(tables, starts, MANY_ZEROS, threads);
      best = rival.firstMisfit < best.firstMisfit ? rival : best;
    }
    for (int round = 1; round < ROUNDS; round++) {
      best.recentre(threads);
    }
    return best;
  }

  /** Returns a number that shuffles tables by their counts, whatever their names and order. */
  private static long mark(TableCounts counts) {
    long mark = 0;
    for (double count : counts.toArray()) {
      mark += new SplittableRandom(Double.doubleToLongBits(count)).nextLong();
    }
    return mark;
  }

  static boolean needsSearch(OpenTable table) {
    return table.shape().rows() > 1 && table.shape().states() > 1;
  }

  /**
   * Takes a Newton step on the centres, since plain averaging of the modes would creep. Returns the
   * penalised misfit before the step.
   */
  private double recentre(int threads) {
    List<TableSearch> searches = List.copyOf(pooled.values());
    Map<Hyperparameter, Double> pulls = new EnumMap<>(Hyperparameter.class);
    Map<Hyperparameter, Double> weights = new EnumMap<>(Hyperparameter.class);
    double misfit = 0;
    for (TableSearch search :
        Parallel.map(threads, searches.size(), i -> searches.get(i).search(shifts))) {
      search.addPull(pulls, weights);
      misfit += search.minimum();
    }
    for (Hyperparameter kind : Hyperparameter.values()) {
      misfit += ANCHOR * kind.in(shifts) * kind.in(shifts) / 2;
      double step = (kind.in(pulls) - ANCHOR * kind.in(shifts)) / (kind.in(weights) + ANCHOR);
      shifts.merge(kind, step, Double::sum);
    }
    return misfit;
  }

  /** Finds the mode of the table at an index. Call it once for each, from any thread. */
  TableSearch search(int index) {
    TableSearch search = pooled.get(index);
    return (search != null ? search : starts.apply(tables.get(index))).search(shifts);
  }

  /** Returns the centre of the hyperprior for α under an expert's means. */
  double expertStrength() {
    return Math.exp(Hyperparameter.LOG_EXPERT_ALPHA.value(shifts, 0));
  }
}
