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
 * The effective sample size of each row after EM, from the observed information about the tables'
 * logits.
 *
 * <p>A complete case in state x has the score S = e_x − θ for its row's logits. By Louis' identity,
 * the observed information is the expected information of the completed cases, less the covariance
 * of S over each case's completions. Its inverse is the logits' covariance. A row's effective
 * sample size is the number of complete cases that would give it that covariance.
 *
 * <p>The matrix is inverted for a block of tables at a time, as {@link LogitBlocks} forms them, so
 * a row's size allows for the other tables being estimated too.
 */
final class ObservedInformation {
  /**
   * The most completions of a gap that are listed. A larger gap adds the square of its expected
   * score, which has the same mean if cells are missing completely at random.
   */
  private static final int MOST_COMPLETIONS = 16;

  /**
   * A row is entangled if estimating the other rows as well leaves it less than this share of the
   * effective sample size that it would have if they were known.
   */
  private static final double ENTANGLED = 0.2;

  /** A row with a smaller size even then is not entangled, but merely short of cases. */
  private static final double FEWEST_CASES = 10;

  private final SplitCases patterns;
  private final double[][] tables;
  private final double[][] expected;
  private final LogitBlocks layout;

  /**
   * By variable and row: the sum of the squared scores given the observed cells, and its
   * expectation for complete cases. Their ratio is the share of information that is not missing.
   */
  private final double[][] observed;

  private final double[][] complete;

  /** By variable and row, the expected number of cases whose completions were listed. */
  private final double[][] completed;

  /** By block: the information, in the upper triangle, and then its inverse. */
  private final double[][][] matrices;

  /** By variable and row, as {@link CommonError} finds them. */
  private final double[][] designEffects;

  /** A sparse vector: the block, logit and value of each score of the current pattern. */
  private int[] blocks = new int[64];

  private int[] logits = new int[64];
  private double[] scores = new double[64];
  private int size;

  ObservedInformation(
      SplitCases patterns, double[][] tables, double[][] expected, IntPredicate isKnown) {
    this.patterns = patterns;
    this.tables = tables;
    this.expected = expected;
    layout = new LogitBlocks(patterns, expected, isKnown);
    observed =
        IntStream.range(0, tables.length)
            .mapToObj(v -> new double[patterns.network.shape(v).rows()])
            .toArray(double[][]::new);
    complete = Arrays.stream(observed).map(double[]::clone).toArray(double[][]::new);
    completed = Arrays.stream(observed).map(double[]::clone).toArray(double[][]::new);
    matrices =
        Arrays.stream(layout.sizes)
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
        Arrays.stream(layout.sizes).mapToObj(double[]::new).toArray(double[][]::new);
    double[][] ceilings = Arrays.stream(floors).map(double[]::clone).toArray(double[][]::new);
    for (int v = 0; v < tables.length; v++) {
      addComplete(v, floors[layout.blocks[v]], ceilings[layout.blocks[v]]);
    }
    Arrays.setAll(
        matrices,
        g -> Cholesky.of(ModifiedCholesky.repair(matrices[g], floors[g], ceilings[g])).inverse());
    designEffects =
        IntStream.range(0, tables.length)
            .mapToObj(
                v ->
                    CommonError.designEffects(
                        tables[v], patterns.sizes[v], layout.logits[v], matrices[layout.blocks[v]]))
            .toArray(double[][]::new);
  }

  /**
   * Adds a table's complete-data information: that of the fully observed families, of the listed
   * completions, and of one prior case. Also fills in bounds on each logit's information, for
   * {@link ModifiedCholesky#repair}.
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
        int logit = layout.logits[v][a];
        for (int b = a; logit >= 0 && b < first + states; b++) {
          if (layout.logits[v][b] >= 0) {
            matrices[layout.blocks[v]][logit][layout.logits[v][b]] +=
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

  /** Subtracts E(S Sᵀ) over a pattern's completions, and counts them for {@link #addComplete}. */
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

  /** Adds E(S) E(S)ᵀ for a pattern's cases, given their observed cells. */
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

  /**
   * Adds a multiple of the current scores' outer product. They are in the order of their logits
   * within a block, so only the upper triangle is touched.
   */
  private void addProducts(double weight) {
    for (int i = 0; i < size; i++) {
      double[] row = matrices[blocks[i]][logits[i]];
      double factor = weight * scores[i];
      for (int j = i; j < size; j++) {
        if (blocks[j] == blocks[i]) {
          row[logits[j]] += factor * scores[j];
        }
      }
    }
  }

  /**
   * Records a row's expected score, from the posteriors of some of its cells: all of them if the
   * child is missing, and else one.
   */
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
    if (layout.logits[v][cell] < 0 || score == 0) {
      return;
    }
    if (size == scores.length) {
      blocks = Arrays.copyOf(blocks, 2 * size);
      logits = Arrays.copyOf(logits, 2 * size);
      scores = Arrays.copyOf(scores, 2 * size);
    }
    blocks[size] = layout.blocks[v];
    logits[size] = layout.logits[v][cell];
    scores[size++] = score;
  }

  /** Returns a row's effective sample size. */
  double effectiveSize(int v, int row) {
    // This can be less than the fully observed cases, if the gaps depend on the child.
    double cases = Math.min(alone(v, row), jointly(v, row * patterns.sizes[v]));
    // An entangled row's correlations are in its joint error, and must not count twice.
    return isEntangled(v, row) ? cases : cases / designEffects[v][row];
  }

  /** Returns a row's effective sample size if all other rows were known. */
  private double alone(int v, int row) {
    return sum(expected, v, row)
        * (complete[v][row] > 0 ? Math.min(1, observed[v][row] / complete[v][row]) : 1);
  }

  private boolean isEntangled(int v, int row) {
    return alone(v, row) >= FEWEST_CASES
        && jointly(v, row * patterns.sizes[v]) < ENTANGLED * alone(v, row);
  }

  /** Returns the errors of the entangled rows, for each block that has some. */
  List<JointError> jointErrors() {
    Map<Integer, List<JointError.Row>> byBlock = new TreeMap<>();
    for (int v = 0; v < tables.length; v++) {
      for (int row = 0; row < observed[v].length; row++) {
        if (isEntangled(v, row)) {
          byBlock
              .computeIfAbsent(layout.blocks[v], block -> new ArrayList<>())
              .add(new JointError.Row(v, row));
        }
      }
    }
    ErrorDirections directions = new ErrorDirections(tables, patterns.sizes, layout);
    return byBlock.entrySet().stream()
        .map(block -> directions.of(matrices[block.getKey()], block.getValue()))
        .toList();
  }

  /**
   * Returns the effective sample size of the row that starts at a cell, with the other rows
   * estimated too. With n complete cases and one of prior, the logits' covariance times one case's
   * information is I/(n + 1). This solves the trace of that for n.
   */
  private double jointly(int v, int first) {
    double trace = 0;
    int count = 0;
    for (int a = first; a < first + patterns.sizes[v]; a++) {
      count += layout.logits[v][a] >= 0 ? 1 : 0;
      for (int b = first; layout.logits[v][a] >= 0 && b < first + patterns.sizes[v]; b++) {
        trace +=
            layout.logits[v][b] < 0
                ? 0
                : matrices[layout.blocks[v]][layout.logits[v][a]][layout.logits[v][b]]
                    * covariance(v, a, b);
      }
    }
    return trace > 0 ? Math.max(0, count / trace - 1) : Double.POSITIVE_INFINITY;
  }
}
