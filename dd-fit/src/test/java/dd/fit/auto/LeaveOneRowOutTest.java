package dd.fit.auto;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.data.TableCounts;
import dd.core.linear.SharedTerms;
import dd.core.linear.Solution;
import dd.core.network.Shape;
import dd.fit.Simulations;
import dd.fit.linear.Smoothing;
import dd.prior.Correlation;
import dd.prior.ExpertPrior;
import dd.prior.MddPrior;
import dd.prior.Pi;
import dd.prior.Prior;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;

class LeaveOneRowOutTest {
  /**
   * The criterion adds a jitter to each row's variance of one, which alone would leave a gap of
   * 2.5e-5. Scaling α and the terms by the sum makes its prior the solver's again.
   */
  private static final double SCALE = 1 + LeaveOneRowOut.JITTER;

  private static LeaveOneRowOut criterion(TableCounts counts, Prior prior) {
    return new LeaveOneRowOut(
        counts,
        new Effects(counts, counts.observedRows()),
        prior.moments(Correlation.QUADRATIC),
        row -> -0.8 * counts.rowCount(row));
  }

  /** The reference is a central difference. */
  @Test
  void theGradientIsThatOfTheValue() {
    Shape shape = Shape.of(4, 3, 2, 2);
    for (int seed = 0; seed < 20; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      MddPrior source = MddPrior.uniform(shape, 2, Pi.COMPROMISE);
      double scale = seed % 3 == 0 ? 0.7 : 1;
      TableCounts whole = Simulations.counts(source.draw(random), 20 + 15 * seed, random);
      LeaveOneRowOut criterion =
          criterion(
              whole.withRowCounts(row -> scale * whole.rowCount(row)),
              seed % 2 == 0
                  ? source
                  : ExpertPrior.of(
                      MddPrior.uniform(shape, 20, Pi.COMPROMISE).draw(random), 1, Pi.COMPROMISE));
      double[] point = {
        random.nextDouble(-2, 3),
        seed % 4 == 1 ? -Double.MAX_VALUE : random.nextDouble(-4, 1),
        seed % 5 < 2 ? -Double.MAX_VALUE : random.nextDouble(-4, 0),
        0.1,
        0.2,
        0.4,
        0.05
      };
      double[] gradient = new double[point.length];
      criterion.evaluate(point, gradient);
      for (int i = 0; i < point.length; i++) {
        double[] up = point.clone();
        double[] down = point.clone();
        up[i] += 1e-5;
        down[i] -= 1e-5;
        assertEquals(
            (criterion.evaluate(up, null) - criterion.evaluate(down, null)) / 2e-5,
            gradient[i],
            1e-5);
      }
    }
  }

  /**
   * The reference is the Dirichlet-multinomial likelihood under the solver's centres and strengths.
   * With two parents their pair is the row itself, so the criterion is exact.
   */
  @Test
  void differencesInValueAreThoseOfTheLeaveOneRowOutLikelihood() {
    Shape shape = Shape.of(4, 3, 5);
    SplittableRandom random = new SplittableRandom(1);
    MddPrior flat = MddPrior.flat(shape, Pi.COMPROMISE);
    TableCounts counts = Simulations.counts(flat.draw(random), 200, random);
    MddPrior first = MddPrior.uniform(shape, 1.3, Pi.of(0.1, new double[] {0.2, 0.45}, 0.25));
    MddPrior second = MddPrior.uniform(shape, 7, Pi.of(0.5, new double[] {0.1, 0.3}, 0.1));
    LeaveOneRowOut criterion = criterion(counts, flat);
    assertEquals(
        likelihood(counts, first) - likelihood(counts, second),
        criterion.evaluate(point(first), null) - criterion.evaluate(point(second), null),
        1e-7);
  }

  /** The reference is the same matrix with a column for each state of each parent. */
  @Test
  void bundlesOfTermsGiveTheSameGramMatrix() {
    Shape shape = Shape.of(2, 2, 3, 2, 2, 2, 3, 2, 2, 2, 2, 2);
    SplittableRandom random = new SplittableRandom(1);
    TableCounts counts =
        Simulations.counts(MddPrior.flat(shape, Pi.COMPROMISE).draw(random), 6000, random);
    Effects effects = new Effects(counts, counts.observedRows());
    assertTrue(
        effects.byRow.width() > effects.terms.length, "the table is large enough for bundles");
    double[] weights = random.doubles(effects.rows.length).toArray();
    double[][] gram = effects.gram(weights);
    // Within a term the columns go by their cases, so the sum of squares is compared.
    for (int w = 0; w < shape.parents(); w++) {
      for (int u = 0; u < shape.parents(); u++) {
        double[] sums = new double[9];
        for (int i = 0; i < weights.length; i++) {
          sums[3 * shape.parentState(effects.rows[i], w) + shape.parentState(effects.rows[i], u)] +=
              weights[i];
        }
        double squares = 0;
        for (int j = 0; j < gram.length; j++) {
          for (int k = 0; k < gram.length; k++) {
            squares +=
                effects.terms[j] == w + 1 && effects.terms[k] == u + 1
                    ? gram[j][k] * gram[j][k]
                    : 0;
          }
        }
        assertEquals(Arrays.stream(sums).map(sum -> sum * sum).sum(), squares, 1e-6);
      }
    }
  }

  private static double[] point(MddPrior prior) {
    SharedTerms terms = prior.moments(Correlation.QUADRATIC).sharedTerms().orElseThrow();
    int none = SharedTerms.NONE;
    return new double[] {
      Math.log(SCALE * prior.alpha(0)),
      -Double.MAX_VALUE,
      -Double.MAX_VALUE,
      SCALE * terms.coefficient(none, none),
      SCALE * terms.coefficient(none, 0),
      SCALE * terms.coefficient(none, 1)
    };
  }

  private static double likelihood(TableCounts counts, MddPrior prior) {
    Solution solution = Solution.of(prior.moments(Correlation.QUADRATIC), counts);
    double sum = 0;
    for (int row : counts.observedRows()) {
      double[] lifted =
          Arrays.stream(solution.centre(row))
              .map(c -> Smoothing.lift(c, 0.3 / 4 * SCALE * solution.centreVariance(row)))
              .toArray();
      double s = solution.strength(row);
      sum += Gamma.logGamma(s) - Gamma.logGamma(s + counts.rowCount(row));
      for (int x = 0; x < 4; x++) {
        double shape = s * lifted[x] / Arrays.stream(lifted).sum();
        sum += Gamma.logGamma(shape + counts.count(row, x)) - Gamma.logGamma(shape);
      }
    }
    return sum;
  }
}
