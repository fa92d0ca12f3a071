package dd.bench;

import dd.core.support.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Two whole processes side by side, run in turn so that both meet the same noise. */
final class Ratios {
  private final Workspace work;
  private final Map<String, Path> networks;

  Ratios(Workspace work, Path folder) throws IOException {
    this.work = work;
    networks = Networks.in(folder);
  }

  /** The default fit's time over that under another launcher, such as an earlier release's. */
  void against(String other, List<String> trials) throws IOException {
    Markdown.header("network:cases", "this", "the other", "ratio");
    for (String trial : trials) {
      List<Object> words = fit(trial);
      row(trial, 9, with(Workspace.LAUNCHER, words), with(other, words));
    }
  }

  /** The time to score each case over that to fit them. */
  void score(List<String> trials) throws IOException {
    Markdown.header("network:cases", "score", "fit", "ratio");
    for (String trial : trials) {
      List<Object> words = fit(trial);
      List<Object> score =
          List.of("score", words.get(1), words.get(2), "-o", work.file("scores.csv"));
      row(trial, 3, with(Workspace.LAUNCHER, score), with(Workspace.LAUNCHER, words));
    }
  }

  /**
   * EM's time over that of the available cases. A trial ends in the percentage of cells missing.
   */
  void em(List<String> trials) throws IOException {
    Markdown.header("network:cases:% missing", "EM", "available cases", "ratio");
    for (String trial : trials) {
      List<Object> words = fit(trial);
      blank((Path) words.get(2), Integer.parseInt(trial.split(":", -1)[2]) / 100.0);
      row(
          trial,
          3,
          with(Workspace.LAUNCHER, words, "--missing", "em"),
          with(Workspace.LAUNCHER, words));
    }
  }

  /** The blend's time over auto's. */
  void blend(List<String> trials) throws IOException {
    Markdown.header("network:cases", "blend", "auto", "ratio");
    for (String trial : trials) {
      List<Object> words = fit(trial);
      row(
          trial,
          3,
          with(Workspace.LAUNCHER, words, "--method", "blend"),
          with(Workspace.LAUNCHER, words));
    }
  }

  private List<Object> fit(String trial) throws IOException {
    return List.of("fit", network(trial), sample(trial), "-o", work.file("out.bif"));
  }

  private Path network(String trial) {
    return Objects.requireNonNull(networks.get(trial.split(":", -1)[0]), "no network for " + trial);
  }

  private Path sample(String trial) throws IOException {
    return work.sample(network(trial), Long.parseLong(trial.split(":", -1)[1]), 1);
  }

  private static void blank(Path cases, double share) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<String> lines = new ArrayList<>(Files.readAllLines(cases));
    for (int i = 1; i < lines.size(); i++) {
      lines.set(
          i,
          String.join(
              ",",
              Stream.of(lines.get(i).split(",", -1))
                  .map(cell -> random.nextDouble() < share ? "" : cell)
                  .toList()));
    }
    Files.write(cases, lines);
  }

  private static List<Object> with(String first, List<Object> middle, Object... last) {
    return Stream.concat(Stream.concat(Stream.of(first), middle.stream()), Stream.of(last))
        .toList();
  }

  private void row(String name, int runs, List<Object> first, List<Object> second)
      throws IOException {
    List<Workspace.Run> firsts = new ArrayList<>();
    List<Workspace.Run> seconds = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      firsts.add(work.run(first.get(0).toString(), first.stream().skip(1).toArray()));
      seconds.add(work.run(second.get(0).toString(), second.stream().skip(1).toArray()));
    }
    Workspace.Run a = Workspace.median(firsts);
    Workspace.Run b = Workspace.median(seconds);
    Markdown.row(name, a, b, Text.fixed(a.seconds() / b.seconds(), 2));
  }
}
