package dd.bench;

import dd.core.network.Network;
import dd.core.support.Text;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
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
    Network structure = Networks.read(network);
    String model = modelString(structure);
    Markdown.header(
        "cases", "fresh process", "in a batch", "from Python", "pyAgrum", "from R", "bn.fit");
    for (int size : new int[] {1_000, 100_000}) {
      Path cases = work.sample(network, size, 1);
      Object[] fit = {"fit", network, cases, "-o", work.file("out.bif")};
      double fresh = fresh(work, fit);
      double batch = inBatch(fit);
      double[] python = client(work, "Python", model, cases);
      double[] r = client(work, "R", model, cases);
      Markdown.row(
          Text.number(size),
          time(fresh),
          cell(batch, fresh),
          cell(python[0], fresh),
          time(python[1]),
          cell(r[0], fresh),
          time(r[1]));
    }
    System.out.println();
    kept(work, network, model, structure.variable(structure.size() - 1).name());
  }

  /** A model of 1,000 cases answers a query with five findings, and predicts 100,000 cases. */
  private static void kept(Workspace work, Path network, String model, String target)
      throws IOException {
    Path unseen = Files.move(work.sample(network, 100_000, 2), work.file("new.csv"));
    Path cases = work.sample(network, 1_000, 1);
    Path saved = work.file("fit.json");
    work.ddnet("fit", network, cases, "-o", saved);
    double command =
        fresh(work, "predict", saved, unseen, "--target", target, "-o", work.file("out.csv"));
    Markdown.header("from", "fit", "query", "over the fit", "predictions", "over `ddnet predict`");
    for (String language : List.of("Python", "R")) {
      double[] seconds = client(work, language, model, cases, unseen, target);
      Markdown.row(
          language,
          time(seconds[0]),
          time(seconds[1]),
          Text.fixed(seconds[1] / seconds[0], 2),
          time(seconds[2]),
          Text.fixed(seconds[2] / command, 2));
    }
  }

  private static double fresh(Workspace work, Object... arguments) throws IOException {
    List<Workspace.Run> runs = new ArrayList<>();
    for (int run = 0; run < 9; run++) {
      runs.add(work.ddnet(arguments));
    }
    return Workspace.median(runs).seconds();
  }

  /** Returns the seconds that a language's script prints. */
  private static double[] client(Workspace work, String language, Object... arguments)
      throws IOException {
    Path root = Path.of(System.getProperty("ddnet.root"));
    List<Object> words = new ArrayList<>(List.of("DDNET=" + Workspace.LAUNCHER));
    words.addAll(
        language.equals("R")
            ? List.of(
                "Rscript",
                root.resolve("bench/clients/calls.R"),
                root.resolve("examples/r/ddnet.R"))
            : List.of(
                "PYTHONPATH=" + root.resolve("clients/python/src"),
                Objects.toString(System.getenv("PYTHON"), "python3"),
                root.resolve("bench/clients/calls.py")));
    words.addAll(List.of(arguments));
    return Arrays.stream(work.run("env", words.toArray()).output().strip().split(" ", -1))
        .mapToDouble(word -> Double.parseDouble(word.replace("nan", "NaN")))
        .toArray();
  }

  private static String time(double seconds) {
    return Double.isNaN(seconds) ? "not installed" : Text.fixed(seconds, 4) + " s";
  }

  private static String cell(double seconds, double fresh) {
    return time(seconds) + " (" + Text.fixed(fresh / seconds, 1) + "×)";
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
