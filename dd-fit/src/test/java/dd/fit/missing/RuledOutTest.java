package dd.fit.missing;

import static dd.fit.Simulations.variable;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.data.Cases;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.fit.Fitter;
import dd.fit.analysis.Queries;
import dd.prior.TablePrior;
import dd.prior.result.FittedNetwork;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * An expert's zeros say that X cannot be s1 when A is s0. The variable between them is never seen.
 */
class RuledOutTest {
  private static final Network EXPERT =
      Network.of("", List.of(variable("A", 2), variable("H", 2, "A"), variable("X", 2, "H")))
          .withTables(
              List.of(
                  Table.of(Shape.of(2), 0.5, 0.5),
                  Table.of(Shape.of(2, 2), 1, 0, 0.1, 0.9),
                  Table.of(Shape.of(2, 2), 1, 0, 0.3, 0.7)));

  private static final Fitter UPDATE =
      Fitter.auto().withAutomaticUpdate().withExpectationMaximisation();

  private static Cases cases(int[]... lines) {
    Cases.Builder cases = Cases.builder(EXPERT);
    for (int i = 0; i < 20 * lines.length; i++) {
      cases.add(lines[i % lines.length], 1, "cases.csv", i + 2);
    }
    return cases.build();
  }

  private static final Cases REFUTING =
      cases(new int[] {0, -1, 0}, new int[] {0, -1, 1}, new int[] {1, -1, 1});

  @Test
  void theCasesCountAndTheWarningNamesThemAndTheZeros() {
    FittedNetwork fit = UPDATE.fit(REFUTING);
    assertEquals(
        20.0 / 40, Queries.of(fit).ask("X", Map.of("A", "s0"), 0.9).probability("s1"), 0.05);
    String warning = fit.warnings().get(0);
    for (String part :
        List.of(
            "20 cases (cases.csv, lines 3, 6, 9, 12, 15 and 15 more)",
            "'H' = 's1' given A=s0",
            "'X' = 's1' given H=s0")) {
      assertTrue(warning.contains(part), warning);
    }
  }

  @Test
  void zerosThatNoCaseRefutesStay() {
    FittedNetwork fit = UPDATE.fit(cases(new int[] {0, -1, 0}, new int[] {1, -1, 1}));
    assertEquals(0, Queries.of(fit).ask("X", Map.of("A", "s0"), 0.9).probability("s1"));
    assertEquals(List.of(), fit.warnings());
  }

  @Test
  void pinnedZerosHold() {
    FittedNetwork fit =
        UPDATE
            .withPriors(Map.of("H", new TablePrior.Pinned(), "X", new TablePrior.Pinned()))
            .fit(REFUTING);
    assertEquals(0, fit.network().table(2).probability(0, 1));
    assertTrue(fit.warnings().get(0).contains("not filled in"), fit.warnings().toString());
  }
}
