package dd.io;

import dd.core.data.Cases;
import dd.core.data.Counter;
import dd.core.data.Counts;
import dd.core.support.CaseBlock;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Gathers what a pass over the data yields, as counts or as cases. */
final class Gathering {
  private Gathering() {}

  /** Counts the data, and shows each block of cases to a listener. */
  static Counts counts(DataPass pass, Consumer<CaseBlock> listener) {
    Counter counter =
        pass.rules.sampled ? Counter.ofSample(pass.network()) : Counter.of(pass.network());
    List<Counts> saved = new ArrayList<>();
    pass.read(
            listener.andThen(block -> counter.add(block.columns(), block.weights(), block.size())),
            saved::add)
        .report(pass.rules, pass.findings);
    return saved.stream().reduce(counter.counts(), Counts::merge);
  }

  static Cases cases(DataPass pass) {
    Cases cases = pass.rules.sampled ? plain(pass).asSample() : plain(pass);
    if (!pass.binned().isEmpty()) {
      try (DataPass finer = pass.finer()) {
        Cases ranked = plain(finer);
        for (String name : pass.binned()) {
          int v = ranked.network().indexOf(name);
          cases =
              cases.withRanks(
                  name, IntStream.range(0, ranked.size()).map(i -> ranked.states(i)[v]).toArray());
        }
      }
    }
    return cases;
  }

  private static Cases plain(DataPass pass) {
    Cases.Builder cases = Cases.builder(pass.network());
    pass.read(
            block ->
                IntStream.range(0, block.size())
                    .forEach(i -> cases.add(block.states(i), block.weights()[i])))
        .report(pass.rules, pass.findings);
    return cases.build();
  }
}
