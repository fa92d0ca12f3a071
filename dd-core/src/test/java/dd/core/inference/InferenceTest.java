package dd.core.inference;

import static dd.core.Fixtures.variable;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.Fixtures;
import dd.core.InputException;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.network.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class InferenceTest {
  /** Sums the joint distribution over all cases that agree with the evidence, into every cell. */
  private static double[][] enumerate(Network network, int[] evidence) {
    Shape all =
        Shape.of(
            1, IntStream.range(0, network.size()).map(v -> network.shape(v).states()).toArray());
    double[][] cells = new double[network.size()][];
    Arrays.setAll(cells, v -> new double[network.shape(v).cells()]);
    for (int i = 0; i < all.rows(); i++) {
      int row = i;
      int[] states = IntStream.range(0, network.size()).map(v -> all.parentState(row, v)).toArray();
      double p = 1;
      for (int v = 0; v < states.length; v++) {
        p *=
            evidence[v] >= 0 && evidence[v] != states[v]
                ? 0
                : network.table(v).toArray()[network.cell(v, states)];
      }
      for (int v = 0; v < states.length; v++) {
        cells[v][network.cell(v, states)] += p;
      }
    }
    return cells;
  }

  @Test
  void agreesWithEnumeration() {
    int impossible = 0;
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      Network network = Fixtures.network(random, 8);
      int[] evidence =
          IntStream.range(0, 8)
              .map(v -> random.nextInt(3) == 0 ? random.nextInt(network.shape(v).states()) : -1)
              .toArray();
      int target = random.nextInt(8);
      double[][] joint = enumerate(network, evidence);
      double total = Arrays.stream(joint[0]).sum();
      Inference inference = Inference.of(network);
      Optional<double[]> posterior = inference.posterior(target, evidence);
      assertEquals(total > 0, posterior.isPresent());
      if (total == 0) {
        impossible++;
        continue;
      }
      double[] expected = new double[network.shape(target).states()];
      for (int cell = 0; cell < joint[target].length; cell++) {
        expected[cell % expected.length] += joint[target][cell] / total;
      }
      assertArrayEquals(expected, posterior.get(), 1e-12);
      double log =
          inference.visitCells(
              evidence, network.topologicalOrder(), (v, cell, p) -> joint[v][cell] -= p * total);
      assertEquals(Math.log(total), log, 1e-12);
      Arrays.stream(joint).forEach(left -> assertArrayEquals(new double[left.length], left, 1e-12));
    }
    assertTrue(impossible > 5);
  }

  /**
   * The first half of the evidence takes one state below 1e-900, and the second half evens it out.
   */
  @Test
  void doesNotUnderflow() {
    List<Variable> variables = new ArrayList<>(List.of(variable("Root", 2)));
    List<Table> tables = new ArrayList<>(List.of(Table.of(Shape.of(2), 0.3, 0.7)));
    Map<String, String> given = new HashMap<>();
    for (int i = 0; i < 2_000; i++) {
      variables.add(variable("C" + i, 2, "Root"));
      tables.add(Table.of(Shape.of(2, 2), 0.9, 0.1, 0.1, 0.9));
      given.put("C" + i, i < 1_000 ? "s0" : "s1");
    }
    assertArrayEquals(
        new double[] {0.3, 0.7},
        Inference.of(Network.of("", variables).withTables(tables)).posterior("Root", given),
        1e-9);
  }

  @Test
  void explainsImpossibleEvidence() {
    Network network =
        Network.of("", List.of(variable("A", 2), variable("B", 2)))
            .withTables(List.of(Table.of(Shape.of(2), 1, 0), Table.of(Shape.of(2), 0.5, 0.5)));
    String message =
        assertThrows(
                InputException.class, () -> Inference.of(network).posterior("B", Map.of("A", "s1")))
            .getMessage();
    assertTrue(message.contains("'A=s1' is impossible"), message);
  }

  @Test
  void refusesAQueryTooLargeForMemoryButPrunesItsWayToASmallOne() {
    List<Variable> variables = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      for (int j = 0; j < 40; j++) {
        String[] parents =
            Stream.of((i - 1) + "/" + j, i + "/" + (j - 1))
                .filter(name -> !name.contains("-"))
                .toArray(String[]::new);
        variables.add(variable(i + "/" + j, 2, parents));
      }
    }
    Network grid = Network.of("", variables);
    Inference inference =
        Inference.of(
            grid.withTables(
                IntStream.range(0, grid.size())
                    .mapToObj(v -> Fixtures.table(new Random(v), grid.shape(v)))
                    .toList()));
    assertTrue(
        assertThrows(InputException.class, () -> inference.posterior("39/39", Map.of()))
            .getMessage()
            .contains("too large for memory"));
    assertEquals(1, Arrays.stream(inference.posterior("3/3", Map.of())).sum(), 1e-12);
  }
}
