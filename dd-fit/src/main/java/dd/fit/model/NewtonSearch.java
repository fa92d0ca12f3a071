package dd.fit.model;

import dd.core.data.TableCounts;
import dd.core.support.Cholesky;
import dd.core.support.Factorisation;
import dd.core.support.Progressing;
import dd.fit.dirichlet.Mixing;
import dd.prior.Model;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Newton's search for the mode of a multinomial logit's effects, and for their variances by
 * Laplace's approximation.
 */
final class NewtonSearch {
  /** The variances that a search starts from, and that each count as {@link #ANCHOR} effects. */
  private static final double[] START = {0.5, 2, 3, 0.1, 0.1, 0.1, 0.3};

  static Model.Logistic start() {
    return new Model.Logistic(Arrays.stream(START).boxed().toList());
  }

  /** Just enough to keep a variance from zero when the data determines none of its effects. */
  private static final double ANCHOR = 0.2;

  /** The variances move little after this many updates, each of which costs an inverse. */
  private static final int TUNING_STEPS = 10;

  private static final int MOST_STEPS = 60;

  /**
   * A row counts as at most this many cases, beyond which its curvature would swamp the arithmetic.
   */
  private static final double MOST_CASES = 1e9;

  final LogitDesign design;
  final double[] offsets;
  final int[] rows;
  Model.Logistic model;
  double[] beta;

  /** By observed row: its own effect, its cases, and how the effects enter it. */
  double[][] own;

  final double[] totals;
  private final double[][] counts;
  private final double[][] features;

  NewtonSearch(LogitDesign design, Model.Logistic model, TableCounts table) {
    this.design = design;
    this.model = model;
    offsets = design.offsets(table);
    rows = table.observedRows();
    totals =
        Arrays.stream(rows).mapToDouble(row -> Math.min(MOST_CASES, table.rowCount(row))).toArray();
    counts =
        Arrays.stream(rows)
            .mapToObj(
                row ->
                    Arrays.stream(table.row(row))
                        .map(m -> m * Math.min(1, MOST_CASES / table.rowCount(row)))
                        .toArray())
            .toArray(double[][]::new);
    features = Arrays.stream(rows).mapToObj(design::features).toArray(double[][]::new);
    beta = new double[design.size()];
    own = new double[rows.length][design.shape.states()];
  }

  /** Starts from the mode for other counts. */
  void startAt(NewtonSearch other) {
    beta = other.beta;
    for (int i = 0; i < rows.length; i++) {
      int place = Arrays.binarySearch(other.rows, rows[i]);
      own[i] = place < 0 ? own[i] : other.own[place];
    }
  }

  /** Moves to the mode, until a step gains less log-likelihood than a tolerance. */
  NewtonSearch converge(double tolerance) {
    for (int step = 0; step < MOST_STEPS; step++) {
      if (step(false) < tolerance) {
        break;
      }
    }
    return this;
  }

  /** Returns the variances that the counts favour. */
  Model.Logistic tune() {
    converge(1);
    for (int step = 0; step < TUNING_STEPS && rows.length > 0; step++) {
      step(true);
    }
    return model;
  }

  private double[] variances() {
    return model.variances().stream().mapToDouble(Double::doubleValue).toArray();
  }

  double[] logits(double[] rowFeatures, double[] effects, double[] rowEffect) {
    double[] logits = design.logits(rowFeatures, effects);
    for (int x = 0; x < logits.length; x++) {
      logits[x] += offsets[x] + rowEffect[x];
    }
    return logits;
  }

  private double logPosterior(double[] effects, double[][] rowEffects) {
    double[] variances = variances();
    double sum = 0;
    for (int p = 0; p < effects.length; p++) {
      sum -= effects[p] * effects[p] / variances[design.kind[p]] / 2;
    }
    for (int i = 0; i < rows.length; i++) {
      double[] logits = logits(features[i], effects, rowEffects[i]);
      double total = Mixing.logSum(logits);
      for (int x = 0; x < logits.length; x++) {
        sum +=
            counts[i][x] * (logits[x] - total)
                - rowEffects[i][x] * rowEffects[i][x] / model.rows() / 2;
      }
    }
    return sum;
  }

  private Curvature curvature(int i) {
    return new Curvature(Mixing.shares(logits(features[i], beta, own[i])), totals[i], model.rows());
  }

  /** Returns the effects' posterior precision. */
  Factorisation precision() {
    return precision(
        IntStream.range(0, rows.length).mapToObj(this::curvature).toArray(Curvature[]::new));
  }

  private Factorisation precision(Curvature[] curvatures) {
    double[] variances = variances();
    double[][] precision = new double[beta.length][beta.length];
    for (int p = 0; p < beta.length; p++) {
      precision[p][p] = 1 / variances[design.kind[p]];
    }
    for (int i = 0; i < rows.length; i++) {
      Progressing.tick(16 * i + 15);
      design.addQuadratic(precision, features[i], curvatures[i].projected(design, false));
    }
    return Cholesky.of(precision);
  }

  /** Takes a Newton step, halved until it gains, and returns the gain. */
  private double step(boolean tuning) {
    double[] variances = variances();
    double[] gradient = new double[beta.length];
    Arrays.setAll(gradient, p -> -beta[p] / variances[design.kind[p]]);
    Curvature[] curvatures = new Curvature[rows.length];
    double[][] slopes = new double[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      double[] theta = Mixing.shares(logits(features[i], beta, own[i]));
      curvatures[i] = new Curvature(theta, totals[i], model.rows());
      for (int x = 0; x < theta.length; x++) {
        theta[x] = counts[i][x] - totals[i] * theta[x] - own[i][x] / model.rows();
      }
      slopes[i] = curvatures[i].damped(theta);
      design.addTransposed(gradient, features[i], plus(slopes[i], 1 / model.rows(), own[i]));
    }
    Factorisation precision = precision(curvatures);
    double[] direction = precision.solve(gradient);
    for (int i = 0; i < rows.length; i++) {
      slopes[i] = plus(slopes[i], -1, curvatures[i].times(design.logits(features[i], direction)));
    }
    double gain = advance(direction, slopes);
    if (tuning) {
      retune(precision.inverse(), curvatures);
    }
    return gain;
  }

  private double advance(double[] direction, double[][] slopes) {
    double before = logPosterior(beta, own);
    for (double length = 1; length > 1e-9; length /= 2) {
      double[] effects = plus(beta, length, direction);
      double[][] rowEffects = new double[rows.length][];
      for (int i = 0; i < rows.length; i++) {
        rowEffects[i] = plus(own[i], length * model.rows(), slopes[i]);
      }
      double gain = logPosterior(effects, rowEffects) - before;
      if (gain >= 0) {
        beta = effects;
        own = rowEffects;
        return gain;
      }
    }
    return 0;
  }

  private static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = new double[a.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = a[i] + factor * b[i];
    }
    return sum;
  }

  /**
   * MacKay's update: each variance becomes its effects' sum of squares over how many of them the
   * data determines.
   */
  private void retune(double[][] covariance, Curvature[] curvatures) {
    double[] variances = variances();
    double[] squares = Arrays.stream(START).map(start -> ANCHOR * start).toArray();
    double[] determined = new double[START.length];
    int last = START.length - 1;
    double[][] shared = new double[beta.length][beta.length];
    for (int i = 0; i < rows.length; i++) {
      Progressing.tick(16 * i + 15);
      design.addQuadratic(shared, features[i], curvatures[i].projected(design, true));
      determined[last] += model.rows() * curvatures[i].trace();
      for (double effect : own[i]) {
        squares[last] += effect * effect;
      }
    }
    for (int p = 0; p < beta.length; p++) {
      squares[design.kind[p]] += beta[p] * beta[p];
      determined[design.kind[p]] += 1 - covariance[p][p] / variances[design.kind[p]];
      for (int q = p; q < beta.length; q++) {
        determined[last] -= model.rows() * (p == q ? 1 : 2) * covariance[p][q] * shared[p][q];
      }
    }
    model =
        new Model.Logistic(
            IntStream.range(0, START.length)
                .mapToObj(
                    j ->
                        Math.max(
                            1e-4,
                            Math.min(1e4, squares[j] / (Math.max(0, determined[j]) + ANCHOR))))
                .toList());
  }
}
