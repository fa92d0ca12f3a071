package dd.fit.model;

import dd.core.data.TableCounts;
import dd.core.inference.Prediction;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.support.Cholesky;
import dd.core.support.Progressing;
import dd.core.support.Text;
import dd.prior.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A leaky noisy-MAX, fitted by EM, whose steps are closed forms. Each cause that is present gives
 * the variable a degree, and the variable takes the highest, so P(degree ≤ y) is a product over the
 * causes and the leak.
 */
final class NoisyMaxModel implements FittedModel {
  /** The covariance of more parameters than this would cost more than the rest of a blend. */
  static final int MOST_PARAMETERS = 400;

  /**
   * The cases that each cause is credited with, spread over its degrees, which keeps them off zero.
   */
  private static final double PRIOR_CASES = 0.6;

  private static final int MOST_ROUNDS = 2_000;
  private static final int MOST_LINES = 24;

  private final Model.NoisyOr model;
  private final TableCounts counts;
  private final Shape shape;
  private final int states;

  /** For each state of each parent its cause, or −1 if it is absent. Cause 0 is the leak. */
  private final int[][] causes;

  /** By cause and degree: the probability, and that of it or a lower one. */
  private final double[][] chances;

  private final double[][] upTo;
  private double logLikelihood;
  private volatile double @Nullable [][] covariance;

  /** An absent state of −1 lets every state of that parent be a cause. */
  NoisyMaxModel(
      Model.NoisyOr model, TableCounts counts, @Nullable NoisyMaxModel start, double tolerance) {
    this.model = model;
    this.counts = counts;
    shape = counts.shape();
    states = shape.states();
    causes = new int[shape.parents()][];
    int size = 1;
    for (int w = 0; w < causes.length; w++) {
      causes[w] = new int[shape.parentStates(w)];
      for (int x = 0; x < causes[w].length; x++) {
        causes[w][x] = x == model.absent().get(w) ? -1 : size++;
      }
    }
    chances = new double[size][states];
    upTo = new double[size][states];
    double[] weak = new double[states];
    Arrays.fill(weak, 1);
    weak[0] = (causes.length + 1.0) * (states - 1);
    for (int j = 0; j < size; j++) {
      set(j, start == null ? weak : start.chances[j], 0);
    }
    int[] rows = counts.observedRows();
    int[][] present = Arrays.stream(rows).mapToObj(this::present).toArray(int[][]::new);
    double previous = Double.NEGATIVE_INFINITY;
    for (int round = 0;
        round < MOST_ROUNDS && Math.abs(round(rows, present) - previous) > tolerance;
        round++) {
      previous = logLikelihood;
    }
  }

  /**
   * Tries the states in each order that makes sense of them, and takes each parent's weakest state
   * as absent.
   */
  static Model.NoisyOr choose(TableCounts counts, double tolerance) {
    int states = counts.shape().states();
    List<Integer> free = Collections.nCopies(counts.shape().parents(), -1);
    List<List<Integer>> orders = new ArrayList<>();
    // Three states can be in any order, as high, low and none are when sorted; more are taken as
    // declared.
    for (int shift = 0; shift < (states == 3 ? 3 : 1); shift++) {
      int first = shift;
      orders.add(IntStream.range(0, states).mapToObj(y -> (first + y) % states).toList());
      orders.add(
          IntStream.range(0, states).mapToObj(y -> (first + states - 1 - y) % states).toList());
    }
    NoisyMaxModel best =
        orders.stream()
            .map(
                order -> new NoisyMaxModel(new Model.NoisyOr(order, free), counts, null, tolerance))
            .max(Comparator.comparingDouble(fit -> fit.logLikelihood))
            .orElseThrow();
    return new Model.NoisyOr(
        best.model.order(),
        Arrays.stream(best.causes)
            .map(
                own ->
                    Prediction.mostProbable(
                        Arrays.stream(own)
                            .mapToDouble(j -> Arrays.stream(best.upTo[j]).sum())
                            .toArray()))
            .toList());
  }

  private void set(int cause, double[] cases, double prior) {
    double sum = prior;
    for (double count : cases) {
      sum += count;
    }
    double total = 0;
    for (int y = 0; y < states; y++) {
      chances[cause][y] = (cases[y] + prior / states) / sum;
      total += chances[cause][y];
      upTo[cause][y] = total;
    }
  }

  private int[] present(int row) {
    int[] present = new int[causes.length + 1];
    int size = 1;
    for (int w = 0; w < causes.length; w++) {
      int cause = causes[w][shape.parentState(row, w)];
      if (cause >= 0) {
        present[size++] = cause;
      }
    }
    return Arrays.copyOf(present, size);
  }

  /** Fills in P(degree ≤ y), and P(degree = y) in a form that cancels nothing. */
  private void combine(int[] present, double[] cumulative, double[] exactly) {
    System.arraycopy(upTo[0], 0, cumulative, 0, states);
    System.arraycopy(chances[0], 0, exactly, 0, states);
    for (int i = 1; i < present.length; i++) {
      for (int y = states - 1; y >= 0; y--) {
        exactly[y] =
            Math.max(
                Double.MIN_NORMAL,
                exactly[y] * upTo[present[i]][y]
                    + (y == 0 ? 0 : cumulative[y - 1] * chances[present[i]][y]));
        cumulative[y] *= upTo[present[i]][y];
      }
    }
  }

  /**
   * Shares each case out among the degrees that each cause may have given it, and returns the
   * log-likelihood before.
   */
  private double round(int[] rows, int[][] present) {
    Progressing.tick();
    double[][] slopes = new double[chances.length][states];
    double[] cumulative = new double[states];
    double[] exactly = new double[states];
    logLikelihood = 0;
    for (int i = 0; i < rows.length; i++) {
      combine(present[i], cumulative, exactly);
      double higher = 0;
      for (int y = states - 1; y >= 0; y--) {
        double m = counts.count(rows[i], model.order().get(y));
        logLikelihood += m == 0 ? 0 : m * Math.log(exactly[y]);
        double byCumulative = (m / exactly[y] - higher) * cumulative[y];
        higher = m / exactly[y];
        for (int j = 0; byCumulative != 0 && j < present[i].length; j++) {
          slopes[present[i][j]][y] += byCumulative / upTo[present[i][j]][y];
        }
      }
    }
    for (int j = 0; j < chances.length; j++) {
      double slope = 0;
      for (int y = states - 1; y >= 0; y--) {
        slope += slopes[j][y];
        slopes[j][y] = Math.max(0, slope * chances[j][y]);
      }
      set(j, slopes[j], PRIOR_CASES);
    }
    return logLikelihood;
  }

  @Override
  public double[] row(int row) {
    double[] exactly = new double[states];
    combine(present(row), new double[states], exactly);
    return byState(exactly);
  }

  private double[] byState(double[] byDegree) {
    double[] values = new double[states];
    for (int y = 0; y < states; y++) {
      values[model.order().get(y)] = byDegree[y];
    }
    return values;
  }

  /**
   * Returns the derivative of each degree's probability by the parameters, which are the causes'
   * P(degree ≤ y).
   */
  private double[][] jacobian(int row) {
    int[] present = present(row);
    double[] cumulative = new double[states];
    combine(present, cumulative, new double[states]);
    double[][] jacobian = new double[states][chances.length * (states - 1)];
    for (int j : present) {
      for (int y = 0; y < states - 1; y++) {
        jacobian[y][j * (states - 1) + y] = cumulative[y] / upTo[j][y];
        jacobian[y + 1][j * (states - 1) + y] = -cumulative[y] / upTo[j][y];
      }
    }
    return jacobian;
  }

  /** Inverts Fisher's information, with that of the prior, which is one more row for each cause. */
  private double[][] covariance() {
    double[][] known = covariance;
    if (known == null) {
      int size = chances.length * (states - 1);
      double[][] information = new double[size][size];
      for (int row : counts.observedRows()) {
        double[][] jacobian = jacobian(row);
        double[] theta = row(row);
        for (int y = 0; y < states; y++) {
          addOuter(information, jacobian[y], counts.rowCount(row) / theta[model.order().get(y)]);
        }
      }
      for (int p = 0; p < size; p++) {
        double[] own = chances[p / (states - 1)];
        int y = p % (states - 1);
        information[p][p] += (1 + PRIOR_CASES) * (1 / own[y] + 1 / own[y + 1]);
        if (y < states - 2) {
          information[p][p + 1] -= (1 + PRIOR_CASES) / own[y + 1];
        }
      }
      known = Cholesky.of(information).inverse();
      covariance = known;
    }
    return known;
  }

  private static void addOuter(double[][] sum, double[] v, double weight) {
    for (int p = 0; p < v.length; p++) {
      for (int q = p; v[p] != 0 && q < v.length; q++) {
        sum[p][q] += weight * v[p] * v[q];
      }
    }
  }

  @Override
  public double[] variances(int row) {
    return byState(
        Arrays.stream(jacobian(row))
            .mapToDouble(slope -> LogisticModel.quadratic(covariance(), slope))
            .toArray());
  }

  @Override
  public double variance(double[] gradient) {
    double[] slope = new double[chances.length * (states - 1)];
    for (int row = 0; row < shape.rows(); row++) {
      int first = row * states;
      double[] byDegree = model.order().stream().mapToDouble(x -> gradient[first + x]).toArray();
      if (Arrays.stream(byDegree).anyMatch(g -> g != 0)) {
        Cholesky.addRows(slope, jacobian(row), 0, states, byDegree, slope.length);
      }
    }
    return LogisticModel.quadratic(covariance(), slope);
  }

  @Override
  public FittedModel refit(TableCounts other) {
    return new NoisyMaxModel(model, other, this, 0.002);
  }

  @Override
  public List<String> describe(Network network, int variable) {
    ModelWording words = new ModelWording(network, variable);
    IntFunction<String> effect =
        j ->
            states == 2 ? Text.probability(chances[j][1]) : words.distribution(byState(chances[j]));
    List<String> lines =
        new ArrayList<>(
            List.of(
                states == 2
                    ? "Noisy-OR: the chance that each cause alone gives "
                        + words.own(model.order().get(1))
                        + ":"
                    : "Noisy-MAX, rising as "
                        + model.order().stream()
                            .map(words::state)
                            .collect(Collectors.joining(" < "))
                        + "; what each cause alone gives:",
                "  the leak, with no cause: " + effect.apply(0)));
    for (int w = 0; w < causes.length; w++) {
      for (int x = 0; x < causes[w].length; x++) {
        if (causes[w][x] >= 0) {
          lines.add("  " + words.parent(w, x) + ": " + effect.apply(causes[w][x]));
        }
      }
    }
    return ModelWording.some(lines, MOST_LINES);
  }
}
