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
  private final String ddnet = System.getProperty("ddnet");

  Ratios(Workspace work, Path folder) throws IOException {
    this.work = work;
    networks = Networks.in(folder);
  }

  /** The slow commands, against the launcher of an earlier release. */
  void againstRelease(String earlier) throws IOException {
    Markdown.header("command", "earlier", "now", "speed");
    for (String trial : List.of("alarm:100000:20", "munin:1000:10")) {
      Path cases = sample(trial);
      blank(cases, Integer.parseInt(trial.split(":", -1)[2]) / 100.0);
      List<Object> words =
          List.of("fit", network(trial), cases, "--missing", "em", "-o", work.file("out.bif"));
      row("EM, " + trial + "% missing", 1, with(earlier, words), with(ddnet, words));
    }
    List<Object> compare =
        List.of(
            "compare",
            network("barley"),
            sample("barley:10000"),
            "--methods",
            "auto,ol,eb,cv,bdeu,k2,mle");
    row("compare, barley:10000", 1, with(earlier, compare), with(ddnet, compare));
    List<Object> json =
        List.of("fit", network("barley"), sample("barley:10000"), "-o", work.file("out.json"));
    row("fit to JSON, barley:10000", 3, with(earlier, json), with(ddnet, json));
  }

  /** The blend's time over auto's. */
  void blend(List<String> trials) throws IOException {
    Markdown.header("network:cases", "blend", "auto", "ratio");
    for (String trial : trials) {
      List<Object> words = fit(trial);
      row(trial, 3, with(ddnet, words, "--method", "blend"), with(ddnet, words));
    }
  }

  /** The time with ojalgo for every solve, over that with ddnet's kernel for every solve. */
  void solver(List<String> trials) throws IOException {
    Markdown.header("network:cases, method", "ojalgo", "kernel", "ratio");
    for (String trial : trials) {
      List<Object> words = fit(trial);
      for (String method : List.of("ol", "auto")) {
        List<Object> command = with(ddnet, words, "--method", method);
        row(
            trial + ", " + method,
            3,
            with("env", with("DDNET_JAVA_OPTIONS=-Dddnet.solver=ojalgo", command)),
            with("env", with("DDNET_JAVA_OPTIONS=-Dddnet.solver=kernel", command)));
      }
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
