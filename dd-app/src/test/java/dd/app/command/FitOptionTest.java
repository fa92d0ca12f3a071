package dd.app.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.InputException;
import dd.core.data.Counts;
import dd.core.data.Sampler;
import dd.core.network.Network;
import dd.fit.Fitter;
import dd.fit.Loss;
import dd.fit.Method;
import dd.fit.option.FitOption;
import dd.io.Documents;
import dd.io.NetworkFiles;
import dd.io.NetworkFormat;
import dd.io.Source;
import dd.prior.Adjustment;
import dd.prior.Correlation;
import dd.prior.MddPrior;
import dd.prior.Pi;
import dd.prior.result.FittedNetwork;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every method with every option, through the library and the command line. */
class FitOptionTest {

  private record Trial(String flags, UnaryOperator<Fitter> setter) {}

  private static Trial trial(FitOption option) {
    return switch (option) {
      case ALPHA -> new Trial("--alpha 37", fitter -> fitter.withAlpha(37));
      case PI ->
          new Trial("--pi 0.7,0.1,0.2", fitter -> fitter.withPi(Pi.symmetric(0.7, 0.1, 0.2)));
      case ESS -> new Trial("--ess 9", fitter -> fitter.withEss(9));
      case UPDATE -> new Trial("--update 10", fitter -> fitter.withUpdate(10));
      case AUTOMATIC_UPDATE -> new Trial("--update auto", Fitter::withAutomaticUpdate);
      case CORRELATION ->
          new Trial(
              "--correlation published", fitter -> fitter.withCorrelation(Correlation.PUBLISHED));
      case ADJUSTMENT ->
          new Trial("--adjust none", fitter -> fitter.withAdjustment(Adjustment.NONE));
      case LOSS -> new Trial("--loss squared", fitter -> fitter.withLoss(Loss.SQUARED));
      case FOLDS -> new Trial("--folds 2", fitter -> fitter.withFolds(2));
      case SEED -> new Trial("--seed 8", fitter -> fitter.withSeed(8));
    };
  }

  /** An additive table near its bounds, whose linear estimates need adjusting. */
  private static Network network(int seed) {
    Network network =
        Network.builder("")
            .variable("A", "a", "b", "c")
            .variable("B", "a", "b", "c")
            .variable("X", "a", "b", "c")
            .arc("A", "X")
            .arc("B", "X")
            .build();
    SplittableRandom random = new SplittableRandom(seed);
    return network.withTables(
        IntStream.range(0, 3)
            .mapToObj(
                v ->
                    MddPrior.uniform(network.shape(v), v < 2 ? 20 : 0.4, Pi.symmetric(0, 0.9, 0.1))
                        .draw(random))
            .toList());
  }

  private static Counts counts(int seed) {
    return Sampler.of(network(seed), seed).next(seed % 2 == 0 ? 400 : 60).count();
  }

  private static double[] cells(Network fitted) {
    return IntStream.range(0, fitted.size())
        .mapToObj(v -> fitted.table(v).toArray())
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void anIdleOptionIsRefusedOrWarnedOf(Method method, @TempDir Path folder) {
    Cli cli = new Cli(folder);
    NetworkFormat.JSON.content(network(1), warning -> {}).save(folder.resolve("net.json"));
    Documents.counts(counts(1)).save(folder.resolve("counts.json"));
    Fitter plain = Fitter.of(method);
    for (FitOption option : FitOption.values()) {
      Trial trial = trial(option);
      Fitter fitter = trial.setter.apply(plain);
      Cli.Result result =
          cli.run(
              "fit @net.json @counts.json -o @fit.json --method " + method + " " + trial.flags, "");
      if (result.status() != 0) {
        assertFalse(method.takes(option), result.err());
        assertEquals(2, result.status());
        assertTrue(result.err().contains(trial.flags.split(" ")[0]), result.err());
        if (option == FitOption.AUTOMATIC_UPDATE && method.takes(FitOption.UPDATE)) {
          assertThrows(InputException.class, () -> fitter.fit(counts(1)));
        } else {
          FittedNetwork fit = fitter.fit(counts(1));
          assertEquals(plain.fit(counts(1)).network(), fit.network());
          assertEquals(Set.of(option), fitter.idleOptions().keySet());
          assertTrue(fit.warnings().get(0).startsWith(option.setter() + " has no effect"));
          assertEquals(
              fitter.check(), trial.setter.apply(Fitter.auto()).withMethod(method).check());
        }
        continue;
      }
      FittedNetwork fit = fitter.fit(counts(1));
      assertArrayEquals(
          cells(fit.network()),
          cells(NetworkFiles.read(Source.of(folder.resolve("fit.json")), warning -> {})),
          1e-12);
      assertEquals(!method.takes(option), result.err().contains("has no effect"), trial.flags);
      assertEquals(!method.takes(option), fit.warnings().toString().contains("has no effect"));
      // A choice from a grid can stay the same on one sample.
      assertEquals(
          method.takes(option),
          IntStream.rangeClosed(1, method.takes(option) ? 60 : 3)
              .anyMatch(
                  seed ->
                      !fitter
                          .fit(counts(seed))
                          .network()
                          .equals(plain.fit(counts(seed)).network())),
          trial.flags);
    }
  }

  @Test
  void anUpdatesStrengthOutranksAlpha() {
    FittedNetwork fit = Fitter.auto().withUpdate(10).withAlpha(2).fit(counts(1));
    assertEquals(Fitter.auto().withUpdate(10).fit(counts(1)).network(), fit.network());
    assertTrue(fit.warnings().get(0).startsWith("withAlpha has no effect"));
  }
}
