package dd.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Runs one benchmark, which prints a Markdown table. */
public final class Bench {
  private static final String USAGE =
      """
      usage: bench/run accuracy FOLDER [N ...]          KL divergence of each method, by 'ddnet compare'
             bench/run speed FOLDER [NETWORK:N ...]     ddnet against Weka, as whole processes
             bench/run memory NETWORK                   peak memory at 1 and 10 million cases
             bench/run large                            tables with very many rows
             bench/run coverage [FOLDER]                how often 90% intervals hold the truth
             bench/run missing NETWORK                  EM with 30% of the cells missing
             bench/run query NETWORK...                 queries with five observed variables
             bench/run real FOLDER                      held-out log-loss, for each network with a NAME.csv
             bench/run sources                          lined-up text, numbers to bin, and a workbook
             bench/run series                           a million lines in series, and a tenth of that
             bench/run against FOLDER LAUNCHER NETWORK:N...  the time over that under another launcher
             bench/run blend FOLDER NETWORK:N...        the blend's time over auto's
             bench/run score FOLDER NETWORK:N...        score's time over the fit's
             bench/run em FOLDER NETWORK:N:PERCENT...   EM's time over the available cases'
             bench/run calls NETWORK                    a fresh process, a batch, Python and R
             bench/run curves FOLDER OUT.svg            learning curves, for data as 'real' takes it
             bench/run clicks NETWORK...                the time of a click in the report, in Chromium
             bench/run solver                           ojalgo against ddnet's kernel
             bench/run versus FOLDER                    how often a difference's interval holds
             bench/run information FOLDER             how often the bounds on information hold
             bench/run sensitivity NETWORK TARGET     sensitivity's time over a query's
             bench/run caveats                        effects, small sites, and validation's errors
             bench/run signs FOLDER                     what true signs gain, and what they cost
             bench/run learned FOLDER...                learned arcs against bnlearn's, and coverage
             bench/run learn FOLDER NETWORK:N...        learn against bnlearn's hc, as whole processes
      """;

  private Bench() {}

  /** Takes the benchmark's name and its arguments. */
  public static void main(String[] args) throws IOException {
    List<String> rest = Arrays.stream(args).skip(1).toList();
    String name = args.length == 0 ? "" : args[0];
    if (rest.isEmpty()
        && !List.of("large", "caveats", "coverage", "sources", "series", "solver").contains(name)) {
      name = "";
    }
    try (Workspace work = new Workspace()) {
      switch (name) {
        case "accuracy" -> Accuracy.run(work, Path.of(rest.get(0)), rest.subList(1, rest.size()));
        case "speed" -> Speed.againstWeka(work, Path.of(rest.get(0)), rest.subList(1, rest.size()));
        case "memory" -> Speed.memory(work, Path.of(rest.get(0)));
        case "large" -> LargeTables.run(work);
        case "coverage" -> Coverage.run(rest);
        case "missing" -> MissingCells.run(Path.of(rest.get(0)));
        case "query" -> Speed.queries(work, rest);
        case "real" -> Accuracy.heldOut(work, Path.of(rest.get(0)));
        case "series" -> Series.run(work);
        case "sources" -> Sources.run(work);
        case "against" ->
            new Ratios(work, Path.of(rest.get(0)))
                .against(rest.get(1), rest.subList(2, rest.size()));
        case "score" -> new Ratios(work, Path.of(rest.get(0))).score(rest.subList(1, rest.size()));
        case "em" -> new Ratios(work, Path.of(rest.get(0))).em(rest.subList(1, rest.size()));
        case "blend" -> new Ratios(work, Path.of(rest.get(0))).blend(rest.subList(1, rest.size()));
        case "calls" -> Calls.run(work, Path.of(rest.get(0)));
        case "curves" -> LearningCurves.run(Path.of(rest.get(0)), Path.of(rest.get(1)));
        case "clicks" -> Clicks.run(work, rest);
        case "solver" -> Solver.run();
        case "learned" -> Structures.accuracy(work, rest);
        case "learn" -> Structures.speed(work, Path.of(rest.get(0)), rest.subList(1, rest.size()));
        case "versus" -> Differences.run(Path.of(rest.get(0)));
        case "information" -> Information.coverage(Path.of(rest.get(0)));
        case "sensitivity" -> Information.time(work, Path.of(rest.get(0)), rest.get(1));
        case "caveats" -> Caveats.run();
        case "signs" -> SignedTables.run(work, Path.of(rest.get(0)));
        default -> System.err.print(USAGE);
      }
    }
  }
}
