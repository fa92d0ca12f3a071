package dd.fit;

import static dd.fit.Simulations.covers;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.data.Cases;
import dd.core.data.Sampler;
import dd.core.inference.Answer;
import dd.core.inference.Interval;
import dd.core.network.Network;
import dd.core.network.Table;
import dd.fit.analysis.Queries;
import dd.prior.Pi;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An update of an expert who is partly right. The truth is that of each simulation. */
class ExpertUpdateTest {
  private static final Fitter UPDATE = Fitter.auto().withAutomaticUpdate();
  private static final Risks RARE =
      Risks.of(given -> 0.0168 * Math.exp(0.5 * given[0]), 3, 4, 4, 3);

  private static Answer rate(FittedNetwork fit) {
    return Queries.of(fit).ask("X", Map.of(), 0.9);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.6, 1, 3})
  void theDataSetsTheLevel(double factor) {
    SplittableRandom random = new SplittableRandom(1);
    Network expert = RARE.network(row -> factor * RARE.truth()[row]);
    int covered = 0;
    double mean = 0;
    for (int trial = 0; trial < 20; trial++) {
      Answer answer = rate(UPDATE.fit(RARE.draw(expert, 1000, random)));
      covered += covers(answer.intervals().get(1), RARE.rate()) ? 1 : 0;
      mean += answer.probabilities().get(1) / 20;
    }
    assertTrue(covered >= 15, covered + " of 20");
    assertEquals(RARE.rate(), mean, 0.12 * RARE.rate());
  }

  @Test
  void sharingDoesNotRaiseARareRiskThatTheExpertHasRight() {
    SplittableRandom random = new SplittableRandom(2);
    Network expert = RARE.network(row -> RARE.truth()[row]);
    double mean = 0;
    for (int trial = 0; trial < 40; trial++) {
      mean +=
          rate(Fitter.auto().withUpdate(10).fit(RARE.draw(expert, 1000, random)))
                  .probabilities()
                  .get(1)
              / 40;
    }
    assertEquals(RARE.rate(), mean, 0.08 * RARE.rate());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-6, 1e-3})
  void aStratumThatTheExpertAllButRulesOutIsCovered(double tiny) {
    Risks risks = Risks.of(given -> 0.034 * Math.exp(0.5 * given[0]), 3, 4, 4, 3);
    Network expert = risks.network(row -> row < 48 ? tiny : risks.truth()[row]);
    SplittableRandom random = new SplittableRandom(3);
    long covered =
        IntStream.range(0, 20)
            .mapToObj(
                trial ->
                    Queries.of(UPDATE.fit(risks.draw(expert, 1000, random)))
                        .ask("X", Map.of("P0", "s0"), 0.9))
            .filter(answer -> covers(answer.intervals().get(1), 0.034))
            .count();
    assertTrue(covered >= 14, covered + " of 20");
  }

  private static FittedTable lastRow(int events, int size) {
    Risks risks = Risks.of(given -> 0.4 - 0.25 * (4 * given[0] + given[1]) / 11, 3, 4);
    Cases.Builder cases = Cases.builder(risks.network(row -> risks.truth()[row]));
    for (int row = 0; row < 11; row++) {
      double seen = Math.rint(100 * risks.truth()[row]);
      cases.add(risks.line(row, 1), seen).add(risks.line(row, 0), 100 - seen);
    }
    return UPDATE
        .fit(cases.add(risks.line(11, 1), events).add(risks.line(11, 0), size - events).build())
        .table("X");
  }

  @Test
  void aFlaggedRowRestsOnItsOwnCases() {
    int flagged = 0;
    for (int events = 3; events <= 20; events++) {
      FittedTable table = lastRow(events, 20);
      if (!table.disagreements().isEmpty()) {
        flagged++;
        assertEquals(events / 20.0, table.table().probability(11, 1), 0.11);
      }
      assertEquals(0.4, table.table().probability(0, 1), 0.02);
    }
    assertTrue(flagged >= 8, flagged + " were flagged");
  }

  @Test
  void aRowThatDoubtsTheExpertHasAnIntervalThatHoldsBoth() {
    Interval interval = lastRow(5, 10).interval(11, 1, 0.9);
    assertTrue(covers(interval, 0.15) && covers(interval, 0.5), interval.toString());
    assertTrue(lastRow(1, 10).interval(11, 1, 0.9).upper() < 0.25);
  }

  @Test
  void anExpertsRareEventStaysOfItsOrderAsOtherRowsMove() {
    Network network =
        Network.of("", List.of(Simulations.variable("A", 3), Simulations.variable("X", 2, "A")));
    Network expert =
        network.withTables(
            List.of(
                Table.of(network.shape(0), 0.4, 0.4, 0.2),
                Table.of(network.shape(1), 0.3, 0.7, 0.4, 0.6, 0.001, 0.999)));
    for (double seen : new double[] {20, 50}) {
      double p =
          Fitter.auto()
              .withUpdate(20)
              .fit(
                  Simulations.counts(
                      expert,
                      new double[] {100, 100, 0},
                      new double[] {seen, 100 - seen, seen + 5, 95 - seen, 0, 0}))
              .table("X")
              .table()
              .probability(2, 0);
      assertTrue(p > 0.0002 && p < 0.005, "" + p);
    }
  }

  /** By simulation. */
  @Test
  void theDataFindsWhatAnExpertIsWorth() {
    Network truth = Simulations.fan(8, 2, Pi.COMPROMISE, 1);
    Cases cases = Sampler.of(truth, 1).next(150);
    ToDoubleFunction<Network> loss =
        expert -> error(truth, Fitter.auto().withAutomaticUpdate().fit(cases.withNetwork(expert)));
    double alone = error(truth, Fitter.auto().fit(cases));
    assertTrue(loss.applyAsDouble(truth) < 0.4 * alone);
    assertTrue(loss.applyAsDouble(Simulations.fan(8, 2, Pi.COMPROMISE, 2)) < 1.2 * alone);
  }

  private static double error(Network truth, FittedNetwork fit) {
    return IntStream.range(0, truth.size())
        .mapToDouble(
            v -> {
              double[] p = truth.table(v).toArray();
              double[] q = fit.network().table(v).toArray();
              return IntStream.range(0, p.length)
                  .mapToDouble(cell -> Math.pow(p[cell] - q[cell], 2))
                  .sum();
            })
        .sum();
  }

  @Test
  void aRefutedExpertIsStillHeardInARowWithoutCases() {
    Network network =
        Network.of("", List.of(Simulations.variable("A", 4), Simulations.variable("X", 2, "A")));
    for (double rare : new double[] {0, 0.001}) {
      Network expert =
          network.withTables(
              List.of(
                  Table.of(network.shape(0), 0.25, 0.25, 0.25, 0.25),
                  Table.of(network.shape(1), rare, 1 - rare, 0.8, 0.2, 0.05, 0.95, 0.7, 0.3)));
      FittedNetwork fit =
          Fitter.auto()
              .withAutomaticUpdate()
              .fit(
                  Simulations.counts(
                      expert,
                      new double[] {0, 200, 200, 200},
                      new double[] {0, 0, 60, 140, 60, 140, 60, 140}));
      assertEquals(rare == 0, fit.table("X").table().probability(0, 0) == 0);
      assertTrue(Simulations.covers(fit.table("X").interval(0, 0, 0.9), rare));
      assertEquals(rare > 0, fit.warnings().toString().contains("went from 0.0010 to"));
    }
  }
}
