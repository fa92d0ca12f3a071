package dd.fit.missing;

import dd.core.elimination.Elimination;
import dd.core.support.Cholesky;
import dd.core.support.Parallel;
import dd.prior.result.JointError;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What filled-in counts are worth. A complete case in state x has the score S = e_x − θ for its
 * row's logits. By Louis' identity, the observed information is that of the completed cases, less
 * the covariance of S over each case's completions. Inverting it over all the tables around a gap
 * allows for their being unknown too.
 */
final class ObservedInformation {
  /**
   * The most completions of a gap that are listed. A larger gap adds the square of its expected
   * score, which has the same mean if cells are missing completely at random.
   */
  private static final int MOST_COMPLETIONS = 16;

  /** A row is entangled if not knowing the other rows costs it all but this share of its worth. */
  private static final double ENTANGLED = 0.2;

  /** A row that is worth less even so is unsure for lack of cases. */
  private static final double FEWEST_CASES = 10;

  private final SplitCases patterns;
  private final double[][] tables;
  private final double[][] expected;
  private final LogitGroups clusters;

  /** By row: the squared scores of the observed cells, and what complete cases would have given. */
  private final double[][] observed;

  private final double[][] complete;

  /** By row, the cases whose completed information counts. */
  private final double[][] completed;

  /** By group: the information, in the upper triangle, and then its inverse. */
  private final double[][][] matrices;

  /** By variable and row, as {@link CommonError} finds them. */
  private final double[][] designEffects;

  /** The scores of the pattern at hand. */
  private int[] groups = new int[64];

  private int[] logits = new int[64];
  private double[] scores = new double[64];
  private int size;

  ObservedInformation(
      SplitCases patterns, double[][] tables, double[][] expected, IntPredicate isKnown) {
    this.patterns = patterns;
    this.tables = tables;
    this.expected = expected;
    clusters = new LogitGroups(patterns, expected, isKnown);
    observed =
        IntStream.range(0, tables.length)
            .mapToObj(v -> new double[patterns.network.shape(v).rows()])
            .toArray(double[][]::new);
    complete = Arrays.stream(observed).map(double[]::clone).toArray(double[][]::new);
    completed = Arrays.stream(observed).map(double[]::clone).toArray(double[][]::new);
    matrices =
        Arrays.stream(clusters.sizes)
            .mapToObj(count -> new double[count][count])
            .toArray(double[][][]::new);
    for (Gap gap : patterns.gaps) {
      Elimination elimination = new Elimination(gap.plan);
      double joint =
          Arrays.stream(gap.hidden).mapToDouble(v -> patterns.sizes[v]).reduce(1, (a, b) -> a * b);
      int[][] completions = joint <= MOST_COMPLETIONS ? gap.completions(patterns.sizes) : null;
      for (int p = 0; p < gap.offsets.size(); p++) {
        Parallel.checkInterrupt();
        double log = elimination.sumOut(gap.offsets.get(p), tables);
        if (log > Double.NEGATIVE_INFINITY) {
          elimination.distribute();
          add(gap, p, elimination);
          if (completions != null) {
            addCompletions(gap, p, completions, log);
          }
        }
      }
    }
    double[][] floors =
        Arrays.stream(clusters.sizes).mapToObj(double[]::new).toArray(double[][]::new);
    double[][] ceilings = Arrays.stream(floors).map(double[]::clone).toArray(double[][]::new);
    for (int v = 0; v < tables.length; v++) {
      addComplete(v, floors[clusters.groups[v]], ceilings[clusters.groups[v]]);
    }
    Arrays.setAll(
        matrices, g -> Cholesky.of(Definite.repair(matrices[g], floors[g], ceilings[g])).inverse());
    designEffects =
        IntStream.range(0, tables.length)
            .mapToObj(
                v ->
                    CommonError.designEffects(
                        tables[v],
                        patterns.sizes[v],
                        clusters.logits[v],
                        matrices[clusters.groups[v]]))
            .toArray(double[][]::new);
  }

  /**
   * Adds the whole families and the completed ones, and one case for the prior. Notes the least and
   * the most information that each logit can have.
   */
  private void addComplete(int v, double[] floors, double[] ceilings) {
    int states = patterns.sizes[v];
    for (int first = 0, row = 0; first < tables[v].length; first += states, row++) {
      double n = sum(patterns.whole, v, row);
      double squares = Arrays.stream(tables[v], first, first + states).map(p -> p * p).sum();
      for (int cell = first; cell < first + states; cell++) {
        double squaredScores = patterns.whole[v][cell] * (1 - 2 * tables[v][cell] + squares);
        observed[v][row] += squaredScores;
        complete[v][row] += squaredScores;
      }
      for (int a = first; a < first + states; a++) {
        int logit = clusters.logits[v][a];
        for (int b = a; logit >= 0 && b < first + states; b++) {
          if (clusters.logits[v][b] >= 0) {
            matrices[clusters.groups[v]][logit][clusters.logits[v][b]] +=
                (n + completed[v][row] + 1) * covariance(v, a, b);
          }
        }
        if (logit >= 0) {
          floors[logit] = covariance(v, a, a) / 2 + 1e-12;
          ceilings[logit] = (sum(expected, v, row) + 1) * covariance(v, a, a) + 1e-12;
        }
      }
    }
  }

  private double sum(double[][] cells, int v, int row) {
    return Arrays.stream(cells[v], row * patterns.sizes[v], (row + 1) * patterns.sizes[v]).sum();
  }

  private void addCompletions(Gap gap, int pattern, int[][] completions, double logLikelihood) {
    int[] offsets = gap.offsets.get(pattern);
    for (int j = 0; j < completions[0].length; j++) {
      double log = -logLikelihood;
      for (int t = 0; t < offsets.length; t++) {
        log += Math.log(tables[gap.tables[t]][offsets[t] + completions[t][j]]);
      }
      double weight = gap.weights[pattern] * Math.exp(log);
      size = 0;
      for (int t = 0; weight > 1e-6 && t < offsets.length; t++) {
        int v = gap.tables[t];
        int cell = offsets[t] + completions[t][j];
        int row = cell / patterns.sizes[v];
        completed[v][row] += weight;
        for (int c = row * patterns.sizes[v]; c < (row + 1) * patterns.sizes[v]; c++) {
          keep(v, c, (c == cell ? 1 : 0) - tables[v][c]);
        }
      }
      addProducts(-weight);
    }
  }

  private double covariance(int v, int a, int b) {
    return tables[v][a] * ((a == b ? 1 : 0) - tables[v][b]);
  }

  private void add(Gap gap, int pattern, Elimination elimination) {
    size = 0;
    double weight = gap.weights[pattern];
    for (int t = 0; t < gap.tables.length; t++) {
      int v = gap.tables[t];
      int run = gap.plan.scopes[t][0] == v ? patterns.sizes[v] : 1;
      for (int i = 0; i < gap.plan.cells[t].length; i += run) {
        addRow(
            v,
            gap.offsets.get(pattern)[t] + gap.plan.cells[t][i],
            elimination.posterior(t),
            i,
            run,
            weight);
      }
    }
    addProducts(weight);
  }

  /** The scores come in the order of their logits within each group. */
  private void addProducts(double weight) {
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
      keep(v, c, score);
    }
    complete[v][first / states] += weight * (mass * (1 + squares) - 2 * products);
  }

  private void keep(int v, int cell, double score) {
    if (clusters.logits[v][cell] < 0 || score == 0) {
      return;
    }
    if (size == scores.length) {
      groups = Arrays.copyOf(groups, 2 * size);
      logits = Arrays.copyOf(logits, 2 * size);
      scores = Arrays.copyOf(scores, 2 * size);
    }
    groups[size] = clusters.groups[v];
    logits[size] = clusters.logits[v][cell];
    scores[size++] = score;
  }

  /** Returns the number of complete cases that would say as much of a row. */
  double worth(int v, int row) {
    // Even the whole families may say less than their number, if the gaps depend on the child.
    double worth = Math.min(alone(v, row), jointly(v, row * patterns.sizes[v]));
    // An entangled row's joint error has what it shares.
    return isEntangled(v, row) ? worth : worth / designEffects[v][row];
  }

  /** Returns a row's worth if all other rows were known. */
  private double alone(int v, int row) {
    return sum(expected, v, row)
        * (complete[v][row] > 0 ? Math.min(1, observed[v][row] / complete[v][row]) : 1);
  }

  private boolean isEntangled(int v, int row) {
    return alone(v, row) >= FEWEST_CASES
        && jointly(v, row * patterns.sizes[v]) < ENTANGLED * alone(v, row);
  }

  /** Returns the errors of the entangled rows, for each group that has some. */
  List<JointError> jointErrors() {
    Map<Integer, List<JointError.Row>> byGroup = new TreeMap<>();
    for (int v = 0; v < tables.length; v++) {
      for (int row = 0; row < observed[v].length; row++) {
        if (isEntangled(v, row)) {
          byGroup
              .computeIfAbsent(clusters.groups[v], group -> new ArrayList<>())
              .add(new JointError.Row(v, row));
        }
      }
    }
    return byGroup.entrySet().stream()
        .map(group -> jointError(matrices[group.getKey()], group.getValue()))
        .toList();
  }

  /** The rows of the Cholesky factor of the logits' covariance are independent errors. */
  private JointError jointError(double[][] inverse, List<JointError.Row> rows) {
    int[] kept =
        rows.stream()
            .flatMapToInt(row -> cells(row).map(cell -> clusters.logits[row.variable()][cell]))
            .filter(logit -> logit >= 0)
            .toArray();
    double[][] factor =
        Arrays.stream(kept)
            .mapToObj(a -> Arrays.stream(kept).mapToDouble(b -> inverse[a][b]).toArray())
            .toArray(double[][]::new);
    Cholesky.of(factor);
    List<List<Double>> directions = new ArrayList<>();
    for (int i = 0; i < kept.length; i++) {
      double[] change = new double[inverse.length];
      for (int j = i; j < kept.length; j++) {
        change[kept[j]] = factor[i][j];
      }
      directions.add(
          rows.stream()
              .flatMap(row -> cells(row).mapToObj(cell -> move(row, cell, change)))
              .toList());
    }
    return new JointError(rows, directions);
  }

  private IntStream cells(JointError.Row row) {
    int states = patterns.sizes[row.variable()];
    return IntStream.range(row.row() * states, (row.row() + 1) * states);
  }

  /** Returns how far a change in the logits moves a cell. */
  private double move(JointError.Row row, int cell, double[] change) {
    int v = row.variable();
    return cells(row)
        .filter(other -> clusters.logits[v][other] >= 0)
        .mapToDouble(other -> covariance(v, cell, other) * change[clusters.logits[v][other]])
        .sum();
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
