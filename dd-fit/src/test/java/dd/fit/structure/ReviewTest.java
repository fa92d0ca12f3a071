package dd.fit.structure;

import static dd.fit.structure.Simulated.coin;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.data.Cases;
import dd.prior.result.ArcEvidence;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The expected evidence follows from the laws that made the cases. */
class ReviewTest {
  private static ArcEvidence review(Cases cases, String... arcs) {
    return Learner.of()
        .withThreads(1)
        .review(cases.withArcsOf(Simulated.with(cases.network().size(), arcs)));
  }

  private static List<String> names(List<ArcEvidence.Arc> arcs) {
    return arcs.stream().map(arc -> arc.parent() + arc.child()).toList();
  }

  @Test
  void listsAMissingArcFirst() {
    ArcEvidence found = review(Simulated.cases(1_000, 1, Simulated::collider), "AC", "CD", "DE");
    assertEquals("BC", names(found.missing()).get(0));
    assertTrue(
        found.arcs().stream().allMatch(arc -> arc.verdict() == ArcEvidence.Verdict.SUPPORTED));
  }

  @Test
  void seldomAlarmsOnATrueNetwork() {
    long alarms =
        IntStream.range(0, 100)
            .filter(
                seed ->
                    !review(Simulated.cases(300, seed, Simulated::collider), "AC", "BC", "CD", "DE")
                        .missing()
                        .isEmpty())
            .count();
    assertTrue(alarms <= 10, alarms + " alarms");
  }

  /** C is A or B, which are rare. D has nothing to do with them. */
  @Test
  void aLoneCaseOfARareStateSuggestsNoIdleParent() {
    Cases cases =
        Cases.builder(Simulated.empty(4))
            .add(new int[] {0, 0, 0, 0}, 993)
            .add(new int[] {0, 0, 0, 1}, 3)
            .add(new int[] {0, 1, 1, 0}, 3)
            .add(new int[] {1, 0, 1, 0}, 1)
            .build();
    assertEquals(List.of(), names(review(cases, "AC", "BC").missing()));
  }

  /** The gain tends to n times the mutual information, which is ln 2 − H(0.2) here. */
  @Test
  void gainsTheInformationOfTheCases() {
    Cases cases =
        Cases.builder(Simulated.empty(2))
            .add(new int[] {0, 0}, 40_000)
            .add(new int[] {0, 1}, 10_000)
            .add(new int[] {1, 0}, 10_000)
            .add(new int[] {1, 1}, 40_000)
            .build();
    double expected = 100_000 * (Math.log(2) + 0.2 * Math.log(0.2) + 0.8 * Math.log(0.8));
    assertEquals(expected, review(cases, "AB").arcs().get(0).gain(), 2);
    assertEquals(1, review(cases).missing().size());
  }

  @Test
  void tellsFewCasesFromLittleEffect() {
    assertEquals(
        ArcEvidence.Verdict.UNDECIDED,
        review(Simulated.noise(2, 30, 1), "AB").arcs().get(0).verdict());
    assertEquals(
        ArcEvidence.Verdict.SMALL,
        review(Simulated.noise(2, 5_000, 1), "AB").arcs().get(0).verdict());
  }

  /** A rare exposure, or a doubled rare outcome, is never called small, however many the rest. */
  @Test
  void neverCallsALargeEffectOnFewCasesSmall() {
    for (int seed = 0; seed < 50; seed++) {
      for (double[] law : new double[][] {{0.003, 0.3, 0.3}, {0.5, 0.002, 0.004}}) {
        Cases cases =
            Simulated.cases(
                2_000,
                seed,
                random -> {
                  int a = coin(random, law[0]);
                  return new int[] {a, coin(random, law[1] + a * law[2])};
                });
        assertTrue(review(cases, "AB").arcs().get(0).verdict() != ArcEvidence.Verdict.SMALL);
      }
    }
  }

  @Test
  void suggestsNoCycleAndNothingForbidden() {
    Cases cases =
        Simulated.cases(
            500,
            1,
            random -> {
              int a = coin(random, 0.5);
              return new int[] {a, coin(random, 0.5), a ^ coin(random, 0.1)};
            });
    assertEquals(List.of("AC"), names(review(cases, "AB", "BC").missing()));
    assertEquals(
        List.of("CA"), names(Learner.of().withForbidden("A", "C").review(cases).missing()));
  }
}
