package dd.fit.missing;

import static dd.fit.Simulations.variable;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.data.Cases;
import dd.core.data.Counts;
import dd.core.inference.Interval;
import dd.core.network.Network;
import dd.fit.Fitter;
import dd.fit.Method;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * A disease D is verified mostly after a positive test X. That has a closed form: the likelihood
 * splits into P(X) from all cases and P(D | X) from the verified ones (Begg and Greenes).
 */
class ObservedInformationTest {
  private static final Network NETWORK =
      Network.of("", List.of(variable("D", 2), variable("X", 2, "D")));

  /** By the test's result: the healthy, the ill, and those who were not verified. */
  private static final double[][] SEEN = {{8_100, 200, 74_700}, {8_550, 7_600, 850}};

  private static Cases cases(double factor) {
    Cases.Builder cases = Cases.builder(NETWORK);
    for (int x = 0; x < 2; x++) {
      for (int d = 0; d < 3; d++) {
        cases.add(new int[] {d < 2 ? d : -1, x}, factor * SEEN[x][d]);
      }
    }
    return cases.build();
  }

  /** P(X = 1), P(D = 1 | X = 0) and P(D = 1 | X = 1), each a binomial share of so many cases. */
  private static final double[] SHARES = {0.17, 200.0 / 8_300, 7_600.0 / 16_150};

  private static final double[] SIZES = {100_000, 8_300, 16_150};

  private static double positive(int d, double[] shares) {
    double with = shares[0] * (d == 1 ? shares[2] : 1 - shares[2]);
    return with / (with + (1 - shares[0]) * (d == 1 ? shares[1] : 1 - shares[1]));
  }

  private static double slope(int d, int share) {
    double[] moved = SHARES.clone();
    moved[share] += 1e-7;
    return (positive(d, moved) - positive(d, SHARES)) / 1e-7;
  }

  /**
   * Returns Σ Cov(θ, θ') / √(θ θ') over the states of two rows, by the delta method over the three
   * independent shares.
   */
  private static double covariance(int d, int e) {
    double p = positive(d, SHARES);
    double q = positive(e, SHARES);
    return (1 / Math.sqrt(p * q) + 1 / Math.sqrt((1 - p) * (1 - q)))
        * IntStream.range(0, SHARES.length)
            .mapToDouble(i -> slope(d, i) * slope(e, i) * SHARES[i] * (1 - SHARES[i]) / SIZES[i])
            .sum();
  }

  @Test
  void emWithAMissingParentFindsTheClosedForm() {
    FittedTable test = Fitter.of(Method.MLE).withExpectationMaximisation().fit(cases(1)).table("X");
    for (int d = 0; d < 2; d++) {
      assertEquals(positive(d, SHARES), test.table().probability(d, 1), 5e-4);
    }
  }

  @Test
  void aRowIsWorthWhatGivesTheClosedFormsVariance() {
    FittedTable test = Fitter.of(Method.MLE).withExpectationMaximisation().fit(cases(1)).table("X");
    for (int d = 0; d < 2; d++) {
      double other = covariance(1 - d, 1 - d);
      double designEffect =
          1 + Math.max(0, covariance(0, 1)) / Math.max(other, Math.sqrt(covariance(d, d) * other));
      double worth = 1 / covariance(d, d) / designEffect;
      assertEquals(worth, test.worth(d), 0.01 * worth);
    }
    assertTrue(
        test.worth(1) < (200 + 7_600) / 3.0,
        "the complete cases are worth far less than their number");
  }

  @Test
  void casesAddedToAFilledInFitGiveNearlyWhatAllGiveAtOnce() {
    Fitter em = Fitter.auto().withExpectationMaximisation();
    FittedNetwork first = em.fit(cases(0.05));
    Counts saved =
        Counts.of(
            NETWORK,
            first.tables().stream()
                .map(table -> table.counts().withRowCounts(table::worth))
                .toList(),
            5000,
            0);
    Interval added = em.fit(cases(0.05), saved).table("X").interval(1, 1, 0.9);
    Interval atOnce = em.fit(cases(0.1)).table("X").interval(1, 1, 0.9);
    assertEquals(atOnce.lower(), added.lower(), 0.01);
    assertEquals(atOnce.upper(), added.upper(), 0.01);
  }
}
