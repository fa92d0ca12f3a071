package dd.bench;

import dd.core.data.Cases;
import dd.core.data.Sampler;
import dd.core.network.Network;
import dd.core.support.Text;
import dd.fit.Fitter;
import dd.fit.analysis.Truth;
import dd.prior.result.FittedNetwork;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;

/** EM against the available cases, on 1,000 cases with 30% of the cells missing at random. */
final class MissingCells {
  private MissingCells() {}

  static void run(Path file) {
    Network network = Networks.read(file);
    Truth truth = Truth.of(network);
    Markdown.header("seed", "KL, available cases", "KL, EM", "ratio", "EM's seconds", "warnings");
    for (int seed = 1; seed <= 5; seed++) {
      Sampler sampler = Sampler.of(network, seed);
      SplittableRandom random = new SplittableRandom(-seed);
      Cases.Builder cases = Cases.builder(network);
      for (int i = 0; i < 1_000; i++) {
        cases.add(
            Arrays.stream(sampler.next())
                .map(state -> random.nextDouble() < 0.3 ? -1 : state)
                .toArray(),
            1);
      }
      double available = truth.distance(Fitter.auto().fit(cases.build()).network()).divergence();
      long start = System.nanoTime();
      FittedNetwork fit = Fitter.auto().withExpectationMaximisation().fit(cases.build());
      double seconds = (System.nanoTime() - start) / 1e9;
      double em = truth.distance(fit.network()).divergence();
      Markdown.row(
          seed, available, em, em / available, Text.fixed(seconds, 1), fit.warnings().size());
    }
  }
}
