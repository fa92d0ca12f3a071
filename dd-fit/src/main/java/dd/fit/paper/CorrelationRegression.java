package dd.fit.paper;

import dd.core.data.TableCounts;
import dd.core.linear.PriorMoments;
import dd.core.network.Shape;
import dd.core.support.Text;
import dd.fit.estimator.OpenTable;
import dd.prior.Correlation;
import dd.prior.Pi;
import dd.prior.Prior;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * Section 5.2: the regression of the estimated correlations (19) on c, the share of parents on
 * which two rows agree, pooled over every pair of observed rows, every state and every table. It
 * works from sums over groups of rows, in time linear in their number.
 */
public final class CorrelationRegression {
  /** A line through fewer pairs of rows than this would be noise. */
  private static final int LEAST_PAIRS = 3;

  private double rowPairs;
  private double points;
  private double sumC;
  private double sumCc;
  private double sumRho;
  private double sumRhoC;

  /** The chosen π, and a sentence on how it came about. */
  public record Result(Pi pi, String note) {}

  private CorrelationRegression() {}

  /** Fits π to the tables whose π is open. */
  public static Result fit(List<OpenTable> tables) {
    CorrelationRegression sums = new CorrelationRegression();
    for (OpenTable table : tables) {
      if (table.pi() == null && table.shape().parents() > 0 && table.shape().states() > 1) {
        sums.add(table.counts(), table.complete(1, Pi.INDEPENDENT));
      }
    }
    return sums.solve();
  }

  private void add(TableCounts counts, Prior prior) {
    PriorMoments moments = prior.moments(Correlation.QUADRATIC);
    Shape shape = counts.shape();
    int[] observed = counts.observedRows();
    rowPairs += observed.length * (observed.length - 1.0) / 2;
    int[] previous = {};
    double[] agreement = {0, 0};
    for (int state = 0; state < shape.states(); state++) {
      int x = state;
      // (19) is undefined for a cell that the prior holds to be certain.
      int[] rows =
          Arrays.stream(observed)
              .filter(f -> moments.mean(f, x) > 0 && moments.mean(f, x) < 1)
              .toArray();
      if (!Arrays.equals(rows, previous)) {
        agreement = agreement(shape, rows);
        previous = rows;
      }
      double[] z = new double[rows.length];
      for (int i = 0; i < z.length; i++) {
        double mean = moments.mean(rows[i], x);
        double proportion = counts.count(rows[i], x) / counts.rowCount(rows[i]);
        z[i] = (proportion - mean) * Math.sqrt((prior.alpha(rows[i]) + 1) / (mean * (1 - mean)));
      }
      points += rows.length * (rows.length - 1.0) / 2;
      sumC += agreement[0];
      sumCc += agreement[1];
      sumRho += pairProducts(z, 1, i -> 0);
      for (int parent = 0; parent < shape.parents(); parent++) {
        int w = parent;
        sumRhoC +=
            pairProducts(z, shape.parentStates(w), i -> shape.parentState(rows[i], w))
                / shape.parents();
      }
    }
  }

  /** Returns Σc and Σc² over the pairs of the given rows. */
  private static double[] agreement(Shape shape, int[] rows) {
    double[] ones = new double[rows.length];
    Arrays.fill(ones, 1);
    double single = 0;
    double both = 0;
    for (int first = 0; first < shape.parents(); first++) {
      int w = first;
      int size = shape.parentStates(w);
      single += pairProducts(ones, size, i -> shape.parentState(rows[i], w));
      for (int second = 0; second < w; second++) {
        int u = second;
        both +=
            pairProducts(
                ones,
                size * shape.parentStates(u),
                i -> shape.parentState(rows[i], u) * size + shape.parentState(rows[i], w));
      }
    }
    double parents = shape.parents();
    return new double[] {single / parents, (single + 2 * both) / (parents * parents)};
  }

  /** Returns Σ z_f z_g over the pairs that fall in the same group. */
  private static double pairProducts(double[] z, int groups, IntUnaryOperator group) {
    double[] sums = new double[groups];
    double products = 0;
    for (int i = 0; i < z.length; i++) {
      int j = group.applyAsInt(i);
      products += z[i] * sums[j];
      sums[j] += z[i];
    }
    return products;
  }

  private Result solve() {
    if (rowPairs < LEAST_PAIRS || points == 0) {
      return new Result(
          Pi.COMPROMISE,
          "only "
              + Text.count(rowPairs, "pair")
              + " of rows with cases, too few for a regression, so it falls back to pi = "
              + Pi.COMPROMISE);
    }
    double level = unit(sumRho / points);
    double spread = sumCc - sumC * sumC / points;
    if (spread <= 1e-12 * points) {
      Pi pi = Pi.symmetric(level, 0, 1 - level);
      return new Result(
          pi,
          "all pairs of rows agree on the same share of parents, so no slope can be fitted, and it"
              + " falls back to the level line pi = "
              + pi);
    }
    double slope = (sumRhoC - sumRho * sumC / points) / spread;
    double[] line = {(sumRho - slope * sumC) / points, slope};
    if (line[0] < 0 || line[1] < 0 || line[0] + line[1] > 1) {
      // With π₀ + π₁ = 1, the line is ρ − c = π₀(1 − c).
      double pinned = unit((sumRho - sumRhoC - sumC + sumCc) / (points - 2 * sumC + sumCc));
      line =
          Stream.of(
                  new double[] {0, unit(sumRhoC / sumCc)},
                  new double[] {level, 0},
                  new double[] {pinned, 1 - pinned})
              .min(Comparator.comparingDouble(this::residualSquares))
              .orElseThrow();
    }
    Pi pi = Pi.symmetric(line[0], line[1], Math.max(0, 1 - line[0] - line[1]));
    return new Result(pi, "pi = " + pi + ", from " + Text.count(rowPairs, "pair") + " of rows");
  }

  /** Returns the residual sum of squares of a line, less the Σρ² that all lines share. */
  private double residualSquares(double[] line) {
    double a = line[0];
    double b = line[1];
    return a * a * points + 2 * a * b * sumC + b * b * sumCc - 2 * a * sumRho - 2 * b * sumRhoC;
  }

  private static double unit(double value) {
    return Math.max(0, Math.min(1, value));
  }
}
