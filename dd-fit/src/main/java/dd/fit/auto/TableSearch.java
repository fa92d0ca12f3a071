package dd.fit.auto;

import dd.core.data.TableCounts;
import dd.core.linear.PriorMoments;
import dd.core.network.Table;
import dd.core.support.Cholesky;
import dd.fit.dirichlet.Mixing;
import dd.fit.dirichlet.NetworkRows;
import dd.fit.dirichlet.RowMixture;
import dd.fit.dirichlet.SparseRow;
import dd.fit.estimator.OpenTable;
import dd.fit.linear.ResolvedPrior;
import dd.prior.Adjustment;
import dd.prior.Correlation;
import dd.prior.ExpertPrior;
import dd.prior.Guard;
import dd.prior.Pi;
import dd.prior.Prior;
import dd.prior.RowPrior;
import dd.prior.TablePrior;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The search for one table's hyperparameters. It works in coordinates z, whose prior is standard
 * normal; see {@link Hyperparameter}.
 */
final class TableSearch {
  /** A table with more rows with cases, or more cells, has hyperparameters too sure to average. */
  private static final int AVERAGED_ROWS = 32;

  private static final int AVERAGED_CELLS = 2_000;

  /** How far the averaged points lie from the mode, in posterior standard deviations. */
  private static final double REACH = 2.4;

  private static final double STEP = 1e-5;

  private final OpenTable table;
  private final Correlation correlation;
  private final double[] mu;
  private final @Nullable Guard guard;
  private final Effects effects;
  private final LeaveOneRowOut criterion;
  private final List<Hyperparameter> searched = new ArrayList<>();

  /** The first coordinates are logits of π; this is the place of each in {@link Pi#of}'s order. */
  private final List<Integer> places = new ArrayList<>();

  private final Bfgs minimiser;
  private final double[] z;
  private Map<Hyperparameter, Double> shifts = Map.of();
  private double minimum;

  /** The last α that was decoded, and 4d of (11) for it. */
  private double curvedAlpha;

  private double curve;

  /** Takes the prior of an outlier row, or null if the table may have none. */
  TableSearch(
      OpenTable table,
      Correlation correlation,
      boolean zerosAllowed,
      @Nullable RowPrior outlierPrior) {
    this.table = table;
    this.correlation = correlation;
    TableCounts counts = table.counts();
    mu = mu(counts);
    PriorMoments moments = table.complete(1, mu, Pi.INDEPENDENT).moments(correlation);
    effects = new Effects(counts, usableRows(counts, moments));
    chooseSearched(zerosAllowed, outlierPrior != null);
    guard =
        outlierPrior == null
            ? null
            : new Guard(
                0,
                NetworkRows.suiting(outlierPrior, mu),
                List.of(),
                Arrays.stream(mu).boxed().toList());
    IntToDoubleFunction logOutlier = row -> 0;
    if (guard != null && table.expert() == null) {
      RowMixture mixture = RowMixture.of(guard, mu.length);
      logOutlier = row -> mixture.update(counts.row(row));
    } else if (searched.contains(Hyperparameter.LOGIT_CHANCE)) {
      logOutlier = row -> logRefuted(Objects.requireNonNull(table.expert()), row);
    }
    criterion = new LeaveOneRowOut(counts, effects, moments, logOutlier);
    z = new double[searched.size()];
    minimiser = new Bfgs(z.length);
  }

  private double logRefuted(Table expert, int row) {
    SparseRow update = new SparseRow();
    TableCounts counts = table.counts();
    update.update(counts.row(row), counts.rowCount(row), expert.row(row), Guard.REFUTED_WORTH, 0);
    return update.logLikelihood();
  }

  /** Laplace's rule on the rows that show each state, so that one crowded row does not set μ. */
  private static double[] mu(TableCounts counts) {
    double[] mu = new double[counts.shape().states()];
    Arrays.fill(mu, 1);
    for (int row : counts.observedRows()) {
      for (int x = 0; x < mu.length; x++) {
        mu[x] += Math.min(1, counts.count(row, x));
      }
    }
    return Mixing.normalise(mu);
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

  private void chooseSearched(boolean zerosAllowed, boolean outliersAllowed) {
    if (table.pi() == null) {
      addShare(Hyperparameter.SHARED, 0);
      for (int w = 0; w < table.shape().parents(); w++) {
        if (table.shape().parentStates(w) > 1) {
          addShare(Hyperparameter.PARENT, w + 1);
        }
      }
      // A lone parent's state is the row, so π₂ would only repeat its π_w.
      if (effects.parents.length > 0) {
        addShare(Hyperparameter.OWN, table.shape().parents() + 1);
      }
    }
    if (table.alpha() == null) {
      searched.add(
          table.expert() == null ? Hyperparameter.LOG_ALPHA : Hyperparameter.LOG_EXPERT_ALPHA);
    }
    // An expert whose strength the user gave is taken at their word.
    if (outliersAllowed && (table.expert() == null || table.alpha() == null)) {
      searched.add(Hyperparameter.LOGIT_CHANCE);
    }
    if (zerosAllowed && table.expert() == null) {
      searched.add(Hyperparameter.LOG_ZEROS);
    }
  }

  private void addShare(Hyperparameter kind, int place) {
    searched.add(kind);
    places.add(place);
  }

  /** Finds the mode under a network's shifts, starting from the last one found. */
  TableSearch search(Map<Hyperparameter, Double> networkShifts) {
    shifts = Map.copyOf(networkShifts);
    minimum = minimiser.minimise(this::penalised, z);
    return this;
  }

  /** Returns the penalised misfit at the mode. */
  double minimum() {
    return minimum;
  }

  /** Returns the log-likelihood over all hyperparameters, by Laplace's approximation. */
  double logEvidence() {
    double logVolume =
        IntStream.range(0, z.length).mapToDouble(i -> Math.log(variance(i))).sum() / 2;
    if (table.expert() == null || guard == null) {
      return logVolume - minimum;
    }
    // The criterion shares differences from the expert, but the estimate shares log-ratios.
    // Differences can lift a stratum of tiny risks where log-ratios cannot, so the evidence is that
    // of the estimate itself.
    TablePrior.Stated mode =
        new TablePrior.Stated(List.of(part(1, z)), Adjustment.SMOOTH, correlation, guard());
    return logVolume
        - Cholesky.dot(z, z) / 2
        + new ResolvedPrior(mode).logPredictive(table.counts());
  }

  private double variance(int i) {
    return Math.min(1, minimiser.covariances(i)[i]);
  }

  /**
   * Adds this table's terms to the Newton step on each centre: its mode z, and one less its
   * posterior variance.
   */
  void addPull(Map<Hyperparameter, Double> pulls, Map<Hyperparameter, Double> weights) {
    for (int i = 0; i < z.length; i++) {
      pulls.merge(searched.get(i), z[i], Double::sum);
      weights.merge(searched.get(i), 1 - variance(i), Double::sum);
    }
  }

  /** Returns a logarithm or logit; for one that is not searched, the most negative number. */
  private double value(double[] point, Hyperparameter kind) {
    int i = searched.indexOf(kind);
    return i < 0 ? -Double.MAX_VALUE : kind.value(shifts, point[i]);
  }

  private double alpha(double[] point) {
    Double fixed = table.alpha();
    return fixed != null
        ? fixed
        : Math.exp(
            value(
                point,
                table.expert() == null
                    ? Hyperparameter.LOG_ALPHA
                    : Hyperparameter.LOG_EXPERT_ALPHA));
  }

  private Pi pi(double[] point) {
    int parents = table.shape().parents();
    Pi fixed = table.pi();
    if (fixed != null) {
      return fixed.forParents(parents);
    }
    double[] shares = new double[parents + 2];
    for (int i = 0; i < places.size(); i++) {
      Hyperparameter kind = searched.get(i);
      shares[places.get(i)] =
          Math.exp(kind.value(shifts, point[i])) / (kind == Hyperparameter.PARENT ? parents : 1);
    }
    Mixing.normalise(shares);
    return Pi.of(shares[0], Arrays.copyOfRange(shares, 1, parents + 1), shares[parents + 1]);
  }

  /** Returns the criterion's point. The terms' coefficients follow from the parabola (11). */
  private double[] decode(double[] point) {
    double alpha = alpha(point);
    Pi pi = pi(point);
    // Most points of a gradient's differences share their α, and ζ is costly.
    curve = alpha == curvedAlpha ? curve : 4 * correlation.shortfall(alpha);
    curvedAlpha = alpha;
    double[] at = new double[LeaveOneRowOut.FIRST_TERM + 1 + effects.parents.length];
    at[LeaveOneRowOut.LOG_ALPHA] = Math.log(alpha);
    at[LeaveOneRowOut.LOG_ZEROS] = value(point, Hyperparameter.LOG_ZEROS);
    at[LeaveOneRowOut.LOGIT_CHANCE] = value(point, Hyperparameter.LOGIT_CHANCE);
    at[LeaveOneRowOut.FIRST_TERM] = pi.shared() * (1 - curve * (1 - pi.shared()));
    for (int t = 0; t < effects.parents.length; t++) {
      double share = pi.parent(effects.parents[t]);
      at[LeaveOneRowOut.FIRST_TERM + 1 + t] = share * (1 - curve * (1 - 2 * pi.shared() - share));
    }
    return at;
  }

  /** Decoding is cheap, so its part of the chain rule is taken by differences. */
  private double penalised(double[] point, double @Nullable [] gradient) {
    double[] at = decode(point);
    double[] slopes = new double[at.length];
    double value =
        Cholesky.dot(point, point) / 2 - criterion.evaluate(at, gradient == null ? null : slopes);
    for (int i = 0; gradient != null && i < point.length; i++) {
      double[] moved = point.clone();
      moved[i] += STEP;
      double[] to = decode(moved);
      gradient[i] = point[i];
      for (int k = 0; k < at.length; k++) {
        gradient[i] -= slopes[k] * (to[k] - at[k]) / STEP;
      }
    }
    return value;
  }

  /**
   * Returns the outlier model at the mode. Under an expert, the probability that is searched is
   * that the expert is wrong in a row.
   */
  @Nullable Guard guard() {
    if (guard == null) {
      return null;
    }
    double found = logistic(value(z, Hyperparameter.LOGIT_CHANCE));
    return table.expert() == null
        ? new Guard(found, guard.own(), List.of(), guard.rates())
        : new Guard(
            logistic(Hyperparameter.LOGIT_CHANCE.centre),
            guard.own(),
            List.of(),
            guard.rates(),
            found);
  }

  private static double logistic(double logit) {
    return 1 / (1 + Math.exp(-logit));
  }

  /**
   * Returns the mode and, for a small table, a point on each side of it along each coordinate, the
   * others following as their covariance says. Each point is weighted by how much likelier it is
   * than a normal posterior would make it, which is how a skewed posterior shifts the average.
   */
  List<TablePrior.Part> parts() {
    List<double[]> points = new ArrayList<>(List.of(z));
    double[] logWeights = new double[2 * z.length + 1];
    int rows = effects.rows.length;
    boolean small = rows > 0 && rows <= AVERAGED_ROWS && table.shape().cells() <= AVERAGED_CELLS;
    for (int j = 0; small && j < 2 * z.length; j++) {
      double[] covariances = minimiser.covariances(j / 2);
      double step = (j % 2 == 0 ? REACH : -REACH) / Math.sqrt(covariances[j / 2]);
      double[] point = z.clone();
      Arrays.setAll(point, i -> z[i] + step * covariances[i]);
      double surprise = minimum + REACH * REACH / 2 - penalised(point, null);
      // A point that is far less likely would add only the cost of its solve.
      if (surprise > -1 && searched.get(j / 2) != Hyperparameter.LOGIT_CHANCE) {
        logWeights[points.size()] = surprise;
        points.add(point);
      }
    }
    double[] weights = Mixing.shares(Arrays.copyOf(logWeights, points.size()));
    return IntStream.range(0, weights.length)
        .mapToObj(j -> part(weights[j], points.get(j)))
        .toList();
  }

  private TablePrior.Part part(double weight, double[] point) {
    Prior prior = table.complete(alpha(point), mu, pi(point));
    return new TablePrior.Part(
        weight,
        prior instanceof ExpertPrior expert ? expert.onBalancedLogRatios() : prior,
        Math.exp(value(point, Hyperparameter.LOG_ZEROS)));
  }

  TablePrior prior() {
    return new TablePrior.Stated(parts(), null, null, guard());
  }
}
