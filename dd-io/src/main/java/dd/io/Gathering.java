package dd.io;

import dd.core.InputException;
import dd.core.data.Cases;
import dd.core.data.Counter;
import dd.core.data.Counts;
import dd.io.cases.meaning.Findings;
import dd.io.cases.meaning.ReadOptions;
import dd.io.cases.meaning.WeightTotals;
import java.util.ArrayList;
import java.util.List;

/** Gathers what a pass over the data yields, as counts or as cases. */
final class Gathering {
  private Gathering() {}

  static Counts counts(DataPass pass, ReadOptions rules, Findings findings) {
    Counter counter = rules.sampled ? Counter.ofSample(pass.network()) : Counter.of(pass.network());
    WeightTotals weights = new WeightTotals();
    List<Counts> saved = new ArrayList<>();
    pass.read(
        block -> {
          weights.add(block);
          counter.add(block.columns(), block.weights(), block.size());
        },
        saved::add);
    weights.report(rules, findings);
    return saved.stream().reduce(counter.counts(), Counts::merge);
  }

  static Cases cases(DataPass pass, ReadOptions rules, Findings findings) {
    Cases.Builder cases = Cases.builder(pass.network());
    WeightTotals weights = new WeightTotals();
    pass.read(
        block -> {
          weights.add(block);
          for (int i = 0; i < block.size(); i++) {
            cases.add(block.states(i), block.weights()[i]);
          }
        },
        counts -> {
          throw new InputException(
              "this file holds counts, but the cases themselves are needed here; give the files of"
                  + " cases");
        });
    weights.report(rules, findings);
    return rules.sampled ? cases.build().asSample() : cases.build();
  }
}
