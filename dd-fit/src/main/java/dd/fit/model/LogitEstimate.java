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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A multinomial logit at its mode, with the uncertainty of Laplace's approximation. */
final class LogitEstimate implements Estimate {
  private static final int MOST_LINES = 24;

  /** No logit lies further than this below the largest, so that no probability is zero. */
  private static final double WIDEST = 25;

  private final LogitMode mode;
  private final LogitDesign design;
  private volatile double @Nullable [][] covariance;

  LogitEstimate(LogitMode mode) {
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
    int i = Arrays.binarySearch(mode.rows, row);
    return new Curvature(theta, i < 0 ? 0 : mode.totals[i], mode.model.rows());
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
    int states = design.shape.states();
    double[] byEffects = new double[design.size()];
    double own = 0;
    for (int row = 0; row < design.shape.rows(); row++) {
      double[] byTheta = Arrays.copyOfRange(gradient, row * states, (row + 1) * states);
      if (Cholesky.dot(byTheta, byTheta) > 0) {
        double[] theta = row(row);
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
  public Estimate refit(TableCounts counts) {
    LogitMode other = new LogitMode(design, mode.model, counts);
    other.startAt(mode);
    return new LogitEstimate(other.converge(0.02));
  }

  @Override
  public List<String> describe(Network network, int variable) {
    Words words = new Words(network, variable);
    Shape shape = design.shape;
    List<String> ratios = new ArrayList<>();
    for (int w = 0; w < shape.parents(); w++) {
      double[] base = design.mainEffect(w, 0, mode.beta);
      for (int state = 1; state < shape.parentStates(w); state++) {
        double[] effect = design.mainEffect(w, state, mode.beta);
        String odds =
            IntStream.range(1, Math.min(shape.states(), 6))
                .mapToObj(
                    x ->
                        (shape.states() > 2 ? words.state(x) + " " : "")
                            + Text.significant(
                                Math.exp(effect[x] - effect[0] - base[x] + base[0]), 3))
                .collect(Collectors.joining(", "));
        ratios.add(
            "  "
                + words.parent(w, state)
                + " against "
                + words.parentState(w, 0)
                + ": "
                + odds
                + (shape.states() > 6 ? ", ..." : ""));
      }
    }
    List<String> lines =
        new ArrayList<>(
            List.of(
                "Logistic odds ratios for "
                    + (shape.states() == 2 ? words.own(1) : "each state")
                    + " against "
                    + words.state(0)
                    + (ratios.isEmpty() ? ": none, without parents." : ":")));
    lines.addAll(Words.some(ratios, MOST_LINES));
    lines.add(
        "  A row's own odds stray from the shared ones by a typical factor of "
            + Text.significant(Math.exp(Math.sqrt(2 * mode.model.rows())), 2)
            + ".");
    return lines;
  }
}
