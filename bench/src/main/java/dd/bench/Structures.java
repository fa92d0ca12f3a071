package dd.bench;

import dd.core.data.Cases;
import dd.core.data.Sampler;
import dd.core.inference.Interval;
import dd.core.network.Network;
import dd.core.network.Variable;
import dd.core.support.Text;
import dd.fit.Fitter;
import dd.fit.Method;
import dd.fit.analysis.Queries;
import dd.fit.structure.Learner;
import dd.io.DataReader;
import dd.io.NetworkFiles;
import dd.io.Source;
import dd.prior.result.FittedNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Learned arcs against those of bnlearn's {@code hc}, which needs Rscript with bnlearn. */
final class Structures {
  private static final String HC = System.getProperty("ddnet.root") + "/bench/clients/hc.R";
  private static final int MOST_VARIABLES = 80;
  private static final int QUESTIONS = 20;

  /** Cases to learn from and to test on, and their true network if that is known. */
  private record Trial(Cases training, Cases test, @Nullable Network truth) {
    /** Returns the log-loss, less that of the truth. */
    double loss(Network fitted) {
      return logLoss(fitted) - (truth == null ? 0 : logLoss(truth));
    }

    private double logLoss(Network network) {
      double sum = 0;
      for (int v = 0; v < network.size(); v++) {
        double[] cells = network.table(v).toArray();
        for (int i = 0; i < test.size(); i++) {
          sum -= Math.log(cells[network.cell(v, test.states(i))]);
        }
      }
      return sum / test.size();
    }
  }

  private Structures() {}

  /** Times both whole processes in turn, and gives the medians. */
  static void speed(Workspace work, Path folder, List<String> trials) throws IOException {
    Markdown.header("network", "variables", "cases", "ddnet learn", "hc", "ddnet's time over hc's");
    for (String trial : trials) {
      String[] parts = trial.split(":", 2);
      Path network =
          Objects.requireNonNull(Networks.in(folder).get(parts[0]), "no network " + parts[0]);
      Path cases = work.sample(network, Long.parseLong(parts[1]), 1);
      List<Workspace.Run> ours = new ArrayList<>();
      List<Workspace.Run> theirs = new ArrayList<>();
      while (ours.isEmpty() || (ours.size() < 5 && ours.get(0).seconds() < 10)) {
        ours.add(work.ddnet("learn", cases, "-o", work.file("out.bif")));
        theirs.add(work.run("Rscript", HC, cases));
      }
      Workspace.Run ddnet = Workspace.median(ours);
      Workspace.Run hc = Workspace.median(theirs);
      Markdown.row(
          parts[0],
          Networks.read(network).size(),
          Text.number(Double.parseDouble(parts[1])),
          ddnet,
          hc,
          Text.fixed(ddnet.seconds() / hc.seconds(), 2));
    }
  }

  /** Takes a network that has a NAME.csv as real data, and samples any other. */
  static void accuracy(Workspace work, List<String> folders) throws IOException {
    Markdown.header(
        "folder, cases",
        "trials",
        "learn",
        "hc, then auto",
        "links found",
        "false",
        "coverage",
        "with the true arcs");
    for (String folder : folders) {
      Map<String, List<Trial>> trials = new TreeMap<>();
      for (Map.Entry<String, Path> file : Networks.in(Path.of(folder)).entrySet()) {
        Path data = Path.of(folder, file.getKey() + ".csv");
        if (Files.exists(data)) {
          trials
              .computeIfAbsent("half", key -> new ArrayList<>())
              .add(halves(file.getValue(), data));
          continue;
        }
        Network truth = Networks.read(file.getValue());
        for (int size : truth.size() > MOST_VARIABLES ? List.<Integer>of() : List.of(100, 1_000)) {
          Sampler sampler = Sampler.of(truth, size);
          trials
              .computeIfAbsent("" + size, key -> new ArrayList<>())
              .add(new Trial(plain(sampler.next(size)), plain(sampler.next(20_000)), truth));
        }
      }
      for (Map.Entry<String, List<Trial>> some : trials.entrySet()) {
        compare(work, Path.of(folder).getFileName() + ", " + some.getKey(), some.getValue());
      }
    }
  }

  private static Network withParents(Network network, Function<String, List<String>> parents) {
    return Network.of(
        "",
        network.variables().stream()
            .map(v -> v.withParents(parents.apply(v.name()), List.of()))
            .toList());
  }

  private static Cases plain(Cases cases) {
    return cases.withArcsOf(withParents(cases.network(), name -> List.of()));
  }

  /** Learns from half of the cases, or 500. A gap is a state, since hc takes none. */
  private static Trial halves(Path structure, Path data) {
    Cases all =
        DataReader.of(List.of(Source.of(data)), warning -> {})
            .cases(NetworkFiles.readStructure(Source.of(structure), warning -> {}));
    List<int[]> lines =
        new ArrayList<>(IntStream.range(0, all.size()).mapToObj(all::states).toList());
    List<Variable> variables = new ArrayList<>();
    for (Variable variable : all.network().variables()) {
      int v = variables.size();
      List<Integer> seen = lines.stream().map(line -> line[v]).distinct().sorted().toList();
      lines.forEach(line -> line[v] = seen.indexOf(line[v]));
      variables.add(
          Variable.of(variable.name(), seen.stream().map(x -> "s" + x).toList(), List.of()));
    }
    Collections.shuffle(lines, new Random(1));
    Cases.Builder training = Cases.builder(Network.of("", variables));
    Cases.Builder test = Cases.builder(Network.of("", variables));
    for (int i = 0; i < lines.size(); i++) {
      (i < Math.min(500, lines.size() / 2) ? training : test).add(lines.get(i), 1);
    }
    return new Trial(training.build(), test.build(), null);
  }

  private static void compare(Workspace work, String label, List<Trial> trials) throws IOException {
    List<Cases> theirs = hc(work, trials);
    double[] sums = new double[6];
    for (int t = 0; t < trials.size(); t++) {
      Trial trial = trials.get(t);
      FittedNetwork ours = Fitter.auto().fit(Learner.of().learn(trial.training));
      double usual = trial.loss(Fitter.of(Method.BDEU).fit(theirs.get(t)).network());
      sums[0] += Math.log(trial.loss(ours.network()) / usual);
      sums[1] += Math.log(trial.loss(Fitter.auto().fit(theirs.get(t)).network()) / usual);
      Network truth = trial.truth;
      if (truth != null) {
        Set<Set<String>> real = links(truth);
        double found = (double) links(ours.network()).stream().filter(real::contains).count();
        sums[2] += found / real.size();
        sums[3] += (links(ours.network()).size() - found) / real.size();
        sums[4] += coverage(ours, truth);
        sums[5] += coverage(Fitter.auto().fit(trial.training.withArcsOf(truth)), truth);
      }
    }
    List<Object> row = new ArrayList<>(List.of(label, trials.size()));
    for (int i = 0; i < sums.length; i++) {
      double mean = sums[i] / trials.size();
      row.add(
          i < 2
              ? Text.fixed(Math.exp(mean), 2)
              : trials.get(0).truth == null ? "" : Text.fixed(mean, 2));
    }
    Markdown.row(row.toArray());
  }

  /** Returns each trial's cases under the arcs that one R process finds for them. */
  private static List<Cases> hc(Workspace work, List<Trial> trials) throws IOException {
    List<Object> arguments = new ArrayList<>(List.of(HC));
    for (Trial trial : trials) {
      Cases cases = trial.training;
      List<String> lines =
          new ArrayList<>(List.of(joined(IntStream.range(0, cases.network().size()))));
      IntStream.range(0, cases.size())
          .forEach(i -> lines.add(joined(Arrays.stream(cases.states(i)))));
      arguments.add(Files.write(work.file(arguments.size() + ".csv"), lines));
    }
    work.run("Rscript", arguments.toArray());
    List<Cases> found = new ArrayList<>();
    for (Trial trial : trials) {
      Network network = trial.training.network();
      List<String> arcs = Files.readAllLines(work.file((found.size() + 1) + ".csv.arcs.csv"));
      Function<String, List<String>> parents =
          name ->
              IntStream.range(0, network.size())
                  .filter(u -> arcs.contains(u + "," + network.indexOf(name)))
                  .mapToObj(u -> network.variable(u).name())
                  .toList();
      found.add(trial.training.withArcsOf(withParents(network, parents)));
    }
    return found;
  }

  private static String joined(IntStream numbers) {
    return numbers.mapToObj(Integer::toString).collect(Collectors.joining(","));
  }

  private static Set<Set<String>> links(Network network) {
    return network.variables().stream()
        .flatMap(v -> v.parents().stream().map(parent -> Set.of(parent, v.name())))
        .collect(Collectors.toSet());
  }

  /** Asks for 90% intervals of a random state, given two other states of a sampled case. */
  private static double coverage(FittedNetwork fit, Network truth) {
    SplittableRandom random = new SplittableRandom(1);
    Sampler sampler = Sampler.of(truth, 1);
    Queries queries = Queries.of(fit);
    double covered = 0;
    for (int i = 0; i < QUESTIONS; i++) {
      int[] line = sampler.next();
      int[] chosen =
          random.ints(0, truth.size()).distinct().limit(Math.min(3, truth.size())).toArray();
      Map<String, String> given = new TreeMap<>();
      Arrays.stream(chosen)
          .skip(1)
          .forEach(
              v -> given.put(truth.variable(v).name(), truth.variable(v).states().get(line[v])));
      String target = truth.variable(chosen[0]).name();
      int state = random.nextInt(truth.shape(chosen[0]).states());
      double p = Queries.answer(truth, target, given).probabilities().get(state);
      Interval interval = queries.ask(target, given, 0.9).intervals().get(state);
      covered += interval.lower() <= p && p <= interval.upper() ? 1 : 0;
    }
    return covered / QUESTIONS;
  }
}
