package dd.fit.auto;

import dd.core.data.TableCounts;
import dd.core.linear.PriorMoments;
import dd.core.support.Cholesky;
import dd.fit.dirichlet.RowMixture;
import dd.fit.estimator.OpenPrior;
import dd.prior.Correlation;
import dd.prior.ExpertPrior;
import dd.prior.Guard;
import dd.prior.Pi;
import dd.prior.Prior;
import dd.prior.TablePrior;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The search for one table's hyperparameters. It works in coordinates z, in which the penalty on
 * each is a standard normal around the network's centre.
 */
final class TableSearch {
  /**
   * Tables with more rows than this, or more with cases, have hyperparameters too sure to average.
   */
  private static final int AVERAGED_OBSERVED = 32;

  private static final int AVERAGED_CELLS = 2_000;

  /** How far the averaged points lie from the mode, in posterior standard deviations. */
  private static final double REACH = 2.4;

  /**
   * The mode counts for little, since most of a posterior in several dimensions lies away from it.
   */
  private static final double MODE_WEIGHT = 0.3;

  /** The rows that each state is credited with before μ counts those in which it was seen. */
  private static final double MU_PRIOR = 2;

  /** Keeps the network's centres from leaping where no table says much. */
  private static final double LEAST_INFORMATION = 0.3;

  private final OpenPrior table;
  private final boolean zerosAllowed;
  private final double[] mu;
  private final int observed;
  private final List<Criterion> blocks = new ArrayList<>();
  private final List<Knob> knobs = new ArrayList<>();

  /** The place in {@link Hyperparameters#shares} of each coordinate that is a logit. */
  private final List<Integer> places = new ArrayList<>();

  private final Bfgs minimiser;
  private final double[] z;
  private Map<Knob, Double> centres = Knob.centres();
  private double minimum;

  TableSearch(
      OpenPrior table, Correlation correlation, boolean zerosAllowed, @Nullable Guard guard) {
    this.table = table;
    this.zerosAllowed = zerosAllowed && table.expert() == null;
    TableCounts counts = table.counts();
    mu = mu(counts);
    PriorMoments moments = table.complete(1, mu, Pi.INDEPENDENT).moments(correlation);
    int[] rows = usableRows(counts, moments);
    observed = rows.length;
    IntToDoubleFunction own = row -> Double.NEGATIVE_INFINITY;
    if (guard != null && table.expert() == null) {
      RowMixture mixture = new RowMixture(guard.own(), mu.length);
      double chance = guard.chance();
      own = row -> Math.log(chance / (1 - chance)) + mixture.update(counts.row(row));
    }
    for (int[] block : Blocks.of(counts, rows)) {
      blocks.add(new Criterion(counts, block, moments, correlation, own));
    }
    chooseKnobs();
    z = new double[knobs.size()];
    minimiser = new Bfgs(z.length);
  }

  /** Counts the rows in which each state was seen, so that one crowded row does not set μ. */
  private static double[] mu(TableCounts counts) {
    double[] mu = new double[counts.shape().states()];
    Arrays.fill(mu, MU_PRIOR);
    double sum = mu[0] * mu.length;
    for (int row : counts.observedRows()) {
      for (int x = 0; x < mu.length; x++) {
        double seen = Math.min(1, counts.count(row, x));
        mu[x] += seen;
        sum += seen;
      }
    }
    for (int x = 0; x < mu.length; x++) {
      mu[x] /= sum;
    }
    return mu;
  }

  /**
   * Leaves out rows that are certain, or contradicted, under every choice, and those of no weight.
   */
  private static int[] usableRows(TableCounts counts, PriorMoments moments) {
    int[] rows = counts.observedRows();
    int size = 0;
    for (int row : rows) {
      boolean usable = moments.covariance(row, row) > 0 && counts.rowCount(row) > 1e-3;
      for (int x = 0; x < counts.shape().states(); x++) {
        usable &= moments.mean(row, x) > 0 || counts.count(row, x) == 0;
      }
      if (usable) {
        rows[size++] = row;
      }
    }
    return Arrays.copyOf(rows, size);
  }

  private void chooseKnobs() {
    if (table.pi() == null) {
      addShare(Knob.SHARED, 0);
      int varying = 0;
      for (int w = 0; w < table.shape().parents(); w++) {
        if (table.shape().parentStates(w) > 1) {
          addShare(Knob.PARENT, w + 1);
          varying++;
        }
      }
      // A lone parent's state is the row, so π₂ would only repeat its π_w.
      if (varying > 1) {
        addShare(Knob.OWN, table.shape().parents() + 1);
      }
    }
    if (table.alpha() == null) {
      knobs.add(table.expert() == null ? Knob.LOG_ALPHA : Knob.LOG_WORTH);
    }
    if (zerosAllowed) {
      knobs.add(Knob.LOG_ZEROS);
    }
  }

  private void addShare(Knob knob, int place) {
    knobs.add(knob);
    places.add(place);
  }

  /** Finds the mode under the given centres, starting from the last one found. */
  double search(Map<Knob, Double> newCentres) {
    for (int i = 0; i < z.length; i++) {
      Knob knob = knobs.get(i);
      // Only what the data holds in place stays behind when the centre moves.
      z[i] -= information(i) * (knob.in(newCentres) - knob.in(centres)) / knob.deviation;
    }
    centres = new EnumMap<>(newCentres);
    minimum = minimiser.minimise(this::penalised, z);
    return minimum;
  }

  /** Returns the penalised misfit at the mode, with Laplace's allowance for how narrow that is. */
  double misfit() {
    return minimum
        - IntStream.range(0, z.length)
                .mapToDouble(i -> Math.log(Math.min(1, minimiser.covariances(i)[i])))
                .sum()
            / 2;
  }

  /** Returns the share of a coordinate's posterior precision that comes from the data. */
  private double information(int i) {
    return Math.max(0, 1 - minimiser.covariances(i)[i]);
  }

  /** Adds how far this table pulls each centre, and how firmly. */
  void addPull(Map<Knob, Double> pulls, Map<Knob, Double> weights) {
    for (int i = 0; i < z.length; i++) {
      Knob knob = knobs.get(i);
      pulls.put(knob, knob.in(pulls) + z[i] * knob.deviation);
      weights.put(knob, knob.in(weights) + Math.max(LEAST_INFORMATION, information(i)));
    }
  }

  private Hyperparameters decode(double[] point) {
    int parents = table.shape().parents();
    Hyperparameters values = new Hyperparameters(parents);
    Double alpha = table.alpha();
    values.logAlpha = alpha == null ? 0 : Math.log(alpha);
    values.logZeros = Double.NEGATIVE_INFINITY;
    double sum = 0;
    for (int i = 0; i < point.length; i++) {
      Knob knob = knobs.get(i);
      double value = knob.in(centres) + knob.deviation * point[i];
      if (knob == Knob.LOG_ALPHA || knob == Knob.LOG_WORTH) {
        values.logAlpha = Math.max(-14, Math.min(14, value));
      } else if (knob == Knob.LOG_ZEROS) {
        values.logZeros = Math.max(-30, Math.min(6, value));
      } else {
        values.shares[places.get(i)] = Math.exp(value) / (knob == Knob.PARENT ? parents : 1);
        sum += values.shares[places.get(i)];
      }
    }
    for (int place : places) {
      values.shares[place] /= sum;
    }
    Pi fixed = table.pi();
    if (fixed != null) {
      values.setPi(fixed.forParents(parents));
    }
    return values;
  }

  private double penalised(double[] point, double @Nullable [] gradient) {
    Hyperparameters at = decode(point);
    Hyperparameters slopes = gradient == null ? null : new Hyperparameters(table.shape().parents());
    double value = Cholesky.dot(point, point) / 2;
    for (Criterion block : blocks) {
      value -= block.evaluate(at, slopes);
    }
    if (gradient != null && slopes != null) {
      double average = Cholesky.dot(at.shares, slopes.shares);
      for (int i = 0; i < point.length; i++) {
        Knob knob = knobs.get(i);
        double slope =
            switch (knob) {
              case LOG_ALPHA, LOG_WORTH -> slopes.logAlpha;
              case LOG_ZEROS -> slopes.logZeros;
              default -> at.shares[places.get(i)] * (slopes.shares[places.get(i)] - average);
            };
        gradient[i] = point[i] - knob.deviation * slope;
      }
    }
    return value;
  }

  /**
   * Returns the mode and, for a small table, a point on each side of it along each coordinate, the
   * others following as their covariance says. Each point is weighted by how much likelier it is
   * than a normal posterior would make it, which is how a skewed posterior shifts the average.
   */
  List<TablePrior.Part> parts() {
    List<double[]> points = new ArrayList<>(List.of(z));
    double[] weights = new double[2 * z.length + 1];
    weights[0] = MODE_WEIGHT;
    double sum = weights[0];
    boolean small =
        observed > 0 && observed <= AVERAGED_OBSERVED && table.shape().cells() <= AVERAGED_CELLS;
    for (int j = 0; small && j < 2 * z.length; j++) {
      double[] covariances = minimiser.covariances(j / 2);
      double step = (j % 2 == 0 ? REACH : -REACH) / Math.sqrt(covariances[j / 2]);
      double[] point = z.clone();
      for (int i = 0; i < point.length; i++) {
        point[i] += step * covariances[i];
      }
      double surprise = minimum + REACH * REACH / 2 - penalised(point, null);
      // A point that is far less likely adds only cost, and no one point may outweigh all the
      // others.
      if (surprise > -1) {
        weights[points.size()] = Math.exp(Math.min(2, surprise));
        sum += weights[points.size()];
        points.add(point);
      }
    }
    List<TablePrior.Part> parts = new ArrayList<>();
    for (double[] point : points) {
      Hyperparameters at = decode(point);
      Prior prior = table.complete(Math.exp(at.logAlpha), mu, at.pi());
      parts.add(
          new TablePrior.Part(
              weights[parts.size()] / sum,
              prior instanceof ExpertPrior expert ? expert.onLogRatios() : prior,
              Math.exp(at.logZeros)));
    }
    return parts;
  }
}
