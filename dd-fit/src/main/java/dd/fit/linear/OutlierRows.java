package dd.fit.linear;

import dd.core.data.TableCounts;
import dd.core.support.Progressing;
import dd.fit.dirichlet.NetworkRows;
import dd.fit.dirichlet.RowMixture;
import dd.prior.Guard;
import dd.prior.result.Disagreement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The posterior probability that each row is an outlier, and the rows that clearly disagree with
 * the others. An outlier follows the row prior of a {@link Guard}, and borrows nothing.
 */
final class OutlierRows {
  /**
   * A row disagrees if a vague prior explains its cases this many times better than the other rows
   * do.
   */
  private static final double CLEAR = Math.log(100);

  /** Fewer cases than this make no finding, however surprising they are. */
  private static final double FEWEST_CASES = 5;

  /** By row, the posterior probability that it is an outlier. */
  final double[] shares;

  private final Guard guard;
  private final TableCounts counts;
  private final double[] logOutlier;
  private final double[] logVague;

  /**
   * By row: the Bayes factor of the other rows against the vague prior, and the centre that they
   * give.
   */
  private final double[] bayesFactors;

  private final Map<Integer, double[]> expected = new HashMap<>();

  OutlierRows(Guard guard, TableCounts counts) {
    this.guard = guard;
    this.counts = counts;
    int rows = counts.shape().rows();
    shares = new double[rows];
    logOutlier = new double[rows];
    logVague = new double[rows];
    bayesFactors = new double[rows];
    RowMixture mixture = mixture();
    RowMixture vague =
        new RowMixture(NetworkRows.vague(counts.shape().states()), counts.shape().states());
    for (int row : counts.observedRows()) {
      Progressing.tick(row);
      logOutlier[row] = mixture.update(counts.row(row));
      logVague[row] = vague.update(counts.row(row));
    }
  }

  RowMixture mixture() {
    return RowMixture.of(guard, counts.shape().states());
  }

  /**
   * Returns the probability that a row is an outlier, from its log-likelihoods given the others and
   * alone.
   */
  private double probability(double shared, double alone) {
    double chance = guard.chance();
    return chance == 0 || chance == 1
        ? chance
        : 1 / (1 + (1 - chance) / chance * Math.exp(shared - alone));
  }

  /**
   * Returns the probability that a row is an outlier under one part, and adds it to the average
   * with that part's weight.
   */
  double claim(int row, double weight, double shared) {
    double probability = probability(shared, logOutlier[row]);
    shares[row] += weight * probability;
    return probability;
  }

  /**
   * Returns log P(cases, kind) for the three kinds of an expert's row, from their log-likelihoods:
   * it borrows from the others, it follows the expert alone, or the expert is wrong.
   */
  double[] expertLogs(double shared, double alone, double wrong) {
    double right = 1 - guard.refutation();
    return new double[] {
      Math.log(right * (1 - guard.chance())) + shared,
      Math.log(right * guard.chance()) + alone,
      Math.log(guard.refutation()) + wrong
    };
  }

  /**
   * Records a row's centre under one part, and the evidence against it.
   *
   * @param shared the log-likelihood of the row's cases given the other rows
   * @param rival their log-likelihood if the expert is wrong, or infinity. It caps the vague
   *     prior's, so that a row is reported only if its estimate rests on its own cases
   */
  void expect(int row, double weight, double shared, double rival, double[] centre) {
    if (counts.rowCount(row) >= FEWEST_CASES && shares.length > 1) {
      double lead = shared - Math.min(rival, logVague[row]);
      bayesFactors[row] += weight * Math.exp(Math.min(CLEAR * 10, lead));
      if (lead < -CLEAR) {
        expected.putIfAbsent(row, centre);
      }
    }
  }

  List<Disagreement> disagreements() {
    List<Disagreement> found = new ArrayList<>();
    expected.forEach(
        (row, centre) -> {
          double logOdds = -Math.log(Math.max(Double.MIN_NORMAL, bayesFactors[row]));
          IntToDoubleFunction excess = x -> counts.count(row, x) / counts.rowCount(row) - centre[x];
          int state =
              IntStream.range(0, centre.length)
                  .boxed()
                  .max(Comparator.comparingDouble(excess::applyAsDouble))
                  .orElseThrow();
          if (logOdds > CLEAR) {
            found.add(new Disagreement(row, state, centre[state], logOdds));
          }
        });
    found.sort(
        Comparator.comparingDouble(Disagreement::logOdds)
            .reversed()
            .thenComparingInt(Disagreement::row));
    return List.copyOf(found);
  }
}
