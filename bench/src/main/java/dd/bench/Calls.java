package dd.bench;

import dd.core.network.Network;
import dd.core.support.Text;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** One fit made again and again: as a fresh process, in a batch, and from Python and R. */
final class Calls {
  /** The first half warms the process up, as it does in the clients' scripts. */
  private static final int CALLS = 100;

  private Calls() {}

  static void run(Workspace work, Path network) throws IOException {
    Path root = Path.of(System.getProperty("ddnet.root"));
    String model = modelString(Networks.read(network));
    Markdown.header("cases", "fresh process", "in a batch", "from Python", "from R", "bn.fit");
    for (int size : new int[] {1_000, 100_000}) {
      Path cases = work.sample(network, size, 1);
      Object[] fit = {"fit", network, cases, "-o", work.file("out.bif")};
      List<Workspace.Run> runs = new ArrayList<>();
      for (int run = 0; run < 9; run++) {
        runs.add(work.ddnet(fit));
      }
      double fresh = Workspace.median(runs).seconds();
      double batch = inBatch(fit);
      String launcher = "DDNET=" + Workspace.LAUNCHER;
      String python =
          work.run(
                  "env",
                  launcher,
                  "PYTHONPATH=" + root.resolve("clients/python/src"),
                  Objects.toString(System.getenv("PYTHON"), "python3"),
                  root.resolve("bench/clients/calls.py"),
                  model,
                  cases)
              .output();
      String[] r =
          work.run(
                  "env",
                  launcher,
                  "Rscript",
                  root.resolve("bench/clients/calls.R"),
                  root.resolve("examples/r/ddnet.R"),
                  model,
                  cases)
              .output()
              .strip()
              .split(" ", -1);
      Markdown.row(
          Text.number(size),
          Text.fixed(fresh, 3) + " s",
          cell(batch, fresh),
          cell(Double.parseDouble(python), fresh),
          cell(Double.parseDouble(r[0]), fresh),
          r.length > 1 ? Text.fixed(Double.parseDouble(r[1]), 3) + " s" : "no bnlearn");
    }
  }

  private static String cell(double seconds, double fresh) {
    return Text.fixed(seconds, 3) + " s (" + Text.fixed(fresh / seconds, 1) + "×)";
  }

  private static String modelString(Network network) {
    return network.variables().stream()
        .map(
            v ->
                "["
                    + v.name()
                    + (v.parents().isEmpty() ? "" : "|")
                    + String.join(":", v.parents())
                    + "]")
        .collect(Collectors.joining());
  }

  private static double inBatch(Object... arguments) throws IOException {
    String line =
        Arrays.stream(arguments)
            .map(word -> "\"" + word + "\"")
            .collect(Collectors.joining(",", "[", "]\n"));
    Process process = new ProcessBuilder(Workspace.LAUNCHER, "batch").start();
    double[] seconds = new double[CALLS];
    try (Writer commands = process.outputWriter(StandardCharsets.UTF_8);
        BufferedReader answers = process.inputReader(StandardCharsets.UTF_8)) {
      for (int call = 0; call < CALLS; call++) {
        long start = System.nanoTime();
        commands.append(line).flush();
        String answer = String.valueOf(answers.readLine());
        seconds[call] = (System.nanoTime() - start) / 1e9;
        if (!answer.matches("\\{\"status\": ?0,.*")) {
          throw new IOException("the batch answered " + answer);
        }
      }
    }
    Arrays.sort(seconds, CALLS / 2, CALLS);
    return seconds[CALLS * 3 / 4];
  }
}
