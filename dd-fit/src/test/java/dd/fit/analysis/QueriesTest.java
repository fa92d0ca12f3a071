package dd.fit.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.data.Cases;
import dd.core.data.Sampler;
import dd.core.inference.Answer;
import dd.core.inference.Interval;
import dd.core.network.Network;
import dd.fit.Fitter;
import dd.fit.Method;
import dd.fit.Simulations;
import dd.prior.Adjustment;
import dd.prior.Pi;
import dd.prior.result.FittedNetwork;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class QueriesTest {
  /**
   * Given its parent, a target's answer is a row of its table, whose interval is a closed form
   * under K2.
   */
  @Test
  void aTargetOfManyStatesHasTheIntervalsOfItsRow() {
    Network network =
        Network.of("", List.of(Simulations.variable("A", 2), Simulations.variable("X", 40, "A")));
    Cases.Builder cases = Cases.builder(network);
    IntStream.range(0, 300).forEach(i -> cases.add(new int[] {i % 2, i * i % 37}, 1));
    FittedNetwork fit = Fitter.of(Method.K2).fit(cases.build());
    Answer answer = Queries.answer(fit, "X", Map.of("A", "s1"), 0.9);
    for (int x = 0; x < 40; x++) {
      assertEquals(
          fit.table("X").interval(1, x, 0.9).upper(), answer.intervals().get(x).upper(), 1e-9);
    }
  }

  /** A query that is one cell must have that cell's Beta interval. */
  @Test
  void aCellAskedAsAQueryHasItsOwnInterval() {
    FittedNetwork fit =
        Fitter.of(Method.OL).fit(Sampler.of(Simulations.fan(2, 2, Pi.COMPROMISE, 1), 1).next(50));
    Interval found =
        Queries.answer(fit, "X1", Map.of("A", "s1", "B", "s0", "C", "s1"), 0.9).intervals().get(2);
    assertEquals(fit.table("X1").interval(7, 2, 0.9).lower(), found.lower(), 1e-9);
    assertEquals(fit.table("X1").interval(7, 2, 0.9).upper(), found.upper(), 1e-9);
  }

  /**
   * By simulation. The first query averages twelve rows, so it needs the covariance between them.
   */
  @ParameterizedTest
  @EnumSource(names = {"OL", "AUTO"})
  void errorBarsCover(Method method) {
    int draws = 300;
    double[] covered = new double[2];
    List<Map<String, String>> given = List.of(Map.of(), Map.of("X0", "s0", "X1", "s2"));
    List<String> targets = List.of("X0", "B");
    for (int seed = 0; seed < draws; seed++) {
      Network fan = Simulations.fan(2, 2.5, Pi.COMPROMISE, seed);
      FittedNetwork fit =
          Fitter.of(method)
              .withAdjustment(Adjustment.SMOOTH)
              .withThreads(1)
              .fit(Sampler.of(fan, seed).next(30));
      for (int q = 0; q < 2; q++) {
        double truth = Queries.answer(fan, targets.get(q), given.get(q)).probabilities().get(0);
        covered[q] +=
            Simulations.covers(
                    Queries.answer(fit, targets.get(q), given.get(q), 0.9).intervals().get(0),
                    truth)
                ? 1.0 / draws
                : 0;
      }
    }
    // The default's bounds are cautious where a cell has no case, as most have here.
    double most = method == Method.AUTO ? 0.98 : 0.96;
    assertTrue(
        Arrays.stream(covered).allMatch(share -> share > 0.84 && share < most),
        Arrays.toString(covered));
  }
}
