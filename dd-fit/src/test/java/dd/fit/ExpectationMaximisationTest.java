package dd.fit;

import static dd.fit.Simulations.fan;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.data.Cases;
import dd.core.data.Sampler;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.fit.analysis.Truth;
import dd.prior.Pi;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExpectationMaximisationTest {
  private static final Fitter EM = Fitter.auto().withExpectationMaximisation();

  /**
   * With only the child missing, the likelihood factorises, and the closed form is the available
   * cases'.
   */
  @Test
  void aMissingLeafAddsNothing() {
    Network pair =
        Network.of("", List.of(Simulations.variable("A", 2), Simulations.variable("B", 2, "A")));
    Cases cases =
        Cases.builder(pair)
            .add(new int[] {0, 0}, 3)
            .add(new int[] {0, 1}, 1)
            .add(new int[] {0, -1}, 50)
            .add(new int[] {1, 1}, 2)
            .build();
    FittedTable filled = EM.withMethod(Method.K2).fit(cases).table("B");
    assertArrayEquals(new double[] {4.0 / 6, 2.0 / 6}, filled.table().row(0), 1e-12);
    assertEquals(
        Fitter.of(Method.K2).fit(cases).table("B").interval(0, 0, 0.9), filled.interval(0, 0, 0.9));
  }

  @Test
  void comesCloserToTheTruthAtAnyThreadCount() {
    Network truth = fan(8, 1, Pi.COMPROMISE, 1);
    Cases cases = Simulations.incomplete(truth, 300, 0.3, 1);
    FittedNetwork fit = EM.withThreads(1).fit(cases);
    assertTrue(
        Truth.of(truth).distance(fit.network()).divergence()
            < 0.9 * Truth.of(truth).distance(Fitter.auto().fit(cases).network()).divergence());
    assertTrue(fit.notes().get(1).contains("converged"));
    assertEquals(Simulations.tables(fit), Simulations.tables(EM.withThreads(3).fit(cases)));
  }

  @Test
  void intervalsAreWiderThanTheFilledInCountsWouldMakeThemAndStillCover() {
    double covered = 0;
    double cells = 0;
    for (int seed = 0; seed < 8; seed++) {
      Network truth = fan(5, 2, Pi.COMPROMISE, seed);
      FittedNetwork fit = EM.fit(Simulations.incomplete(truth, 250, 0.3, seed));
      for (int v = 3; v < truth.size(); v++) {
        FittedTable table = fit.tables().get(v);
        FittedTable asIfComplete = Fitter.auto().fit(table.counts(), table.prior());
        for (int row = 0; row < 12; row++, cells++) {
          assertTrue(table.mse(row) > asIfComplete.mse(row));
          covered +=
              Simulations.covers(table.interval(row, 0, 0.9), truth.table(v).probability(row, 0))
                  ? 1
                  : 0;
        }
      }
    }
    assertEquals(0.9, covered / cells, 0.06);
  }

  /**
   * The reference is the network that the cases came from. Either labelling fits them equally well.
   */
  @Test
  void aVariableThatIsNeverSeenKeepsTheLabelsOfTheNetworksTables() {
    List<Variable> variables = new ArrayList<>(List.of(Simulations.variable("H", 2)));
    List<Table> tables = new ArrayList<>(List.of(Table.of(Shape.of(2), 0.3, 0.7)));
    for (int i = 0; i < 4; i++) {
      variables.add(Simulations.variable("X" + i, 2, "H"));
      tables.add(Table.of(Shape.of(2, 2), 0.9, 0.1, 0.2, 0.8));
    }
    Network truth = Network.of("", variables).withTables(tables);
    for (int seed = 0; seed < 6; seed++) {
      Sampler sampler = Sampler.of(truth, seed);
      Cases.Builder cases = Cases.builder(truth);
      for (int i = 0; i < 500; i++) {
        int[] states = sampler.next();
        states[0] = -1;
        cases.add(states, 1);
      }
      assertEquals(
          0.3, EM.withSeed(seed).fit(cases.build()).table("H").table().probability(0, 0), 0.1);
    }
  }

  /** Kish's size of the weights 1 and 9, fifty times each, is 500²/4,100. */
  @Test
  void eachRowOfASurveyHasKishsSizeWithOrWithoutEm() {
    Cases.Builder builder =
        Cases.builder(
            Network.of(
                "", List.of(Simulations.variable("G", 2), Simulations.variable("X", 2, "G"))));
    IntStream.range(0, 200).forEach(i -> builder.add(new int[] {i / 100, i % 2}, i < 50 ? 9 : 1));
    builder.add(new int[] {-1, 0}, 1e-6);
    for (Fitter fitter : List.of(Fitter.auto(), Fitter.auto().withExpectationMaximisation())) {
      FittedTable table = fitter.fit(builder.build().asSample()).table("X");
      assertEquals(500.0 * 500 / 4_100, table.worth(0), 0.01);
      assertEquals(100, table.worth(1), 0.01);
    }
  }
}
