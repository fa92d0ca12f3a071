package dd.fit.analysis;

import static dd.fit.Simulations.variable;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.Progress;
import dd.core.data.Cases;
import dd.core.data.Sampler;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.fit.Fitter;
import dd.fit.Method;
import dd.fit.Simulations;
import dd.prior.Pi;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  private static final Network PAIR =
      Network.of("", List.of(variable("A", 2), variable("B", 2, "A")));

  private static Network pair(double a, double b0, double b1) {
    return PAIR.withTables(
        List.of(Table.of(Shape.of(2), a, 1 - a), Table.of(Shape.of(2, 2), b0, 1 - b0, b1, 1 - b1)));
  }

  /** With many cases the log-loss is the entropy, its error σ/√n, and the error rate Bayes'. */
  @Test
  void weightedCasesApproachTheClosedForms() {
    Cases cases =
        Cases.builder(PAIR)
            .add(new int[] {0, 0}, 4e5)
            .add(new int[] {0, 1}, 1e5)
            .add(new int[] {1, 0}, 1e5)
            .add(new int[] {1, 1}, 4e5)
            .build();
    Comparison.Score score =
        Comparison.of(cases, 5, 1, "B").score(List.of(Fitter.of(Method.K2)), Progress.NONE).get(0);
    assertEquals(-0.8 * Math.log(0.4) - 0.2 * Math.log(0.1), score.logLoss().value(), 1e-4);
    assertEquals(0.4 * Math.log(4) / 1_000, score.logLoss().standardError(), 1e-6);
    assertEquals(0.2, score.errorRate().orElseThrow().value(), 1e-9);
  }

  @Test
  void sparseDataRanksAutoAboveBdeuAboveTheProportions() {
    Cases cases = Sampler.of(Simulations.fan(8, 2, Pi.COMPROMISE, 1), 1).next(60);
    List<Comparison.Score> scores =
        Comparison.of(cases, 5, 1, null)
            .score(
                Stream.of(Method.BDEU, Method.AUTO, Method.MLE).map(Fitter::of).toList(),
                Progress.NONE);
    assertEquals(0, scores.get(1).behindBest().value());
    assertTrue(scores.get(0).behindBest().value() > 2 * scores.get(0).behindBest().standardError());
    assertEquals(Double.POSITIVE_INFINITY, scores.get(2).logLoss().value());
  }

  /** The reference is the divergence of the joint distributions, written out. */
  @Test
  void distanceFromTheTruth() {
    double[] p = {0.3 * 0.9, 0.3 * 0.1, 0.7 * 0.2, 0.7 * 0.8};
    double[] q = {0.5 * 0.6, 0.5 * 0.4, 0.5 * 0.3, 0.5 * 0.7};
    Truth.Distance distance = Truth.of(pair(0.3, 0.9, 0.2)).distance(pair(0.5, 0.6, 0.3));
    assertEquals(
        IntStream.range(0, 4).mapToDouble(i -> p[i] * Math.log(p[i] / q[i])).sum(),
        distance.divergence(),
        1e-12);
    assertEquals(2 * (0.04 + 0.3 * 0.09 + 0.7 * 0.01), distance.squaredError(), 1e-12);
  }
}
