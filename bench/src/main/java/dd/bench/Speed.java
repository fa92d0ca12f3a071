package dd.bench;

import dd.core.data.Sampler;
import dd.core.network.Network;
import dd.core.support.Text;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Whole processes, from reading the network to writing the result. */
final class Speed {
  private static final int RUNS = 5;

  private Speed() {}

  /** Runs ddnet and its peers in turn, so that all meet the same noise, and gives the medians. */
  static void againstWeka(Workspace work, Path folder, List<String> given) throws IOException {
    Map<String, Path> networks = Networks.in(folder);
    List<Peer> peers = Peer.installed(work);
    Markdown.header(
        Stream.concat(
                Stream.of("network", "cases", "ddnet", "Weka", "ddnet's speed over Weka's"),
                peers.stream().map(Peer::name))
            .toArray(String[]::new));
    for (String trial :
        given.isEmpty()
            ? networks.keySet().stream().map(name -> name + ":10000").toList()
            : given) {
      String name = trial.substring(0, trial.indexOf(':'));
      long size = Long.parseLong(trial.substring(name.length() + 1));
      Path network = Objects.requireNonNull(networks.get(name), "no network " + name);
      Path cases = work.sample(network, size, 1);
      work.ddnet("convert", network, "-o", work.file("net.xml"));
      Map<Peer, List<Workspace.Run>> others = new LinkedHashMap<>();
      for (Peer peer : peers) {
        work.ddnet("convert", network, "-o", work.file("net" + peer.extension()));
        others.put(peer, new ArrayList<>());
      }
      List<Workspace.Run> ours = new ArrayList<>();
      List<Workspace.Run> theirs = new ArrayList<>();
      for (int run = 0; run < RUNS; run++) {
        ours.add(work.ddnet("fit", network, cases, "-o", work.file("out.bif")));
        for (Map.Entry<Peer, List<Workspace.Run>> peer : others.entrySet()) {
          peer.getValue().add(peer.getKey().fit(work, cases));
        }
        theirs.add(
            work.run(
                "java",
                "-Dweka.packageManager.offline=true",
                "-cp",
                wekaPath(),
                WekaFit.class.getName(),
                work.file("net.xml"),
                cases,
                work.file("out.xml")));
      }
      Workspace.Run ddnet = Workspace.median(ours);
      Workspace.Run weka = Workspace.median(theirs);
      List<Object> cells =
          new ArrayList<>(
              List.of(
                  name,
                  Text.number((double) size),
                  ddnet,
                  weka,
                  Text.fixed(weka.seconds() / ddnet.seconds(), 2)));
      others.values().forEach(runs -> cells.add(Peer.describe(Workspace.median(runs))));
      Markdown.row(cells.toArray());
    }
  }

  /** Weka gets only the jars that it needs, so that it does not pay for opening the others. */
  private static String wekaPath() {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(entry -> entry.endsWith("classes") || entry.matches(".*(weka-stable|bounce)-[^/]*"))
        .collect(Collectors.joining(File.pathSeparator));
  }

  static void memory(Workspace work, Path network) throws IOException {
    Markdown.header("cases", "file", "ddnet");
    for (long size : new long[] {1_000_000, 10_000_000}) {
      Path cases = work.sample(network, size, 1);
      Markdown.row(
          Text.number((double) size),
          Text.number(Math.rint(Files.size(cases) / 1e6)) + " MB",
          work.ddnet("fit", network, cases, "-o", work.file("out.bif")));
    }
  }

  /**
   * Asks of random targets, given five states of a sampled case, and gives the slowest of each
   * kind.
   */
  static void queries(Workspace work, List<String> files) throws IOException {
    Markdown.header("network", "slowest of 10", "with a fit to 1,000 cases and error bars");
    for (String file : files) {
      Network network = Networks.read(Path.of(file));
      Path cases = work.sample(Path.of(file), 1_000, 1);
      double[] slowest = new double[2];
      for (int seed = 0; seed < 10; seed++) {
        int[] states = Sampler.of(network, seed).next();
        int[] chosen =
            new SplittableRandom(seed)
                .ints(0, network.size())
                .distinct()
                .limit(Math.min(6, network.size()))
                .toArray();
        List<String> words =
            new ArrayList<>(List.of("query", file, "--target", network.variable(chosen[0]).name()));
        Arrays.stream(chosen)
            .skip(1)
            .forEach(
                v ->
                    words.add(
                        "--given="
                            + network.variable(v).name()
                            + "="
                            + network.variable(v).states().get(states[v])));
        slowest[0] = Math.max(slowest[0], work.ddnet(words.toArray()).seconds());
        words.add(2, cases.toString());
        slowest[1] = Math.max(slowest[1], work.ddnet(words.toArray()).seconds());
      }
      Markdown.row(
          Networks.name(Path.of(file)),
          Text.fixed(slowest[0], 2) + " s",
          Text.fixed(slowest[1], 2) + " s");
    }
  }
}
