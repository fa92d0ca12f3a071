package dd.core.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.Fixtures;
import dd.core.data.Sampler;
import dd.core.network.Network;
import dd.core.network.Table;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IncompleteCaseTest {
  /** The reference is a whole elimination for each cell. Half of the networks have zeros. */
  @Test
  void theMostSurprisingCellIsThatOfAnEliminationForEach() {
    int compared = 0;
    for (int seed = 0; seed < 600; seed++) {
      Random random = new Random(seed);
      Network drawn = Fixtures.network(random, 10);
      Network network =
          seed % 2 == 0
              ? drawn
              : drawn.withTables(
                  IntStream.range(0, 10).mapToObj(v -> positive(drawn.table(v))).toList());
      int[] states = Sampler.of(network, seed).next();
      double share = random.nextDouble(0.7);
      Arrays.setAll(states, v -> random.nextDouble() < share ? -1 : states[v]);
      Inference inference = Inference.of(network);
      Scorer.Score score = Scorer.of(network).score(states);
      assertEquals(inference.logProbability(states), score.logProbability(), 1e-10);
      OptionalDouble least =
          IntStream.range(0, 10)
              .filter(v -> states[v] >= 0)
              .mapToDouble(v -> inference.predict(v, states).orElseThrow()[states[v]])
              .min();
      if (least.isPresent()) {
        Scorer.Surprise cell = score.surprise().orElseThrow();
        int v = network.indexOf(cell.variable());
        double[] others = inference.predict(v, states).orElseThrow();
        assertEquals(least.getAsDouble(), cell.probability(), 1e-10);
        assertEquals(
            others[Prediction.mostProbable(others)],
            others[network.variable(v).stateIndex(cell.expected())],
            1e-10);
        compared++;
      }
    }
    assertTrue(compared > 500);
  }

  private static Table positive(Table table) {
    return Table.of(
        table.shape(),
        Arrays.stream(table.toArray()).map(p -> 0.9 * p + 0.1 / table.shape().states()).toArray());
  }
}
