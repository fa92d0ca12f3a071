package dd.fit.posterior;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.data.Cases;
import dd.core.inference.Interval;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Signs;
import dd.fit.Fitter;
import dd.fit.Method;
import dd.fit.Risks;
import dd.fit.Simulations;
import dd.prior.TablePrior;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The contract that every kind of posterior keeps, in a dense and in a sparse table. */
class TablePosteriorTest {
  private static final Risks RISKS =
      Risks.of(given -> Risks.expit(0.6 * given[0] - given[1] + 0.4 * given[2] - 1), 3, 2, 4);
  private static final Signs RISING =
      Signs.NONE
          .raising("P0", "X")
          .withOrder("P0", List.of("s0", "s1", "s2"))
          .withOrder("X", List.of("s0", "s1"));

  static Stream<Arguments> fits() {
    Map<String, Fitter> fitters = new TreeMap<>();
    Arrays.stream(Method.values())
        .forEach(method -> fitters.put(method.toString(), Fitter.of(method)));
    fitters.put("pinned", Fitter.auto().withPriors(Map.of("X", new TablePrior.Pinned())));
    fitters.put("update", Fitter.auto().withUpdate(10));
    fitters.put("automatic update", Fitter.auto().withAutomaticUpdate());
    fitters.put("signs", Fitter.auto().withSigns(RISING));
    fitters.put("em", Fitter.auto().withExpectationMaximisation());
    Network network = RISKS.network(row -> RISKS.truth()[row] / 2);
    return Stream.of(30, 3000)
        .flatMap(
            size ->
                fitters.entrySet().stream()
                    .map(
                        entry -> {
                          Cases cases =
                              Simulations.incomplete(
                                  RISKS.network(row -> RISKS.truth()[row]),
                                  size,
                                  entry.getKey().equals("em") ? 0.2 : 0,
                                  size);
                          return Arguments.of(
                              entry.getKey() + ", " + size + " cases",
                              entry.getValue().fit(cases.withNetwork(network)).table("X"));
                        }));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("fits")
  void rowsAreDistributionsInsideNestedIntervals(String name, TablePosterior posterior) {
    for (int row = 0; row < RISKS.shape().rows(); row++) {
      double[] means = posterior.table().row(row);
      assertEquals(1, Arrays.stream(means).sum(), 1e-9);
      assertTrue(posterior.worth(row) <= posterior.counts().rowCount(row) + 1e-9);
      for (int x = 0; x < means.length; x++) {
        Interval inner = posterior.interval(row, x, 0.5);
        Interval outer = posterior.interval(row, x, 0.95);
        double[] rising = {
          0, outer.lower(), inner.lower(), means[x], inner.upper(), outer.upper(), 1
        };
        assertTrue(
            IntStream.range(1, rising.length).allMatch(i -> rising[i - 1] <= rising[i] + 1e-9),
            Arrays.toString(rising));
        assertEquals(outer, posterior.intervals(row, 0.95).get(x));
        assertEquals(1 - outer.upper(), posterior.interval(row, 1 - x, 0.95).lower(), 1e-3);
      }
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("fits")
  void theVarianceAlongOneCellIsThatCellsVariance(String name, TablePosterior posterior) {
    Shape shape = RISKS.shape();
    for (int row = 0; row < shape.rows(); row++) {
      double[] unit = new double[shape.cells()];
      unit[shape.cell(row, 1)] = 1;
      double variance = posterior.variances(row)[1];
      assertTrue(variance >= 0 && variance <= 0.25);
      // A model's linear form can pass θ(1 − θ), so a cell's own variance may be damped below that.
      double linear = posterior.variance(unit);
      double most = posterior.table().probability(row, 0) * posterior.table().probability(row, 1);
      assertTrue(variance <= linear * (1 + 1e-6) + 1e-15);
      assertTrue(linear == 0 || variance >= linear / (1 + linear / most) * (1 - 1e-6));
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("fits")
  void theVarianceOfASumScalesAndIgnoresWhatARowHasInCommon(String name, TablePosterior posterior) {
    Shape shape = RISKS.shape();
    double[] byRow = new SplittableRandom(1).doubles(shape.rows(), -1, 1).toArray();
    double[] gradient = new double[shape.cells()];
    Arrays.setAll(gradient, cell -> cell % 2 * byRow[cell / 2]);
    double variance = posterior.variance(gradient);
    assertTrue(variance >= 0);
    // The shortcut for one state correlates the rows' cells, where the full form correlates their
    // roots.
    assertEquals(variance, posterior.stateVariance(1, byRow), 0.005 * variance + 1e-15);
    double[] moved = new double[gradient.length];
    Arrays.setAll(moved, cell -> -3 * gradient[cell] + byRow[cell / 2]);
    assertEquals(9 * variance, posterior.variance(moved), 1e-5 * variance + 1e-15);
  }
}
