package dd.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.Progress;
import dd.core.data.Cases;
import dd.core.data.Sampler;
import dd.core.inference.Answer;
import dd.fit.analysis.Comparison;
import dd.fit.analysis.Queries;
import dd.prior.Pi;
import dd.prior.result.FittedNetwork;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Fits and queries under several threads, and under an interrupt. */
class FitterThreadsTest {
  @Test
  void anInterruptEndsEachKindOfWorkAndLeavesNoThread() {
    Cases cases = Simulations.incomplete(Simulations.fan(12, 2, Pi.COMPROMISE, 1), 300, 0.2, 1);
    Thread caller = Thread.currentThread();
    Progress interrupting = (stage, done, total) -> caller.interrupt();
    Fitter fitter = Fitter.auto().withThreads(3).withProgress(interrupting);
    List<Runnable> work =
        List.of(
            () -> fitter.fit(cases),
            () -> fitter.withMethod(Method.BLEND).fit(cases),
            () -> fitter.withExpectationMaximisation().fit(cases),
            () -> Comparison.of(cases, 5, 1, null).score(List.of(Fitter.auto()), interrupting));
    for (Runnable each : work) {
      assertThrows(CancellationException.class, each::run);
      assertTrue(Thread.interrupted());
      assertTrue(
          Thread.getAllStackTraces().keySet().stream()
              .noneMatch(thread -> thread.getName().equals("ddnet-worker")));
    }
  }

  @Test
  void equalInputsGiveEqualValuesOnAnyNumberOfThreads() {
    Cases cases = Simulations.incomplete(Simulations.fan(4, 2, Pi.COMPROMISE, 1), 200, 0.1, 1);
    for (Method method : List.of(Method.AUTO, Method.BLEND)) {
      Fitter fitter = Fitter.of(method).withExpectationMaximisation();
      FittedNetwork fit = fitter.withThreads(1).fit(cases);
      assertEquals(fit, fitter.withThreads(3).fit(cases));
      assertEquals(fit.hashCode(), fitter.fit(cases).hashCode());
      assertNotEquals(fit, Fitter.of(method).fit(cases));
    }
  }

  @Test
  void queriesMayShareAFitBetweenThreads() {
    FittedNetwork fit =
        Fitter.auto().fit(Sampler.of(Simulations.fan(4, 2, Pi.COMPROMISE, 1), 1).next(200));
    Queries queries = Queries.of(fit);
    Set<Answer> answers =
        IntStream.range(0, 50)
            .parallel()
            .mapToObj(i -> queries.ask("A", Map.of("X1", "s0"), 0.9))
            .collect(Collectors.toSet());
    assertEquals(Set.of(Queries.answer(fit, "A", Map.of("X1", "s0"), 0.9)), answers);
  }
}
