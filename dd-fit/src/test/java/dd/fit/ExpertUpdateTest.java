package dd.fit;

import static dd.fit.Simulations.covers;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.data.Cases;
import dd.core.inference.Answer;
import dd.core.inference.Interval;
import dd.core.network.Network;
import dd.fit.analysis.Queries;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import java.util.Map;
import java.util.SplittableRandom;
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
}
