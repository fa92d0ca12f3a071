package dd.fit.auto;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dd.core.data.TableCounts;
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

class CriterionTest {
  private static final Shape SHAPE = Shape.of(4, 3, 2, 2);

  private static Hyperparameters at(double[] values) {
    Hyperparameters at = new Hyperparameters(3);
    at.logAlpha = values[0];
    at.logZeros = values[1];
    System.arraycopy(values, 2, at.shares, 0, 5);
    return at;
  }

  /** The reference is a central difference. */
  @Test
  void theGradientIsThatOfTheValue() {
    for (int seed = 0; seed < 20; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      MddPrior source = MddPrior.uniform(SHAPE, 2, Pi.COMPROMISE);
      double scale = seed % 3 == 0 ? 0.7 : 1;
      TableCounts counts =
          TableCounts.of(
              SHAPE,
              Arrays.stream(
                      Simulations.counts(source.draw(random), 20 + 15 * seed, random).toArray())
                  .map(m -> m * scale)
                  .toArray());
      Prior prior =
          seed % 2 == 0
              ? source
              : ExpertPrior.of(
                  MddPrior.uniform(SHAPE, 20, Pi.COMPROMISE).draw(random), 1, Pi.COMPROMISE);
      boolean guarded = seed % 5 < 2;
      Criterion criterion =
          new Criterion(
              counts,
              counts.observedRows(),
              prior.moments(Correlation.QUADRATIC),
              Correlation.QUADRATIC,
              row -> guarded ? -0.8 * counts.rowCount(row) : Double.NEGATIVE_INFINITY);
      double[] values = {
        random.nextDouble(-2, 3),
        seed % 4 == 1 ? Double.NEGATIVE_INFINITY : random.nextDouble(-4, 1),
        0.1,
        0.2,
        0.4,
        0.05,
        0.25
      };
      Hyperparameters gradient = new Hyperparameters(3);
      criterion.evaluate(at(values), gradient);
      for (int i = 0; i < values.length; i++) {
        double[] up = values.clone();
        double[] down = values.clone();
        up[i] += 1e-5;
        down[i] -= 1e-5;
        double expected =
            (criterion.evaluate(at(up), null) - criterion.evaluate(at(down), null)) / 2e-5;
        assertEquals(
            expected,
            i == 0 ? gradient.logAlpha : i == 1 ? gradient.logZeros : gradient.shares[i - 2],
            1e-3);
      }
    }
  }

  /**
   * The reference is the Dirichlet-multinomial likelihood under the solver's centres and strengths.
   */
  @Test
  void differencesInValueAreThoseOfTheLeaveOneRowOutLikelihood() {
    SplittableRandom random = new SplittableRandom(1);
    MddPrior flat = MddPrior.flat(SHAPE, Pi.COMPROMISE);
    TableCounts counts = Simulations.counts(flat.draw(random), 200, random);
    Criterion criterion =
        new Criterion(
            counts,
            counts.observedRows(),
            flat.moments(Correlation.QUADRATIC),
            Correlation.QUADRATIC,
            row -> Double.NEGATIVE_INFINITY);
    Hyperparameters first =
        at(new double[] {0.3, Double.NEGATIVE_INFINITY, 0.1, 0.2, 0.4, 0.05, 0.25});
    Hyperparameters second =
        at(new double[] {2, Double.NEGATIVE_INFINITY, 0.5, 0.1, 0.1, 0.2, 0.1});
    assertEquals(
        likelihood(counts, first) - likelihood(counts, second),
        criterion.evaluate(first, null) - criterion.evaluate(second, null),
        1e-7);
  }

  private static double likelihood(TableCounts counts, Hyperparameters at) {
    Solution solution =
        Solution.of(
            MddPrior.uniform(SHAPE, Math.exp(at.logAlpha), at.pi()).moments(Correlation.QUADRATIC),
            counts);
    double sum = 0;
    for (int row : counts.observedRows()) {
      double[] lifted =
          Arrays.stream(solution.centre(row))
              .map(c -> Smoothing.lift(c, 0.3 / 4 * solution.centreVariance(row)))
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
