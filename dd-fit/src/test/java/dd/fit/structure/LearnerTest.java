package dd.fit.structure;

import static dd.fit.structure.Simulated.arcs;
import static dd.fit.structure.Simulated.coin;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.InputException;
import dd.core.Progress;
import dd.core.data.Cases;
import dd.core.network.Network;
import dd.core.network.Signs;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.fit.Fitter;
import dd.fit.analysis.Validation;
import dd.prior.result.Assessment;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The expected arcs are those of the laws that made the cases. */
class LearnerTest {
  private static final Learner LEARNER = Learner.of().withThreads(1);
  private static final Set<String> TRUTH = Set.of("AC", "BC", "CD", "DE");

  private final Cases collider = Simulated.cases(3_000, 1, Simulated::collider);

  /** Each variable leans on two of those before it, so many graphs score nearly alike. */
  private static Cases tangled(int size, int lines, long seed) {
    return Simulated.cases(
        lines,
        seed,
        random -> {
          int[] line = random.ints(size, 0, 2).toArray();
          for (int v = 2; v < size; v++) {
            line[v] = coin(random, 0.1 + 0.4 * (line[v - 1] + line[v / 3]));
          }
          return line;
        });
  }

  private static Cases changed(Cases cases, UnaryOperator<int[]> change) {
    Cases.Builder all = Cases.builder(cases.network());
    IntStream.range(0, cases.size())
        .forEach(i -> all.add(change.apply(cases.states(i)), cases.weight(i)));
    return all.build();
  }

  @Test
  void findsAColliderAndItsChain() {
    assertEquals(TRUTH, arcs(LEARNER.learn(collider)));
  }

  /** BIC would charge 64 rows 200 nats, which six small effects cannot pay. */
  @Test
  void affordsATableOfManyParents() {
    Cases cases =
        Simulated.cases(
            600,
            1,
            random -> {
              int[] line = random.ints(7, 0, 2).toArray();
              line[6] = coin(random, Arrays.stream(line, 0, 6).sum() / 6.0);
              return line;
            });
    assertEquals(Set.of("AG", "BG", "CG", "DG", "EG", "FG"), arcs(LEARNER.learn(cases)));
  }

  @Test
  void ignoresTheOrderOfColumnsAndTheThreads() {
    for (int seed = 0; seed < 4; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      double gaps = seed % 2 * 0.1;
      Cases cases =
          changed(
              tangled(14, seed == 0 ? 15_000 : 200, seed),
              line -> Arrays.stream(line).map(x -> random.nextDouble() < gaps ? -1 : x).toArray());
      int[] order = random.ints(0, 14).distinct().limit(14).toArray();
      Cases.Builder shuffled =
          Cases.builder(
              Network.of("", Arrays.stream(order).mapToObj(cases.network()::variable).toList()));
      for (int i = 0; i < cases.size(); i++) {
        int[] line = cases.states(i);
        shuffled.add(Arrays.stream(order).map(v -> line[v]).toArray(), 1);
      }
      Set<String> expected = arcs(LEARNER.learn(cases));
      assertTrue(expected.size() > 10);
      assertEquals(expected, arcs(LEARNER.withThreads(3).learn(shuffled.build())));
    }
  }

  @Test
  void takesCountsAsTheCasesThatTheyStandFor() {
    Cases lines = tangled(8, 100, 1);
    double[] counts = new SplittableRandom(1).ints(100, 0, 4).asDoubleStream().toArray();
    Cases.Builder expanded = Cases.builder(lines.network());
    for (int copy = 1; copy < 4; copy++) {
      for (int i = 0; i < 100; i++) {
        expanded.add(lines.states(i), counts[i] >= copy ? 1 : 0);
      }
    }
    assertEquals(
        arcs(LEARNER.learn(expanded.build())), arcs(LEARNER.learn(lines.withWeights(counts))));
  }

  private static int arcsInNoise(UnaryOperator<Cases> change) {
    return IntStream.range(0, 10)
        .map(seed -> arcs(LEARNER.learn(change.apply(Simulated.noise(15, 400, seed)))).size())
        .sum();
  }

  /** Ten samples have 1,050 pairs. */
  @Test
  void learnsFewArcsFromNoise() {
    assertTrue(arcsInNoise(cases -> cases) <= 5);
  }

  @Test
  void learnsFewArcsFromNoiseUnderUnequalSurveyWeights() {
    double[] weights = new SplittableRandom(1).doubles(400, 3, 8).map(Math::exp).toArray();
    assertTrue(arcsInNoise(cases -> cases.withWeights(weights).asSample()) <= 5);
  }

  @Test
  void learnsFewArcsFromGapsThatGoTogether() {
    SplittableRandom random = new SplittableRandom(1);
    UnaryOperator<int[]> skipped =
        line -> {
          Arrays.fill(line, 0, 8 * coin(random, line[14] == 1 ? 0.7 : 0.1), -1);
          return line;
        };
    assertTrue(arcsInNoise(cases -> changed(cases, skipped)) <= 5);
  }

  /** Lines in which A and F agree are drawn four times as often, and weigh a quarter. */
  @Test
  void undoesTheBiasOfASurveysDesign() {
    Cases sample =
        Simulated.cases(
            4_000,
            1,
            random -> {
              int[] line = Simulated.collider(random);
              line[5] = line[0] ^ coin(random, 0.2);
              return line;
            });
    double[] weights =
        IntStream.range(0, sample.size())
            .mapToDouble(i -> sample.states(i)[0] == sample.states(i)[5] ? 1 : 4)
            .toArray();
    assertEquals(5, arcs(LEARNER.learn(sample)).size());
    assertEquals(TRUTH, arcs(LEARNER.learn(sample.withWeights(weights).asSample())));
  }

  /** Where C is missing, A and B say much of D, but they are no parents of it. */
  @Test
  void letsNoGrandparentStandInForAGap() {
    SplittableRandom random = new SplittableRandom(1);
    Cases cases =
        changed(
            collider,
            line -> Arrays.stream(line).map(x -> random.nextInt(4) == 0 ? -1 : x).toArray());
    assertEquals(TRUTH, arcs(LEARNER.learn(cases)));
  }

  @Test
  void leavesAVariableWithoutValuesAlone() {
    Cases cases =
        changed(collider, line -> IntStream.range(0, 6).map(v -> v == 5 ? -1 : line[v]).toArray());
    assertEquals(TRUTH, arcs(LEARNER.learn(cases)));
    assertEquals(Set.of(), arcs(LEARNER.learn(Cases.builder(cases.network()).build())));
  }

  @Test
  void obeysRandomConstraints() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 20; trial++) {
      List<String> names = random.ints(0, 8).distinct().limit(8).mapToObj(Simulated::name).toList();
      Learner learner =
          LEARNER
              .withRequired(names.get(0), names.get(7))
              .withForbidden(names.get(1), names.get(2))
              .withTier(names.subList(0, 3))
              .withTier(names.subList(3, 6))
              .withMaxParents(2);
      Cases learned = learner.learn(tangled(8, 500, trial));
      assertTrue(arcs(learned).contains(names.get(0) + names.get(7)));
      assertFalse(arcs(learned).contains(names.get(1) + names.get(2)));
      for (Variable variable : learned.network().variables()) {
        assertTrue(variable.parents().size() <= 2);
        assertTrue(
            names.indexOf(variable.name()) > 2
                || Collections.disjoint(variable.parents(), names.subList(3, 6)));
      }
    }
  }

  @Test
  void marksOnlyTheArcsThatNobodyGave() {
    Cases start = collider.withArcsOf(Simulated.with(6, "AC"));
    Cases learned =
        LEARNER.withRequired("F", "E").withSigns(Signs.NONE.raising("C", "D")).learn(start);
    assertEquals(Set.of("AC", "BC", "CD", "DE", "FE"), arcs(learned));
    assertEquals(
        "[[], [], [B], [], [D], []]",
        learned.network().variables().stream().map(Variable::learnedParents).toList().toString());
    assertEquals(
        Set.of("AC", "CD", "FE"),
        arcs(LEARNER.relearn(Simulated.noise(6, 50, 1).withArcsOf(learned.network()))));
  }

  @Test
  void makesTheTargetAParentOfAll() {
    assertTrue(
        arcs(LEARNER.withTarget("C").learn(collider))
            .containsAll(Set.of("CA", "CB", "CD", "CE", "CF")));
  }

  @Test
  void repeatsAnExpertsRowsForANewParent() {
    Network start = Simulated.with(6, "AC");
    Table expert = Table.of(start.shape(2), 0.9, 0.1, 0.3, 0.7);
    Cases learned =
        LEARNER.learn(collider.withArcsOf(start.withTables(Map.of("C", expert), Map.of())));
    assertArrayEquals(
        new double[] {0.9, 0.1, 0.9, 0.1, 0.3, 0.7, 0.3, 0.7},
        learned.network().table(2).toArray());
  }

  private void refuses(Learner learner, String words) {
    String message =
        String.valueOf(
            assertThrows(InputException.class, () -> learner.learn(collider)).getMessage());
    assertTrue(message.contains(words), message);
  }

  @Test
  void refusesConflictsByName() {
    Learner required = LEARNER.withRequired("A", "B");
    refuses(required.withForbidden("A", "B"), "'A' -> 'B' is required, but is also forbidden");
    refuses(required.withTier(List.of("B")).withTier(List.of("A")), "from tier 2 back to tier 1");
    refuses(required.withRequired("B", "C").withRequired("C", "A"), "'A' -> 'B' -> 'C' -> 'A'");
    refuses(
        required.withTarget("B"),
        "'B' -> 'A' belongs to the classifier, but 'A' -> 'B' is required");
    refuses(
        required.withRequired("C", "B").withMaxParents(1), "'B' must have the parents 'A', 'C'");
    refuses(
        LEARNER.withTier(List.of("A")).withTier(List.of("A")), "'A' is in tier 1 and in tier 2");
    refuses(LEARNER.withForbidden("A", "Z"), "'Z'");
    refuses(LEARNER.withTarget("Z"), "'Z'");
  }

  @Test
  void refusesTooManyVariables() {
    Cases wide =
        Cases.builder(
                Network.of(
                    "",
                    IntStream.rangeClosed(0, Learner.MAX_VARIABLES)
                        .mapToObj(v -> Variable.of("V" + v, List.of("a", "b"), List.of()))
                        .toList()))
            .build();
    assertEquals(
        InputException.Kind.TOO_LARGE,
        assertThrows(InputException.class, () -> LEARNER.learn(wide)).kind());
  }

  /** One AUC of 200 cases has a standard error of 0.04, and somewhat more across folds. */
  @Test
  void validatesToChanceOnNoise() {
    double sum = 0;
    for (int seed = 0; seed < 8; seed++) {
      Assessment found =
          Validation.crossValidate(
              fold -> Fitter.auto().withThreads(1).fit(LEARNER.withTarget("A").learn(fold)),
              Simulated.noise(12, 200, seed),
              List.of("A"),
              5,
              1,
              Progress.NONE);
      sum += found.targets().get(0).states().get(1).auc().value();
    }
    assertEquals(0.5, sum / 8, 0.05);
  }
}
