package dd.fit.missing;

import dd.core.data.TableCounts;
import dd.core.support.Cholesky;
import dd.core.support.Parallel;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What filled-in counts are worth. A complete case in state x has the score e_x − θ for its row's
 * logits, and an incomplete one the expectation of that. The scores' products are the observed
 * information, and inverting it over all the tables around a gap allows for their being unknown
 * too.
 */
final class Information {
  private final Patterns patterns;
  private final double[][] tables;
  private final double[][] expected;
  private final Clusters clusters;

  /** By row: the squared scores of the observed cells, and what complete cases would have given. */
  private final double[][] observed;

  private final double[][] complete;

  /** By group: the information, in the upper triangle, and then its inverse. */
  private final double[][][] matrices;

  /** The scores of the pattern at hand. */
  private int[] groups = new int[64];

  private int[] logits = new int[64];
  private double[] scores = new double[64];
  private int size;

  Information(Patterns patterns, double[][] tables, double[][] expected, IntPredicate isKnown) {
    this.patterns = patterns;
    this.tables = tables;
    this.expected = expected;
    clusters = new Clusters(patterns, expected, isKnown);
    observed =
        IntStream.range(0, tables.length)
            .mapToObj(v -> new double[patterns.network.shape(v).rows()])
            .toArray(double[][]::new);
    complete = Arrays.stream(observed).map(double[]::clone).toArray(double[][]::new);
    matrices =
        Arrays.stream(clusters.sizes)
            .mapToObj(count -> new double[count][count])
            .toArray(double[][][]::new);
    for (int v = 0; v < tables.length; v++) {
      addWhole(v);
    }
    for (Gap gap : patterns.gaps) {
      GapSolver solver = new GapSolver(gap, patterns.sizes);
      for (int p = 0; p < gap.offsets.size(); p++) {
        Parallel.checkInterrupt();
        if (solver.solve(gap.offsets.get(p), tables) > Double.NEGATIVE_INFINITY) {
          add(gap, p, solver.posteriors);
        }
      }
    }
    Arrays.setAll(matrices, group -> Cholesky.of(matrices[group]).inverse());
  }

  /** Adds the whole families, and one case for the prior, which keeps the information regular. */
  private void addWhole(int v) {
    int states = patterns.sizes[v];
    for (int first = 0; first < tables[v].length; first += states) {
      double n = Arrays.stream(patterns.whole[v], first, first + states).sum();
      double spread = 1 - Arrays.stream(tables[v], first, first + states).map(p -> p * p).sum();
      observed[v][first / states] = n * spread;
      complete[v][first / states] = n * spread;
      for (int a = first; a < first + states; a++) {
        for (int b = a; clusters.logits[v][a] >= 0 && b < first + states; b++) {
          if (clusters.logits[v][b] >= 0) {
            matrices[clusters.groups[v]][clusters.logits[v][a]][clusters.logits[v][b]] +=
                (n + 1) * covariance(v, a, b) + (a == b ? 1e-12 : 0);
          }
        }
      }
    }
  }

  private double covariance(int v, int a, int b) {
    return tables[v][a] * ((a == b ? 1 : 0) - tables[v][b]);
  }

  private void add(Gap gap, int pattern, double[][] posteriors) {
    size = 0;
    double weight = gap.weights[pattern];
    for (int t = 0; t < gap.tables.length; t++) {
      int v = gap.tables[t];
      int run = gap.scopes.get(t)[0] == v ? patterns.sizes[v] : 1;
      for (int i = 0; i < gap.cells[t].length; i += run) {
        addRow(v, gap.offsets.get(pattern)[t] + gap.cells[t][i], posteriors[t], i, run, weight);
      }
    }
    // The scores come in the order of their logits within each group.
    for (int i = 0; i < size; i++) {
      double[] row = matrices[groups[i]][logits[i]];
      double factor = weight * scores[i];
      for (int j = i; j < size; j++) {
        if (groups[j] == groups[i]) {
          row[logits[j]] += factor * scores[j];
        }
      }
    }
  }

  /** Takes the posteriors of a run of a row's cells. */
  private void addRow(int v, int cell, double[] posterior, int from, int run, double weight) {
    double mass = 0;
    for (int i = from; i < from + run; i++) {
      mass += posterior[i];
    }
    if (mass < 1e-6) {
      return;
    }
    int states = patterns.sizes[v];
    int first = cell - cell % states;
    double squares = 0;
    double products = 0;
    for (int c = first; c < first + states; c++) {
      double share = c >= cell && c < cell + run ? posterior[from + c - cell] : 0;
      double score = share - mass * tables[v][c];
      squares += tables[v][c] * tables[v][c];
      products += share * tables[v][c];
      observed[v][first / states] += weight * score * score;
      if (clusters.logits[v][c] >= 0 && score != 0) {
        keep(clusters.groups[v], clusters.logits[v][c], score);
      }
    }
    complete[v][first / states] += weight * (mass * (1 + squares) - 2 * products);
  }

  private void keep(int group, int logit, double score) {
    if (size == scores.length) {
      groups = Arrays.copyOf(groups, 2 * size);
      logits = Arrays.copyOf(logits, 2 * size);
      scores = Arrays.copyOf(scores, 2 * size);
    }
    groups[size] = group;
    logits[size] = logit;
    scores[size++] = score;
  }

  /**
   * Returns a table's expected counts, each row scaled to the complete cases that would say as
   * much.
   */
  TableCounts of(int v) {
    int states = patterns.sizes[v];
    double[] scaled = expected[v].clone();
    for (int first = 0; first < scaled.length; first += states) {
      double n = Arrays.stream(scaled, first, first + states).sum();
      double whole = Arrays.stream(patterns.whole[v], first, first + states).sum();
      double alone =
          complete[v][first / states] > 0
              ? n * observed[v][first / states] / complete[v][first / states]
              : n;
      double worth = Math.max(whole, Math.min(n, Math.min(alone, jointly(v, first))));
      for (int cell = first; n > 0 && cell < first + states; cell++) {
        scaled[cell] *= worth / n;
      }
    }
    return TableCounts.of(patterns.network.shape(v), scaled);
  }

  /**
   * With n complete cases, the covariance of a row's logits times that of one case's scores is I/(n
   * + 1).
   */
  private double jointly(int v, int first) {
    double trace = 0;
    int count = 0;
    for (int a = first; a < first + patterns.sizes[v]; a++) {
      count += clusters.logits[v][a] >= 0 ? 1 : 0;
      for (int b = first; clusters.logits[v][a] >= 0 && b < first + patterns.sizes[v]; b++) {
        trace +=
            clusters.logits[v][b] < 0
                ? 0
                : matrices[clusters.groups[v]][clusters.logits[v][a]][clusters.logits[v][b]]
                    * covariance(v, a, b);
      }
    }
    return trace > 0 ? Math.max(0, count / trace - 1) : Double.POSITIVE_INFINITY;
  }
}
