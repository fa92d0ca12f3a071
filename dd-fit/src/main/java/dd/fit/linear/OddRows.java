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

/** How likely each row of a table is to be its own, under a guard, and which rows clearly are. */
final class OddRows {
  /**
   * A row disagrees if a vague prior explains its cases this many times better than the other rows
   * do.
   */
  private static final double CLEAR = Math.log(100);

  /** Fewer cases than this make no finding, however surprising they are. */
  private static final double FEWEST_CASES = 5;

  /** By row, the posterior probability that it follows the row prior. */
  final double[] shares;

  private final Guard guard;
  private final TableCounts counts;
  private final double[] logOwn;
  private final double[] logVague;

  /**
   * By row: its likelihood given the others over that under the vague prior, and what the others
   * suggest.
   */
  private final double[] fitness;

  private final Map<Integer, double[]> expected = new HashMap<>();

  OddRows(Guard guard, TableCounts counts) {
    this.guard = guard;
    this.counts = counts;
    int rows = counts.shape().rows();
    shares = new double[rows];
    logOwn = new double[rows];
    logVague = new double[rows];
    fitness = new double[rows];
    RowMixture mixture = mixture();
    RowMixture vague =
        new RowMixture(NetworkRows.vague(counts.shape().states()), counts.shape().states());
    for (int row : counts.observedRows()) {
      Progressing.tick(row);
      logOwn[row] = mixture.update(counts.row(row));
      logVague[row] = vague.update(counts.row(row));
    }
  }

  RowMixture mixture() {
    return RowMixture.of(guard, counts.shape().states());
  }

  /** Returns the probability that a row is its own, from the two log-likelihoods. */
  private double probability(double shared, double alone) {
    double chance = guard.chance();
    return chance == 0 || chance == 1
        ? chance
        : 1 / (1 + (1 - chance) / chance * Math.exp(shared - alone));
  }

  /**
   * Takes what the row prior claims of a row from a part of some weight, and returns its share of
   * that part.
   */
  double claim(int row, double weight, double shared) {
    double probability = probability(shared, logOwn[row]);
    shares[row] += weight * probability;
    return probability;
  }

  /**
   * Returns the joint log-probabilities of an expert's row's cases and of its following the others,
   * keeping to the expert alone, and being wrong, from the three log-likelihoods.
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
   * Notes what a part expected of a row, and how likely that made its cases. A row is said to
   * disagree only if its estimate then rests on its own cases, so the vague prior counts for no
   * more than the rival that would take it.
   */
  void expect(int row, double weight, double shared, double rival, double[] centre) {
    if (counts.rowCount(row) >= FEWEST_CASES && shares.length > 1) {
      double lead = shared - Math.min(rival, logVague[row]);
      fitness[row] += weight * Math.exp(Math.min(CLEAR * 10, lead));
      if (lead < -CLEAR) {
        expected.putIfAbsent(row, centre);
      }
    }
  }

  List<Disagreement> disagreements() {
    List<Disagreement> found = new ArrayList<>();
    expected.forEach(
        (row, centre) -> {
          double logOdds = -Math.log(Math.max(Double.MIN_NORMAL, fitness[row]));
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
