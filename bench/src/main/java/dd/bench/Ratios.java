package dd.bench;

import dd.core.network.Network;
import dd.core.network.Variable;
import dd.core.support.Text;
import dd.io.NetworkFormat;
import dd.prior.MddPrior;
import dd.prior.Pi;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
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

  /** The time to score or predict each case over that to fit them, and then to score with gaps. */
  void score(List<String> trials) throws IOException {
    Markdown.header("network:cases", "command", "fit", "ratio");
    for (String trial : trials) {
      List<Object> words = fit(trial);
      List<Object> score =
          List.of("score", words.get(1), words.get(2), "-o", work.file("scores.csv"));
      row(trial + ", `score`", 3, with(Workspace.LAUNCHER, score), with(Workspace.LAUNCHER, words));
      String target = Networks.read(network(trial)).variable(0).name();
      List<Object> predict = with("predict", score.subList(1, score.size()), "--target", target);
      row(
          trial + ", `predict`",
          3,
          with(Workspace.LAUNCHER, predict),
          with(Workspace.LAUNCHER, words));
    }
    System.out.println();
    Markdown.header("2,000 cases, 20% missing", "1,000 variables", "100 variables", "ratio");
    row("`score`", 3, scoreWithGaps(1_000), scoreWithGaps(100));
  }

  /** Each variable has three states, and up to two parents among the five before it. */
  private List<Object> scoreWithGaps(int size) throws IOException {
    Random random = new Random(1);
    List<Variable> variables = new ArrayList<>();
    for (int v = 0; v < size; v++) {
      List<String> parents =
          v == 0
              ? List.of()
              : random.ints(2, Math.max(0, v - 5), v).distinct().mapToObj(w -> "V" + w).toList();
      variables.add(Variable.of("V" + v, List.of("a", "b", "c"), parents));
    }
    Network bare = Network.of("", variables);
    Network network =
        bare.withTables(
            IntStream.range(0, size)
                .mapToObj(v -> MddPrior.uniform(bare.shape(v), 3, Pi.INDEPENDENT).draw(random))
                .toList());
    Path file =
        Files.writeString(
            work.file(size + ".bif"), NetworkFormat.BIF.content(network, warning -> {}).text());
    Path cases = Files.move(work.sample(file, 2_000, 1), work.file(size + ".csv"));
    blank(cases, 0.2);
    return List.of(Workspace.LAUNCHER, "score", file, cases, "-o", work.file("scores.csv"));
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
