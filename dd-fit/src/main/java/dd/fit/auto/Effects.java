package dd.fit.auto;

import dd.core.data.TableCounts;
import dd.core.network.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The design matrix Φ of the random effects in R = Φ C Φᵀ + r I, over the rows that the search
 * uses. It has a column for the effect that all rows share, and one for each state of each parent.
 * A term is the first column, or all the columns of one parent.
 */
final class Effects {
  /**
   * The search costs the cube of the columns, so of a parent with more states only those with the
   * most cases are used.
   */
  private static final int MOST_STATES = 128;

  private static final int FEWEST_BUNDLED = 1000;

  final int[] rows;

  /** The parent of each term after the first, which all rows share. */
  final int[] parents;

  /**
   * B, in the factorisation Φ = B E. In a large table, adjacent terms are bundled: B maps a row to
   * its combination of states in each bundle, and E maps a combination to its columns. A row then
   * costs the square of the number of bundles, not of terms.
   */
  final Incidence byRow;

  /** E, or null if each term is a bundle of its own. */
  private final @Nullable Incidence byCombination;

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
    int[][] columns = ones.toArray(new int[0][]);
    int[] starts = bundles(columns.length);
    int[][] combinations =
        columns.length < FEWEST_BUNDLED || starts.length > parents.length
            ? null
            : combine(columns, starts);
    byCombination = combinations == null ? null : new Incidence(combinations, terms.length);
    byRow = new Incidence(columns, combinations == null ? terms.length : combinations.length);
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

  /** Returns where each bundle of terms starts, and the last ends. */
  private int[] bundles(int size) {
    // So few combinations that their pairs cost less than the rows do.
    double most = Math.sqrt(size) / 8;
    IntStream.Builder starts = IntStream.builder().add(0);
    double combinations = 1;
    for (int t = 1; t <= parents.length; t++) {
      int term = t;
      long states = Arrays.stream(terms).filter(owner -> owner == term).count();
      combinations *= states;
      if (combinations > most) {
        starts.add(t);
        combinations = states;
      }
    }
    return starts.add(parents.length + 1).build().toArray();
  }

  /**
   * Replaces each row's columns by its combinations, which it numbers, and returns their columns.
   */
  private static int[][] combine(int[][] columns, int[] starts) {
    int[][] own = columns.clone();
    Arrays.setAll(columns, i -> new int[starts.length - 1]);
    List<int[]> combinations = new ArrayList<>();
    for (int b = 0; b + 1 < starts.length; b++) {
      Map<int[], Integer> numbers = new TreeMap<>(Arrays::compare);
      for (int i = 0; i < own.length; i++) {
        columns[i][b] =
            numbers.computeIfAbsent(
                Arrays.copyOfRange(own[i], starts[b], starts[b + 1]),
                key -> {
                  combinations.add(key);
                  return combinations.size() - 1;
                });
      }
    }
    return combinations.toArray(new int[0][]);
  }

  /** Returns E A, for an A with a row for each column of Φ. */
  double[][] byCombination(double[][] matrix) {
    return byCombination == null ? matrix : byCombination.times(matrix);
  }

  /** Returns Eᵀ A, for an A with a row for each combination. */
  double[][] byColumn(double[][] matrix) {
    return byCombination == null ? matrix : byCombination.transposedTimes(matrix);
  }

  /** Returns E A Eᵀ, for a symmetric A. */
  double[][] byCombinations(double[][] matrix) {
    return byCombination == null ? matrix : byCombination(transposed(byCombination(matrix)));
  }

  /** Returns Φᵀ diag(weights) Φ. */
  double[][] gram(double[] weights) {
    double[][] gram = byRow.gram(weights);
    return byCombination == null ? gram : byColumn(transposed(byColumn(gram)));
  }

  private static double[][] transposed(double[][] matrix) {
    double[][] turned = new double[matrix[0].length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < turned.length; j++) {
        turned[j][i] = matrix[i][j];
      }
    }
    return turned;
  }
}
