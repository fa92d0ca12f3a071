package dd.fit.model;

import dd.core.data.TableCounts;
import dd.core.inference.Prediction;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.support.Cholesky;
import dd.core.support.Text;
import dd.fit.dirichlet.Mixing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A multinomial logit at its mode, with the uncertainty of Laplace's approximation. */
final class LogisticModel implements FittedModel {
  private static final int MOST_LINES = 24;

  /** No logit lies further than this below the largest, so that no probability is zero. */
  private static final double WIDEST = 25;

  private static final int MOST_STATES = 6;

  /** The normal quantile of a 90% interval. */
  private static final double Z = 1.6449;

  private final NewtonSearch mode;
  private final LogitDesign design;
  private volatile double @Nullable [][] covariance;

  LogisticModel(NewtonSearch mode) {
    this.mode = mode;
    design = mode.design;
  }

  @Override
  public double[] row(int row) {
    int i = Arrays.binarySearch(mode.rows, row);
    double[] logits =
        mode.logits(
            design.features(row),
            mode.beta,
            i < 0 ? new double[design.shape.states()] : mode.own[i]);
    double largest = logits[Prediction.mostProbable(logits)];
    // A row without cases has an unknown effect of its own, which draws its mean towards uniform.
    double shrink = i < 0 ? 1 / Math.sqrt(1 + mode.model.rows()) : 1;
    Arrays.setAll(logits, x -> Math.max(-WIDEST, shrink * (logits[x] - largest)));
    return Mixing.shares(logits);
  }

  private double[][] covariance() {
    double[][] known = covariance;
    if (known == null) {
      known = mode.precision().inverse();
      covariance = known;
    }
    return known;
  }

  private Curvature curvature(int row, double[] theta) {
    return new Curvature(theta, cases(row), mode.model.rows());
  }

  /** Turns a derivative by a row's probabilities into one by its logits. */
  private static double[] byLogits(double[] theta, double[] byTheta) {
    double mean = Cholesky.dot(theta, byTheta);
    return IntStream.range(0, theta.length)
        .mapToDouble(x -> theta[x] * (byTheta[x] - mean))
        .toArray();
  }

  @Override
  public double[] variances(int row) {
    double[] theta = row(row);
    double[] features = design.features(row);
    double[][] sigma = covariance();
    double[][] byContrast = new double[design.contrasts.length][design.contrasts.length];
    for (int p = 0; p < features.length; p++) {
      for (int q = 0; q < features.length; q++) {
        byContrast[design.contrast[p]][design.contrast[q]] +=
            features[p] * sigma[p][q] * features[q];
      }
    }
    Curvature curvature = curvature(row, theta);
    double[] variances = new double[theta.length];
    for (int x = 0; x < theta.length; x++) {
      double[] unit = new double[theta.length];
      unit[x] = 1;
      double[] slope = byLogits(theta, unit);
      double[] damped = curvature.damped(slope);
      double linear =
          quadratic(byContrast, design.project(damped))
              + mode.model.rows() * Cholesky.dot(slope, damped);
      // The linear form can pass θ(1 − θ), which no probability's variance does.
      variances[x] = linear <= 0 ? 0 : linear / (1 + linear / (theta[x] * (1 - theta[x])));
    }
    return variances;
  }

  @Override
  public double variance(double[] gradient) {
    return variance(gradient, this::row);
  }

  private double variance(double[] gradient, IntFunction<double[]> rows) {
    int states = design.shape.states();
    double[] byEffects = new double[design.size()];
    double own = 0;
    for (int row = 0; row < design.shape.rows(); row++) {
      double[] byTheta = Arrays.copyOfRange(gradient, row * states, (row + 1) * states);
      if (Cholesky.dot(byTheta, byTheta) > 0) {
        double[] theta = rows.apply(row);
        double[] slope = byLogits(theta, byTheta);
        double[] damped = curvature(row, theta).damped(slope);
        design.addTransposed(byEffects, design.features(row), damped);
        own += mode.model.rows() * Cholesky.dot(slope, damped);
      }
    }
    return own + quadratic(covariance(), byEffects);
  }

  static double quadratic(double[][] matrix, double[] v) {
    double sum = 0;
    for (int p = 0; p < v.length; p++) {
      sum += v[p] == 0 ? 0 : v[p] * Cholesky.dot(matrix[p], v);
    }
    return sum;
  }

  @Override
  public FittedModel refit(TableCounts counts) {
    NewtonSearch other = new NewtonSearch(design, mode.model, counts);
    other.startAt(mode);
    return new LogisticModel(other.converge(0.02));
  }

  /**
   * Returns the odds ratio that the fitted table implies, for state x against the first, and a
   * parent's state against its first. Each pair of rows that differ in just that parent counts by
   * the harmonic mean of its cases, with one added.
   */
  private String oddsRatio(double[][] table, int parent, int state, int x) {
    Shape shape = design.shape;
    int[] given = new int[shape.parents()];
    given[parent] = state;
    int stride = shape.row(given);
    double[] weights = new double[shape.rows()];
    for (int row = 0; row < weights.length; row++) {
      if (shape.parentState(row, parent) == 0) {
        weights[row] = 1 / (1 / (cases(row) + 1) + 1 / (cases(row + stride) + 1));
      }
    }
    Mixing.normalise(weights);
    double log = 0;
    double[] gradient = new double[shape.cells()];
    for (int row = 0; row < weights.length; row++) {
      for (int side = 0; weights[row] > 0 && side < 2; side++) {
        int f = row + side * stride;
        double weight = (2 * side - 1) * weights[row];
        log += weight * Math.log(table[f][x] / table[f][0]);
        gradient[shape.cell(f, x)] = weight / table[f][x];
        gradient[shape.cell(f, 0)] = -weight / table[f][0];
      }
    }
    double reach = Z * Math.sqrt(variance(gradient, row -> table[row]));
    return Text.significant(Math.exp(log), 3)
        + " ("
        + Text.significant(Math.exp(log - reach), 3)
        + " to "
        + Text.significant(Math.exp(log + reach), 3)
        + ")";
  }

  private double cases(int row) {
    int i = Arrays.binarySearch(mode.rows, row);
    return i < 0 ? 0 : mode.totals[i];
  }

  @Override
  public List<String> describe(Network network, int variable) {
    ModelWording words = new ModelWording(network, variable);
    Shape shape = design.shape;
    List<String> ratios = new ArrayList<>();
    double[][] table =
        IntStream.range(0, shape.rows()).mapToObj(this::row).toArray(double[][]::new);

    for (int w = 0; w < shape.parents(); w++) {
      for (int state = 1; state < shape.parentStates(w); state++) {
        if (ratios.size() < MOST_LINES) {
          StringJoiner odds =
              new StringJoiner(", ", "", shape.states() > MOST_STATES ? ", ..." : "");
          for (int x = 1; x < Math.min(shape.states(), MOST_STATES); x++) {
            odds.add(
                (shape.states() > 2 ? words.state(x) + " " : "") + oddsRatio(table, w, state, x));
          }
          ratios.add(
              "  " + words.parent(w, state) + " against " + words.parentState(w, 0) + ": " + odds);
        } else {
          ratios.add("");
        }
      }
    }
    List<String> lines =
        new ArrayList<>(
            List.of(
                "Logistic odds ratios for "
                    + (shape.states() == 2 ? words.own(1) : "each state")
                    + " against "
                    + words.state(0)
                    + (ratios.isEmpty() ? ": none, without parents." : ", with 90% intervals:")));
    lines.addAll(ModelWording.some(ratios, MOST_LINES));
    lines.add(
        "  A row's own odds stray from the shared ones by a typical factor of "
            + Text.significant(Math.exp(Math.sqrt(2 * mode.model.rows())), 2)
            + ".");
    return lines;
  }
}
