package dd.fit.structure;

import dd.core.support.Parallel;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Draws a state for each gap, given the rest of its line, by Gibbs sampling under some arcs. The
 * search of orders needs that, since it adds up the scores of all families on the same cases.
 */
final class Imputation {
  private static final int SWEEPS = 4;

  private final Observations data;
  private final Parents[] parents;
  private final int[][] columns;

  /** By variable, its table from the cases that have the family. */
  private final double[][] tables;

  private Imputation(Observations data, Parents[] parents) {
    this.data = data;
    this.parents = parents;
    columns = new int[parents.length][];
    Arrays.setAll(columns, data::column);
    tables = new double[parents.length][];
    Arrays.setAll(tables, this::table);
  }

  /** Returns complete cases, which are the same in every run. */
  static Observations fill(Observations data, Parents[] parents) {
    Imputation draws = new Imputation(data, parents);
    SplittableRandom random = new SplittableRandom(1);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int v = 0; v < parents.length; v++) {
        draws.sweep(v, random);
      }
    }
    return data.completed(draws.columns);
  }

  /** Each row has one more case, spread as the margin is. */
  private double[] table(int v) {
    Tally all = data.tally(v, Parents.NONE);
    double[] margin =
        Arrays.stream(all.margin)
            .map(count -> (count + 0.5) / (all.total() + 0.5 * all.states))
            .toArray();
    double[] table = new double[(int) data.cells(v, parents[v])];
    Arrays.setAll(table, cell -> margin[cell % margin.length]);
    Tally tally = data.tally(v, parents[v]);
    for (int f = 0; f < tally.rows(); f++) {
      int row = 0;
      for (int w = 0; w < parents[v].size(); w++) {
        row = row * tally.parentSizes[w] + tally.given[f][w];
      }
      for (int x = 0; x < margin.length; x++) {
        table[row * margin.length + x] = (tally.counts[f][x] + margin[x]) / (tally.totals[f] + 1);
      }
    }
    return table;
  }

  private void sweep(int v, SplittableRandom random) {
    Parallel.checkInterrupt();
    int[] families =
        IntStream.range(0, parents.length).filter(u -> u == v || parents[u].contains(v)).toArray();
    data.gaps(v).forEach(line -> columns[v][line] = draw(v, line, families, random));
  }

  /** Takes the largest logarithm after Gumbel noise, so that many children cannot underflow. */
  private int draw(int v, int line, int[] families, SplittableRandom random) {
    int drawn = 0;
    double largest = Double.NEGATIVE_INFINITY;
    for (int x = 0; x < data.states(v); x++) {
      columns[v][line] = x;
      double key = -Math.log(-Math.log(random.nextDouble()));
      for (int u : families) {
        key += Math.log(tables[u][cell(u, line)]);
      }
      if (key > largest) {
        largest = key;
        drawn = x;
      }
    }
    return drawn;
  }

  private int cell(int v, int line) {
    int row = 0;
    for (int w = 0; w < parents[v].size(); w++) {
      row = row * data.states(parents[v].get(w)) + columns[parents[v].get(w)][line];
    }
    return row * data.states(v) + columns[v][line];
  }
}
