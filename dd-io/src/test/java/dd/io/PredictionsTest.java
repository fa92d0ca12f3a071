package dd.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dd.core.data.Cases;
import dd.core.inference.Prediction;
import dd.core.network.Network;
import dd.prior.MddPrior;
import dd.prior.Pi;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PredictionsTest extends Reading {
  /** The reference holds all the cases at once. Many states make the batches short. */
  @Test
  void batchesGiveTheFileOfAllCasesWithEmptyRowsInPlace() {
    Random random = new Random(1);
    Network bare =
        OPEN.withStates(
            Map.of(
                "Soil",
                IntStream.range(0, 100).mapToObj(x -> "s" + x).toList(),
                "Crop",
                List.of("good", "poor")));
    Network network =
        bare.withTables(
            IntStream.range(0, 2)
                .mapToObj(v -> MddPrior.uniform(bare.shape(v), 30, Pi.INDEPENDENT).draw(random))
                .toList());
    for (int size : new int[] {0, 1, 326, 327, 700}) {
      String text =
          random
              .ints(size, 0, 3)
              .mapToObj(List.of("s1,good\n", ",poor\n", ",\n")::get)
              .collect(Collectors.joining("", "Soil,Crop\n", ""));
      Function<Cases, Prediction> predictor = cases -> Prediction.of(network, cases, "Soil");
      String streamed = Predictions.csv(reader(text), network, "Soil", predictor).text();
      assertEquals(size + 1, streamed.lines().count());
      assertEquals(
          Documents.prediction(predictor.apply(reader(text).withTarget("Soil").cases(network)))
              .text(),
          streamed);
      assertSaid("for " + size + " case");
    }
  }
}
