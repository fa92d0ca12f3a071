package dd.fit.auto;

import dd.core.data.TableCounts;
import dd.core.network.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The rows on which a table's hyperparameters are judged, and the effects that they share: one for
 * all rows, and one for each state of each parent. These are the columns of Φ in R = Φ C Φᵀ + r I.
 */
final class Effects {
  /** The search costs the cube of the columns, so a parent with more states lends its busiest. */
  private static final int MOST_STATES = 128;

  final int[] rows;

  /** The parent of each term after the first, which all rows share. */
  final int[] parents;

  /** By place in {@link #rows}, its column in each term, in rising order. */
  final int[][] columns;

  /** By column, its term. */
  final int[] terms;

  Effects(TableCounts counts, int[] candidates) {
    Shape shape = counts.shape();
    // The state of a lone parent is the row itself.
    parents =
        IntStream.range(0, shape.parents())
            .filter(w -> shape.parentStates(w) > 1 && shape.parentStates(w) < shape.rows())
            .toArray();
    int[][] places = new int[parents.length][];
    List<Integer> owners = new ArrayList<>(List.of(0));
    for (int t = 0; t < parents.length; t++) {
      places[t] = new int[shape.parentStates(parents[t])];
      for (int state : busiest(counts, candidates, parents[t])) {
        places[t][state] = owners.size();
        owners.add(t + 1);
      }
    }
    terms = owners.stream().mapToInt(Integer::intValue).toArray();
    int[] kept = new int[candidates.length];
    List<int[]> ones = new ArrayList<>();
    for (int row : candidates) {
      int[] own = new int[parents.length + 1];
      boolean whole = true;
      for (int t = 0; t < parents.length; t++) {
        own[t + 1] = places[t][shape.parentState(row, parents[t])];
        whole &= own[t + 1] > 0;
      }
      if (whole) {
        kept[ones.size()] = row;
        ones.add(own);
      }
    }
    rows = Arrays.copyOf(kept, ones.size());
    columns = ones.toArray(new int[0][]);
  }

  private static List<Integer> busiest(TableCounts counts, int[] rows, int parent) {
    double[] cases = new double[counts.shape().parentStates(parent)];
    for (int row : rows) {
      cases[counts.shape().parentState(row, parent)] += counts.rowCount(row);
    }
    return IntStream.range(0, cases.length)
        .filter(state -> cases[state] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(state -> -cases[state]))
        .limit(MOST_STATES)
        .toList();
  }

  /** Returns the upper triangle of Φᵀ diag(weights) Φ. */
  double[][] gram(double[] weights) {
    double[][] sum = new double[terms.length][terms.length];
    for (int i = 0; i < columns.length; i++) {
      int[] ones = columns[i];
      for (int t = 0; t < ones.length; t++) {
        double[] line = sum[ones[t]];
        for (int s = t; s < ones.length; s++) {
          line[ones[s]] += weights[i];
        }
      }
    }
    return sum;
  }

  /** Returns φ A φᵀ for a row, given a symmetric A. */
  double quadratic(int i, double[][] matrix) {
    int[] ones = columns[i];
    double sum = 0;
    for (int t = 0; t < ones.length; t++) {
      double[] line = matrix[ones[t]];
      sum += line[ones[t]] / 2;
      for (int s = 0; s < t; s++) {
        sum += line[ones[s]];
      }
    }
    return 2 * sum;
  }

  /** Adds a multiple of a row's vector to each of its columns' vectors. */
  void gather(int i, double factor, double[] vector, double[][] sums) {
    for (int column : columns[i]) {
      double[] sum = sums[column];
      for (int x = 0; x < vector.length; x++) {
        sum[x] += factor * vector[x];
      }
    }
  }

  /** Fills in the sum of the vectors of a row's columns. */
  void spread(int i, double[][] vectors, double[] sum) {
    Arrays.fill(sum, 0);
    for (int column : columns[i]) {
      double[] vector = vectors[column];
      for (int x = 0; x < sum.length; x++) {
        sum[x] += vector[x];
      }
    }
  }
}
