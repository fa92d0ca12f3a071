package dd.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.data.Counts;
import dd.core.network.Network;
import dd.core.network.Signs;
import dd.prior.Pi;
import dd.prior.TablePrior;
import dd.prior.result.FittedNetwork;
import dd.prior.result.SavedFit;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A saved fit and more cases must give what all the cases give at once. */
class EarlierFitTest {
  private static final Risks RISKS =
      Risks.of(given -> Risks.expit(given[0] + given[1] - 2.5), 3, 4);
  private static final Network EXPERT =
      RISKS.network(row -> row == 11 ? 0 : RISKS.truth()[row] / 2);
  private static final Counts FIRST = RISKS.draw(EXPERT, 40, new SplittableRandom(1)).count();
  private static final Counts BOTH =
      FIRST.merge(RISKS.draw(EXPERT, 40, new SplittableRandom(2)).count());

  static SavedFit saved(FittedNetwork fit) {
    List<SavedFit.Entry> entries =
        fit.tables().stream()
            .map(
                table ->
                    new SavedFit.Entry(
                        table.prior(), table.counts(), table.counts().withRowCounts(table::worth)))
            .toList();
    return new SavedFit(
        fit.network(),
        fit.counts(),
        entries,
        fit.method(),
        fit.usedSettings(),
        "",
        "",
        List.of(),
        List.of());
  }

  static Stream<Fitter> fitters() {
    return Stream.of(
        Fitter.auto().withUpdate(20),
        Fitter.auto()
            .withAutomaticUpdate()
            .withSigns(
                Signs.NONE
                    .raising("P0", "X")
                    .withOrder("X", List.of("s0", "s1"))
                    .withOrder("P0", List.of("s0", "s1", "s2"))),
        Fitter.of(Method.BDEU).withEss(10),
        Fitter.of(Method.LOGISTIC),
        Fitter.of(Method.CV).withFolds(3).withSeed(4).withLoss(Loss.SQUARED),
        Fitter.of(Method.OL).withAlpha(3).withPi(Pi.symmetric(0.1, 0.6, 0.3)),
        Fitter.auto()
            .withPriors(
                Map.of(
                    "X", new TablePrior.Partial(4.0, null, null), "P0", new TablePrior.Pinned())));
  }

  private static void assertSameTables(FittedNetwork expected, FittedNetwork actual) {
    for (int v = 0; v < EXPERT.size(); v++) {
      assertArrayEquals(
          expected.network().table(v).toArray(), actual.network().table(v).toArray(), 1e-7);
    }
  }

  @ParameterizedTest
  @MethodSource("fitters")
  void optionsComeAlongWhetherOrNotTheyAreRepeated(Fitter fitter) {
    SavedFit saved = saved(fitter.fit(FIRST));
    Counts onItsOwnNetwork = BOTH.alignedTo(saved.network());
    FittedNetwork added = Fitter.auto().continuing(saved).fit(onItsOwnNetwork);
    assertSameTables(fitter.fit(BOTH), added);
    assertSameTables(fitter.fit(BOTH), fitter.continuing(saved).fit(onItsOwnNetwork));
    assertEquals(saved.settings(), added.usedSettings());
    assertTrue(added.notes().get(0).startsWith("As in the saved fit: "), added.notes().toString());
  }

  @Test
  void whatIsGivenOutranksWhatIsSaved() {
    SavedFit saved = saved(Fitter.of(Method.BDEU).withEss(10).fit(FIRST));
    assertSameTables(
        Fitter.of(Method.BDEU).withEss(3).fit(BOTH),
        Fitter.auto().continuing(saved).withEss(3).fit(BOTH));
    assertSameTables(Fitter.auto().fit(BOTH), Fitter.of(Method.AUTO).continuing(saved).fit(BOTH));
    assertSameTables(
        Fitter.auto().withAlpha(2).fit(BOTH),
        Fitter.auto().withAlpha(2).continuing(saved).fit(BOTH));
  }

  @Test
  void anUpdateOfAPlainFitByItsOwnCasesWarns() {
    SavedFit saved = saved(Fitter.auto().fit(FIRST));
    FittedNetwork fit =
        Fitter.auto().withUpdate(5).continuing(saved).fit(BOTH.alignedTo(saved.network()));
    assertTrue(fit.warnings().get(0).contains("counts twice"), fit.warnings().toString());
  }

  @Test
  void onlyTheOptionsThatTheMethodUsedAreRecorded() {
    assertEquals(Map.of("em", "false"), Fitter.auto().fit(FIRST).usedSettings());
    assertEquals(
        Map.of("em", "false", "ess", "1.0"), Fitter.of(Method.BDEU).fit(FIRST).usedSettings());
  }
}
