package dd.fit;

import static dd.fit.Simulations.fan;
import static dd.fit.Simulations.tables;
import static dd.fit.Simulations.variable;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.InputException;
import dd.core.data.Cases;
import dd.core.data.Counts;
import dd.core.data.Sampler;
import dd.core.data.TableCounts;
import dd.core.inference.Interval;
import dd.core.linear.Solution;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.prior.Adjustment;
import dd.prior.Correlation;
import dd.prior.MddPrior;
import dd.prior.Pi;
import dd.prior.TablePrior;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FitterTest {
  private static final Counts SPARSE = Sampler.of(fan(6, 1, Pi.COMPROMISE, 1), 1).next(25).count();

  @Test
  void theIndependentMethodsMatchTheirClosedForms() {
    TableCounts counts = TableCounts.of(Shape.of(2, 2), 3, 1, 0, 0);
    assertArrayEquals(
        new double[] {4.0 / 6, 2.0 / 6, 0.5, 0.5},
        Fitter.of(Method.K2).fit(counts).table().toArray(),
        1e-15);
    assertArrayEquals(
        new double[] {5.0 / 8, 3.0 / 8, 0.5, 0.5},
        Fitter.of(Method.BDEU).withEss(8).fit(counts).table().toArray(),
        1e-15);
    assertArrayEquals(
        new double[] {0.75, 0.25, 0.5, 0.5}, Fitter.of(Method.MLE).fit(counts).table().toArray());
    assertArrayEquals(
        new double[] {0.7, 0.3},
        Fitter.auto().withAlpha(1).fit(TableCounts.of(Shape.of(2), 3, 1)).table().toArray(),
        1e-15);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void degenerateTablesGiveDistributions(Method method) {
    List<Pi> corners = List.of(Pi.symmetric(1, 0, 0), Pi.symmetric(0, 1, 0), Pi.INDEPENDENT);
    for (Shape shape :
        List.of(
            Shape.of(1),
            Shape.of(3),
            Shape.of(1, 3),
            Shape.of(2, 1),
            Shape.of(3, 4),
            Shape.of(2, 1, 3, 1),
            Shape.of(3, 2, 2, 2))) {
      for (double scale : new double[] {0, 1e-300, 1e-7, 0.3, 1, 1e9, 1e14}) {
        double[] cells =
            new SplittableRandom(1)
                .ints(shape.cells(), -3, 5)
                .mapToDouble(m -> Math.max(0, m) * scale)
                .toArray();
        // With vast counts, a corner in which rows have no share of their own is refused.
        List<Pi> fixed = scale < 1e9 ? corners : List.of(Pi.INDEPENDENT);
        for (Fitter fitter :
            Stream.concat(
                    Stream.of(Fitter.of(method)),
                    fixed.stream()
                        .filter(pi -> method.sharesEvidence())
                        .map(Fitter.of(method)::withPi))
                .toList()) {
          FittedTable fit = fitter.withThreads(1).fit(TableCounts.of(shape, cells));
          for (int row = 0; row < shape.rows(); row++) {
            double p = fit.table().probability(row, 0);
            Interval interval = fit.interval(row, 0, 0.9);
            String where = shape + " at " + scale;
            assertTrue(
                0 <= interval.lower() && Simulations.covers(interval, p) && interval.upper() <= 1,
                where);
            assertTrue(
                fit.mse(row) >= 0 && fit.borrowed(row) >= 0 && (p > 0 || method != Method.AUTO),
                where);
          }
        }
      }
    }
  }

  @Test
  void adjustmentsRepairANegativeEstimate() {
    TableCounts counts = TableCounts.of(Shape.of(2, 2, 2), 0, 0, 0, 90, 0, 90, 90, 0);
    Fitter fitter = Fitter.of(Method.OL).withPi(Pi.symmetric(0, 1, 0));
    assertTrue(fitter.withAdjustment(Adjustment.NONE).fit(counts).table().probability(0, 0) < -0.1);
    assertArrayEquals(new double[] {0, 1}, fitter.fit(counts).table().row(0));
    assertEquals(1, fitter.fit(counts).inadmissibleRows());

    // The formula of the smooth adjustment, applied to the solver's centre.
    Solution solution =
        Solution.of(
            MddPrior.flat(counts.shape(), Pi.symmetric(0, 1, 0)).moments(Correlation.QUADRATIC),
            counts);
    double e = 0.3 * 0.5 * solution.centreVariance(0);
    double[] lifted =
        Arrays.stream(solution.centre(0))
            .map(c -> (c + Math.sqrt(c * c + 4 * e * e)) / 2)
            .toArray();
    assertEquals(
        lifted[0] / (lifted[0] + lifted[1]),
        fitter.withAdjustment(Adjustment.SMOOTH).fit(counts).table().probability(0, 0),
        1e-12);
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void recordedPriorsGiveTheSameTablesAtAnyThreadCount(Method method) {
    FittedNetwork fit = Fitter.of(method).withThreads(1).fit(SPARSE);
    assertEquals(tables(fit), tables(Fitter.of(method).withThreads(5).fit(SPARSE)));
    assertEquals(
        tables(fit), tables(Fitter.auto().withPriors(Simulations.priors(fit)).fit(SPARSE)));
  }

  @Test
  void givenHyperparametersStayFixed() {
    FittedNetwork fit =
        Fitter.auto()
            .withAlpha(7)
            .withPriors(
                Map.of("X1", new TablePrior.Partial(null, List.of(0.5, 0.3, 0.2), Pi.COMPROMISE)))
            .fit(SPARSE);
    for (TablePrior.Part part : ((TablePrior.Stated) fit.table("X1").prior()).parts()) {
      MddPrior prior = (MddPrior) part.prior();
      assertEquals(7, prior.alpha(0));
      assertArrayEquals(new double[] {0.5, 0.3, 0.2}, prior.mu());
      assertEquals(Pi.COMPROMISE.forParents(3), prior.pi());
    }
    assertEquals(
        SPARSE.network().table(3),
        Fitter.auto()
            .withPriors(Map.of("X0", new TablePrior.Pinned()))
            .fit(SPARSE)
            .network()
            .table(3));
    assertThrows(
        InputException.class,
        () -> Fitter.auto().withPriors(Map.of("nobody", new TablePrior.Pinned())).fit(SPARSE));
  }

  private static Counts expertWith(double... counts) {
    Network network = Network.of("", List.of(variable("A", 4), variable("X", 3, "A")));
    Table table = Table.of(network.shape(1), 0.5, 0.5, 0, 0.4, 0.3, 0.3, 0.6, 0.4, 0, 1, 0, 0);
    return Counts.of(
        network.withTables(List.of(Table.of(Shape.of(4), 0.1, 0.2, 0.3, 0.4), table)),
        List.of(TableCounts.of(Shape.of(4), 0, 0, 0, 0), TableCounts.of(table.shape(), counts)),
        20,
        0);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "OL", "EB", "CV"})
  void anUpdateMovesNeighboursAndKeepsZeros(Method method) {
    Counts counts = expertWith(0, 0, 0, 0, 12, 8, 0, 0, 0, 0, 0, 0);
    FittedNetwork fit = Fitter.of(method).withUpdate(10).withPi(Pi.COMPROMISE).fit(counts);
    assertEquals(counts.network().table(0), fit.network().table(0));
    Table updated = fit.network().table(1);
    assertTrue(updated.probability(0, 1) > 0.53 && updated.probability(2, 1) > 0.43);
    assertEquals(0, updated.probability(0, 2));
    assertArrayEquals(new double[] {1, 0, 0}, updated.row(3));
    assertEquals(List.of(), fit.warnings());
  }

  /** With independent rows the closed form is (m + αμ)/(n + α). */
  @Test
  void aCaseInAnExpertsZeroIsCountedAndReported() {
    FittedNetwork fit =
        Fitter.auto()
            .withUpdate(10)
            .withPi(Pi.INDEPENDENT)
            .fit(expertWith(1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 2, 0));
    assertArrayEquals(
        new double[] {6.0 / 12, 5.0 / 12, 1.0 / 12}, fit.network().table(1).row(0), 1e-12);
    assertArrayEquals(new double[] {10.0 / 12, 2.0 / 12, 0}, fit.network().table(1).row(3), 1e-12);
    assertEquals(2, fit.warnings().size());
    assertTrue(fit.warnings().get(0).contains("'X' = 's2' given A=s0"), fit.warnings().get(0));
  }

  @Test
  void crossValidationFindsWhetherRowsAreAlike() {
    for (Loss loss : List.of(Loss.LOG, Loss.SQUARED)) {
      Fitter cv = Fitter.of(Method.CV).withLoss(loss);
      assertEquals(1, chosenPi(cv, Pi.symmetric(1, 0, 0)).shared(), 0.26);
      assertEquals(1, chosenPi(cv, Pi.INDEPENDENT).own(), 0.26);
    }
  }

  private static Pi chosenPi(Fitter fitter, Pi truth) {
    return ((TablePrior.Stated)
            fitter.fit(Sampler.of(fan(60, 2, truth, 4), 1).next(80).count()).table("X0").prior())
        .pi()
        .orElseThrow();
  }

  @Test
  void crossValidationByMisclassificationNeedsCases() {
    Fitter fitter = Fitter.of(Method.CV).withLoss(Loss.misclassification("A")).withFolds(3);
    Cases cases = Sampler.of(fan(8, 1, Pi.symmetric(0, 1, 0), 2), 1).next(40);
    FittedNetwork fit = fitter.fit(cases);
    assertTrue(((TablePrior.Stated) fit.table("X0").prior()).pi().orElseThrow().own() < 1);
    assertTrue(fit.notes().get(0).contains("misclassification of 'A' on 3 folds"));
    assertThrows(InputException.class, () -> fitter.fit(cases.count()));
  }

  /** With so many cases the estimate is the proportion. */
  @Test
  void vastCountsGiveTheirProportions() {
    double m = TableCounts.MAX_COUNT / 100;
    for (Method method : Method.values()) {
      FittedTable fit =
          Fitter.of(method)
              .fit(TableCounts.of(Shape.of(2, 2, 2), m, 3 * m, m, m, 3 * m, m, 2 * m, 0));
      assertEquals(
          0.25,
          fit.table().probability(0, 0),
          method == Method.NOISY_OR ? 0.2 : 1e-4,
          method.toString());
      assertTrue(fit.interval(0, 0, 0.9).upper() < 0.5, method.toString());
    }
  }

  /** The expected values are the proportions, and (m + α/2)/(n + α). */
  @Test
  void aFixedAlphaLeavesRowsIndependent() {
    TableCounts counts = TableCounts.of(Shape.of(2, 2), 9, 1, 0, 2);
    TablePrior alpha = new TablePrior.Partial(4.0, null, null);
    assertEquals(
        2.0 / 6, Fitter.of(Method.BDEU).fit(counts, alpha).table().probability(1, 0), 1e-12);
    assertEquals(0, Fitter.of(Method.MLE).fit(counts, alpha).borrowed(1), 1e-12);
  }
}
