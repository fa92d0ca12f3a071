package dd.fit.missing;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The design effect of correlated errors between a table's rows after EM, as when all depend on one
 * uncertain prevalence. Such errors do not average out when rows share evidence or a query sums
 * over them. So each row's effective sample size is divided by 1 + Σ<sub>g</sub> ρ<sub>fg</sub>.
 */
final class CommonError {
  private CommonError() {}

  /**
   * Returns each row's design effect. Only positive correlations count, and that with a noisier row
   * is scaled down by the ratio of their standard errors.
   *
   * @param logits each cell's place in the covariance, or −1
   * @param covariance that of the logits
   */
  static double[] designEffects(double[] table, int states, int[] logits, double[][] covariance) {
    int[] rows =
        IntStream.range(0, logits.length)
            .filter(cell -> logits[cell] >= 0)
            .map(cell -> cell / states)
            .distinct()
            .toArray();
    int[][] active =
        Arrays.stream(rows)
            .mapToObj(
                row ->
                    IntStream.range(row * states, (row + 1) * states)
                        .filter(cell -> logits[cell] >= 0)
                        .toArray())
            .toArray(int[][]::new);
    double[][] shared = new double[rows.length][rows.length];
    for (int f = 0; f < rows.length; f++) {
      for (int g = 0; g <= f; g++) {
        double overlap = 0;
        for (int x = 0; x < states; x++) {
          overlap += Math.sqrt(table[rows[f] * states + x] * table[rows[g] * states + x]);
        }
        for (int a : active[f]) {
          for (int b : active[g]) {
            shared[f][g] +=
                covariance[logits[a]][logits[b]] * product(table, states, a, b, overlap);
          }
        }
        shared[g][f] = shared[f][g];
      }
    }
    double[] effects = new double[table.length / states];
    Arrays.fill(effects, 1);
    for (int f = 0; f < rows.length; f++) {
      for (int g = 0; g < rows.length; g++) {
        if (g != f && shared[f][g] > 0) {
          effects[rows[f]] +=
              shared[f][g] / Math.max(Math.sqrt(shared[f][f] * shared[g][g]), shared[g][g]);
        }
      }
    }
    return effects;
  }

  /**
   * Returns Σ<sub>x</sub> (∂θ<sub>x|f</sub>/∂a)(∂θ<sub>x|g</sub>/∂b) / √(θ<sub>x|f</sub>
   * θ<sub>x|g</sub>), for a logit a of row f and b of row g.
   */
  private static double product(double[] table, int states, int a, int b, double overlap) {
    double atA = Math.sqrt(table[a] * table[b - b % states + a % states]);
    double atB = Math.sqrt(table[a - a % states + b % states] * table[b]);
    return (a % states == b % states ? atA : 0)
        - table[b] * atA
        - table[a] * atB
        + table[a] * table[b] * overlap;
  }
}
