package dd.fit.analysis;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dd.core.Progress;
import dd.core.data.Cases;
import dd.core.inference.Prediction;
import dd.core.network.Network;
import dd.fit.Fitter;
import dd.fit.Method;
import dd.fit.Simulations;
import dd.prior.result.Assessment;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ValidationTest {
  /** The reference is {@link Enumeration}, and for the AUC a count of all pairs. */
  @Test
  void scoresEqualEnumeration() {
    for (int seed = 0; seed < 15; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Network network = Enumeration.network(random);
      Cases cases =
          Simulations.incomplete(network, 60, 0.2, seed)
              .withNetwork(network)
              .withWeights(random.ints(60, 1, 4).asDoubleStream().toArray());
      int[] used = IntStream.range(0, 60).filter(i -> cases.states(i)[2] >= 0).toArray();
      double[][] p =
          IntStream.range(0, 60)
              .mapToObj(i -> Enumeration.conditional(network, cases.states(i), 2))
              .toArray(double[][]::new);
      ToDoubleFunction<IntToDoubleFunction> mean =
          value ->
              Arrays.stream(used).mapToDouble(i -> cases.weight(i) * value.applyAsDouble(i)).sum()
                  / Arrays.stream(used).mapToDouble(cases::weight).sum();
      IntToDoubleFunction positive = i -> cases.states(i)[2] == 0 ? 1 : 0;
      Assessment.Target target = Validation.asIs(cases, List.of("V2")).target("V2");
      assertEquals(
          mean.applyAsDouble(i -> -Math.log(p[i][cases.states(i)[2]])),
          target.logLoss().value(),
          1e-10);
      assertEquals(
          mean.applyAsDouble(i -> Prediction.mostProbable(p[i]) == cases.states(i)[2] ? 0 : 1),
          target.error().value(),
          1e-10);
      assertEquals(
          mean.applyAsDouble(
              i ->
                  IntStream.range(0, p[i].length)
                      .mapToDouble(x -> Math.pow(p[i][x] - (x == cases.states(i)[2] ? 1 : 0), 2))
                      .sum()),
          target.brier().value(),
          1e-10);
      double share = mean.applyAsDouble(positive);
      double inOrder =
          mean.applyAsDouble(
              i ->
                  positive.applyAsDouble(i)
                      * mean.applyAsDouble(
                          j ->
                              (1 - positive.applyAsDouble(j))
                                  * (Math.abs(p[i][0] - p[j][0]) < 1e-12
                                      ? 0.5
                                      : p[i][0] > p[j][0] ? 1 : 0)));
      Assessment.State first = target.states().get(0);
      assertEquals(inOrder / share / (1 - share), first.auc().value(), 1e-10);
      assertEquals(
          share,
          first.calibration().stream().mapToDouble(bin -> bin.cases() * bin.observed()).sum()
              / target.cases(),
          1e-10);
      assertEquals(
          share * target.cases(),
          first.predictedAs().stream().mapToDouble(Double::doubleValue).sum(),
          1e-10);
    }
  }

  /** By simulation: the AUC of noise is a half, and its standard error is its spread. */
  @Test
  void noiseHasAnAucOfAHalf() {
    Network network =
        Network.of(
            "",
            List.of(
                Simulations.variable("A", 6),
                Simulations.variable("B", 6),
                Simulations.variable("X", 2, "A", "B")));
    double[] aucs = new double[200];
    double error = 0;
    for (int seed = 0; seed < aucs.length; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Cases.Builder cases = Cases.builder(network);
      IntStream.range(0, 100)
          .forEach(
              i ->
                  cases.add(
                      new int[] {random.nextInt(6), random.nextInt(6), random.nextInt(2)}, 1));
      Assessment.Measure auc =
          Validation.crossValidate(
                  Fitter.of(Method.MLE).withThreads(1),
                  cases.build(),
                  List.of("X"),
                  5,
                  seed,
                  Progress.NONE)
              .target("X")
              .states()
              .get(0)
              .auc();
      aucs[seed] = auc.value();
      error += auc.standardError() / aucs.length;
    }
    assertEquals(0.5, Arrays.stream(aucs).average().orElseThrow(), 0.015);
    assertEquals(
        1,
        error
            / Math.sqrt(
                Arrays.stream(aucs).map(auc -> (auc - 0.5) * (auc - 0.5)).average().orElseThrow()),
        0.3);
  }

  @Test
  void aComparisonHasTheSameErrorRate() {
    Cases cases = Simulations.incomplete(Enumeration.network(new SplittableRandom(2)), 80, 0.1, 2);
    for (Fitter fitter :
        List.of(Fitter.auto().withExpectationMaximisation(), Fitter.of(Method.MLE))) {
      assertEquals(
          Comparison.of(cases, 4, 7, "V3")
              .score(List.of(fitter), Progress.NONE)
              .get(0)
              .errorRate()
              .orElseThrow()
              .value(),
          Validation.crossValidate(fitter, cases, List.of("V3"), 4, 7, Progress.NONE)
              .target("V3")
              .error()
              .value(),
          1e-12);
    }
  }

  /** The median of the first four values lies after the second. */
  @Test
  void binsAreChosenFromTheTrainingCases() {
    Cases.Builder builder = Cases.builder(Network.of("", List.of(Simulations.variable("A", 2))));
    IntStream.range(0, 8).forEach(i -> builder.add(new int[] {i / 4}, 1));
    Cases recut =
        builder
            .build()
            .withRanks("A", IntStream.range(0, 8).toArray())
            .recut(new double[] {1, 1, 1, 1, 0, 0, 0, 0});
    assertArrayEquals(
        new int[] {0, 0, 1, 1, 1, 1, 1, 1},
        IntStream.range(0, 8).map(i -> recut.states(i)[0]).toArray());
  }

  @Test
  void aComparisonHasTheSameErrorRateUnderBinsOfEqualCounts() {
    Network network =
        Network.of("", List.of(Simulations.variable("A", 6), Simulations.variable("X", 2, "A")));
    for (int seed = 0; seed < 5; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Cases.Builder builder = Cases.builder(network);
      IntStream.range(0, 60).forEach(i -> builder.add(new int[] {i / 10, random.nextInt(2)}, 1));
      Cases cases = builder.build().withRanks("A", IntStream.range(0, 60).toArray());
      Fitter fitter = Fitter.of(Method.K2);
      assertEquals(
          Validation.crossValidate(fitter, cases, List.of("X"), 5, seed, Progress.NONE)
              .target("X")
              .error()
              .value(),
          Comparison.of(cases, 5, seed, "X")
              .score(List.of(fitter), Progress.NONE)
              .get(0)
              .errorRate()
              .orElseThrow()
              .value());
    }
  }
}
