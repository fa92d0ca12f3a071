package dd.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.data.Cases;
import dd.core.inference.Interval;
import dd.core.network.Network;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.fit.analysis.Queries;
import dd.prior.result.FittedNetwork;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What missing cells leave open, and what the fit says of it. */
class IdentificationTest {
  /** By simulation; one child cannot identify two classes. */
  @Test
  void latentClassesAreFoundOrCalledUnidentified() {
    FittedNetwork fit = Fitter.auto().withExpectationMaximisation().fit(hidden(5, 3_000, 1, 1));
    Table table = fit.table("X0").table();
    assertEquals(0.55, Math.abs(table.probability(0, 0) - table.probability(1, 0)), 0.05);
    assertTrue(fit.notes().toString().contains("arbitrary"));
    assertEquals(List.of(), fit.warnings());
    assertTrue(
        Fitter.auto()
            .withExpectationMaximisation()
            .fit(hidden(1, 3_000, 1, 1))
            .warnings()
            .toString()
            .contains("cannot identify"));
  }

  /** By simulation, with a parent that one case in ten records. */
  @Test
  void intervalsAllowForWhatEmFilledIn() {
    double covered = 0;
    for (int seed = 0; seed < 60; seed++) {
      FittedNetwork fit =
          Fitter.auto().withExpectationMaximisation().fit(hidden(1, 1_000, 0.9, seed));
      covered +=
          Stream.of(
                  Simulations.covers(fit.table("H").interval(0, 0, 0.9), 0.4),
                  Simulations.covers(fit.table("X0").interval(0, 0, 0.9), 0.8),
                  Simulations.covers(fit.table("X0").interval(1, 0, 0.9), 0.25))
              .filter(hit -> hit)
              .count();
    }
    assertEquals(0.9, covered / 180, 0.065);
  }

  /** P(T) is a proportion of 20,000 cases, whose 90% interval is 0.0114 wide. */
  @Test
  void whatEmCannotIdentifyIsWideAndTheRestIsNot() {
    for (List<String> arc : List.of(List.of("D", "T"), List.of("T", "D"))) {
      Network network =
          Network.of(
              "",
              List.of(
                  Simulations.variable(arc.get(0), 2),
                  Simulations.variable(arc.get(1), 2, arc.get(0))));
      FittedNetwork fit =
          Fitter.auto().withExpectationMaximisation().fit(testedIfPositive(network));
      assertTrue(width(fit, "D", Map.of("T", "s1")) > 0.5);
      assertEquals(0.0114, width(fit, "T", Map.of()), 0.001);
      assertTrue(fit.warnings().toString().contains("cannot identify"));
    }
  }

  @Test
  void aColumnThatIsFilledInOnlyForOneStateIsPointedOut() {
    Cases.Builder cases = Cases.builder(Network.of("", List.of(Simulations.variable("Ticked", 2))));
    IntStream.range(0, 200).forEach(i -> cases.add(new int[] {i % 5 == 0 ? 1 : -1}, 1));
    assertTrue(
        Fitter.auto()
            .fit(cases.build())
            .warnings()
            .toString()
            .contains("only ever seen in one state: 'Ticked'"));
  }

  private static Cases hidden(int children, int size, double missing, long seed) {
    List<Variable> variables = new ArrayList<>(List.of(Simulations.variable("H", 2)));
    IntStream.range(0, children).forEach(i -> variables.add(Simulations.variable("X" + i, 2, "H")));
    Network network = Network.of("", variables);
    SplittableRandom random = new SplittableRandom(seed);
    Cases.Builder cases = Cases.builder(network);
    for (int i = 0; i < size; i++) {
      int h = random.nextDouble() < 0.4 ? 0 : 1;
      int[] states =
          random.doubles(children + 1).mapToInt(u -> u < (h == 0 ? 0.8 : 0.25) ? 0 : 1).toArray();
      states[0] = random.nextDouble() < missing ? -1 : h;
      cases.add(states, 1);
    }
    return cases.build();
  }

  private static Cases testedIfPositive(Network network) {
    int d = network.indexOf("D");
    Cases.Builder cases = Cases.builder(network);
    int[][] lines = {{0, 0, 5_600}, {1, 0, 2_400}, {-1, 1, 12_000}};
    for (int[] line : lines) {
      cases.add(new int[] {line[d], line[1 - d]}, line[2]);
    }
    return cases.build();
  }

  private static double width(FittedNetwork fit, String target, Map<String, String> given) {
    Interval interval = Queries.answer(fit, target, given, 0.9).intervals().get(0);
    return interval.upper() - interval.lower();
  }
}
