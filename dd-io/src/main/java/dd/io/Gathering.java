package dd.io;

import dd.core.data.Cases;
import dd.core.data.Counter;
import dd.core.data.Counts;
import dd.core.network.Network;
import dd.core.support.CaseBlock;
import dd.io.cases.meaning.GroupSummary;
import dd.io.cases.meaning.Key;
import dd.io.cases.meaning.WeightTotals;
import dd.io.results.ScoreCsv;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Gathers what a pass over the data yields, as counts or as cases. */
final class Gathering {
  private Gathering() {}

  /** Counts the data, and shows each block of cases to a listener. */
  static Counts counts(DataPass pass, Consumer<CaseBlock> listener) {
    List<Counts> saved = new ArrayList<>();
    Counts own;
    if (pass.rules.keys.containsKey(Key.GROUP)) {
      own = summed(pass, plain(pass, cases -> pass.read(listener.andThen(cases), saved::add)));
    } else {
      Counter counter =
          pass.rules.sampled ? Counter.ofSample(pass.network()) : Counter.of(pass.network());
      pass.read(
              listener.andThen(
                  block -> counter.add(block.columns(), block.weights(), block.size())),
              saved::add)
          .report(pass.rules, pass.findings);
      own = counter.counts();
    }
    return saved.stream().reduce(own, Counts::merge);
  }

  /** Counts cases that come in groups, and says what they are worth. */
  private static Counts summed(DataPass pass, Cases cases) {
    Counts counts = cases.count();
    GroupSummary.report(cases, counts, pass.rules.keys.getOrDefault(Key.GROUP, ""), pass.findings);
    return counts;
  }

  static Cases cases(DataPass pass) {
    Cases cases = plain(pass, pass::read);
    if (pass.rules.keys.containsKey(Key.GROUP) && !pass.rules.everyRow) {
      summed(pass, cases);
    }
    if (!pass.binned().isEmpty()) {
      Cases ranked = pass.finer(finer -> plain(finer, finer::read));
      for (String name : pass.binned()) {
        int v = ranked.network().indexOf(name);
        cases =
            cases.withRanks(
                name, IntStream.range(0, ranked.size()).map(i -> ranked.states(i)[v]).toArray());
      }
    }
    return cases;
  }

  private static Cases plain(DataPass pass, Function<Consumer<CaseBlock>, WeightTotals> reading) {
    Cases.Builder cases = Cases.builder(pass.network());
    reading
        .apply(
            block ->
                IntStream.range(0, block.size())
                    .forEach(
                        i ->
                            cases.add(
                                block.states(i),
                                block.weights()[i],
                                block.file(),
                                block.lines()[i])))
        .report(pass.rules, pass.findings);
    Cases all = cases.build().withGrouping(pass.grouping());
    return pass.rules.sampled ? all.asSample() : all;
  }

  /** Writes each case's score as it is read. */
  static void scores(DataReader reader, Network network, Writer out) throws IOException {
    ScoreCsv csv = new ScoreCsv(network, reader.rules.threads, out);
    DataPass.run(reader, network, false, pass -> pass.read(csv::add));
    csv.report(reader.rules.notes, reader.warnings);
  }
}
