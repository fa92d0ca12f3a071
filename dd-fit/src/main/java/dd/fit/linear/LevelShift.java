package dd.fit.linear;

import dd.core.data.TableCounts;
import dd.core.network.Table;
import dd.core.support.Cholesky;
import dd.fit.dirichlet.Mixing;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A shift of the logits that all rows of a table share: θ<sub>x|f</sub> ∝ e<sub>x|f</sub>
 * exp(δ<sub>x</sub>), with an expert's rows e as offsets and a normal prior on δ. The cases of all
 * rows together set it, so it is found even where no row expects a whole event.
 */
public final class LevelShift {
  /** Of each δ. The shift of one state against another then has a standard deviation of 1.5. */
  private static final double PRIOR_VARIANCE = 1.5 * 1.5 / 2;

  /** A case on a smaller probability refutes a zero, and says nothing of the level. */
  private static final double LEAST_MEAN = 1e-8;

  /**
   * The variance of a random effect on each row's logit. It caps a row's effective sample size, so
   * that one crowded row cannot set the level.
   */
  private static final double ROW_VARIANCE = 0.1;

  private static final int MOST_STEPS = 100;
  private static final double TOLERANCE = 1e-7;

  private final Table table;
  private final double[] delta;
  private final double priorVariance;
  private double logLikelihoodRatio;

  /** By state: the cases that the table expects, and the information about its δ. */
  private final double[] expected;

  private final double[] information;

  /** Takes a table that has been shifted by some δ. */
  private LevelShift(Table table, TableCounts counts, double[] delta, double priorVariance) {
    this.priorVariance = priorVariance;
    this.table = table;
    this.delta = delta;
    expected = new double[delta.length];
    information = new double[delta.length];
    for (int row : counts.observedRows()) {
      for (int x = 0; x < delta.length; x++) {
        double p = table.probability(row, x);
        expected[x] += counts.rowCount(row) * p;
        information[x] += counts.rowCount(row) * p * (1 - p);
      }
    }
    // The states' δ are taken as independent, as those of Poisson counts are. That is exact for two
    // states, and for rows that are alike.
    double total = Arrays.stream(expected).sum();
    Arrays.setAll(
        information, x -> expected[x] < total ? information[x] / (1 - expected[x] / total) : 0);
  }

  /** Takes the level of a table as it stands, for its uncertainty. */
  public static LevelShift at(Table table, TableCounts counts) {
    return new LevelShift(table, counts, new double[table.shape().states()], PRIOR_VARIANCE);
  }

  /**
   * Finds the posterior mode.
   *
   * @param doubt the probability that the expert's level is wrong, which scales the prior's
   *     variance
   */
  public static LevelShift fit(Table expert, TableCounts given, double doubt) {
    double[] cells = given.toArray();
    double[] means = expert.toArray();
    Arrays.setAll(cells, cell -> means[cell] < LEAST_MEAN ? 0 : cells[cell]);
    TableCounts counts = TableCounts.of(expert.shape(), cells);
    Table rough = mode(expert, counts, PRIOR_VARIANCE).table;
    return mode(
        expert,
        counts.withRowCounts(
            row -> {
              double n = counts.rowCount(row);
              double[] theta = rough.row(row);
              return n / (1 + ROW_VARIANCE * n * (1 - Cholesky.dot(theta, theta)) / 2);
            }),
        doubt * PRIOR_VARIANCE);
  }

  private static LevelShift mode(Table expert, TableCounts counts, double priorVariance) {
    double[] cells = counts.toArray();
    double[] seen = counts.stateCounts();
    LevelShift level = new LevelShift(expert, counts, new double[seen.length], priorVariance);
    for (int step = 0; step < MOST_STEPS; step++) {
      double[] next = level.step(seen);
      double[] last = level.delta;
      level = new LevelShift(shifted(expert, next), counts, next, priorVariance);
      if (IntStream.range(0, next.length).allMatch(x -> Math.abs(next[x] - last[x]) < TOLERANCE)) {
        break;
      }
    }
    double[] before = expert.toArray();
    double[] after = level.table.toArray();
    level.logLikelihoodRatio =
        IntStream.range(0, cells.length)
            .filter(cell -> cells[cell] > 0)
            .mapToDouble(cell -> cells[cell] * Math.log(after[cell] / before[cell]))
            .sum();
    return level;
  }

  private double[] step(double[] seen) {
    double[] next = new double[delta.length];
    for (int x = 0; x < next.length; x++) {
      double slope = seen[x] - expected[x] - delta[x] / priorVariance;
      next[x] = delta[x] + Math.max(-1, Math.min(1, slope * variance(x)));
    }
    // The likelihood does not depend on the mean of δ, so the prior sets it to zero.
    double mean = Arrays.stream(next).average().orElseThrow();
    return Arrays.stream(next).map(value -> value - mean).toArray();
  }

  private static Table shifted(Table expert, double[] delta) {
    double[] factors = Arrays.stream(delta).map(Math::exp).toArray();
    double[] cells = new double[expert.shape().cells()];
    for (int row = 0; row < expert.shape().rows(); row++) {
      double[] means = expert.row(row);
      Arrays.setAll(means, x -> means[x] * factors[x]);
      System.arraycopy(Mixing.normalise(means), 0, cells, row * means.length, means.length);
    }
    return Table.of(expert.shape(), cells);
  }

  private double variance(int state) {
    return 1 / (information[state] + 1 / priorVariance);
  }

  /** Returns the shifted table. */
  public Table table() {
    return table;
  }

  /** Returns the cases of each state that the shifted table expects. */
  public double[] expected() {
    return expected.clone();
  }

  /** Returns the log Bayes factor for a shift against none, by Laplace's approximation. */
  public double logBayesFactor() {
    double total = Arrays.stream(information).sum();
    double log = 0;
    double common = 0;
    for (int x = 0; x < delta.length && total > 0; x++) {
      double narrowing = variance(x) / priorVariance;
      log += Math.log(narrowing) - delta[x] * delta[x] / priorVariance;
      common += information[x] / total * narrowing;
    }
    // The mean of δ keeps its prior, so its part of the log-determinant is taken out.
    return total > 0 ? logLikelihoodRatio + (log - Math.log(common)) / 2 : 0;
  }

  /** Returns the variance that the level alone gives each cell of a row. */
  double[] variances(int row) {
    double[] theta = table.row(row);
    double all =
        IntStream.range(0, theta.length).mapToDouble(x -> theta[x] * theta[x] * variance(x)).sum();
    return IntStream.range(0, theta.length)
        .mapToDouble(x -> theta[x] * theta[x] * Math.max(0, all + (1 - 2 * theta[x]) * variance(x)))
        .toArray();
  }

  /** Returns the variance that the level alone gives Σ g θ, for a g with an entry for each cell. */
  double variance(double[] gradient) {
    double[] slopes = new double[delta.length];
    for (int row = 0; row < table.shape().rows(); row++) {
      double[] theta = table.row(row);
      double[] own = Arrays.copyOfRange(gradient, row * theta.length, (row + 1) * theta.length);
      double mean = Cholesky.dot(theta, own);
      Arrays.setAll(slopes, x -> slopes[x] + theta[x] * (own[x] - mean));
    }
    return IntStream.range(0, slopes.length)
        .mapToDouble(x -> slopes[x] * slopes[x] * variance(x))
        .sum();
  }
}
