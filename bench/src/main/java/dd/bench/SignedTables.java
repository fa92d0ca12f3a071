package dd.bench;

import dd.core.data.Counts;
import dd.core.data.Sampler;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Signs;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.core.support.Text;
import dd.fit.Fitter;
import dd.fit.analysis.Truth;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** What stating the true signs gains, and what it costs on a large table. */
final class SignedTables {
  private static final double ROUNDING = 1e-9;

  private SignedTables() {}

  static void run(Workspace work, Path folder) throws IOException {
    gain(folder);
    System.out.println();
    time(work);
  }

  private static void gain(Path folder) throws IOException {
    Markdown.header(
        "cases",
        "networks",
        "signs",
        "broken by the free fit",
        "KL with signs over without",
        "worst network");
    for (int size : new int[] {100, 1_000}) {
      List<Double> ratios = new ArrayList<>();
      int stated = 0;
      long broken = 0;
      for (Path file : Networks.in(folder).values()) {
        Network truth = Networks.read(file);
        Signs signs = trueSigns(truth);
        if (!signs.list().isEmpty()) {
          Counts counts = Sampler.of(truth, size).next(size).count();
          Network free = Fitter.auto().fit(counts).network();
          Network signed = Fitter.auto().withSigns(signs).fit(counts).network();
          Truth known = Truth.of(truth);
          ratios.add(known.distance(signed).divergence() / known.distance(free).divergence());
          stated += signs.list().size();
          broken +=
              signs.list().stream()
                  .filter(sign -> !holds(free, sign.parent(), sign.child(), sign.raises()))
                  .count();
        }
      }
      Markdown.row(
          Text.number(size),
          ratios.size(),
          Text.number(stated),
          Text.number((double) broken),
          Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow()),
          Collections.max(ratios));
    }
  }

  /** Returns each sign that holds, and whose opposite does not, with the states as declared. */
  private static Signs trueSigns(Network truth) {
    Signs signs = Signs.NONE;
    for (Variable child : truth.variables()) {
      for (String parent : child.parents()) {
        boolean raises = holds(truth, parent, child.name(), true);
        if (raises != holds(truth, parent, child.name(), false)) {
          signs =
              (raises ? signs.raising(parent, child.name()) : signs.lowering(parent, child.name()))
                  .withOrder(parent, truth.variable(truth.indexOf(parent)).states())
                  .withOrder(child.name(), child.states());
        }
      }
    }
    return signs;
  }

  private static boolean holds(Network network, String parent, String child, boolean raises) {
    Table table = network.table(network.indexOf(child));
    Shape shape = table.shape();
    int w = network.variable(network.indexOf(child)).parents().indexOf(parent);
    int stride =
        IntStream.range(w + 1, shape.parents()).map(shape::parentStates).reduce(1, (a, b) -> a * b);
    for (int row = 0; row < shape.rows(); row++) {
      double rise = 0;
      for (int x = shape.states() - 1; x > 0 && shape.parentState(row, w) > 0; x--) {
        rise += table.probability(row, x) - table.probability(row - stride, x);
        if ((raises ? rise : -rise) < -ROUNDING) {
          return false;
        }
      }
    }
    return true;
  }

  /** The variable's chance of each step up rises with the sum of its three parents. */
  private static void time(Workspace work) throws IOException {
    Path network = Files.writeString(work.file("signed.txt"), "[A][B][C][X|A:B:C]");
    Markdown.header("4,096 rows, three signs: states", "cases", "ddnet");
    for (int states : new int[] {2, 4}) {
      for (int size : new int[] {1_000, 20_000}) {
        SplittableRandom random = new SplittableRandom(size);
        List<String> lines = new ArrayList<>(List.of("A,B,C,X"));
        for (int i = 0; i < size; i++) {
          int[] parents = random.ints(3, 0, 16).toArray();
          double chance = (Arrays.stream(parents).sum() + 2) / 49.0;
          long x = random.doubles(states - 1L).filter(u -> u < chance).count();
          lines.add(parents[0] + "," + parents[1] + "," + parents[2] + "," + x);
        }
        Path cases = Files.write(work.file("signed.csv"), lines);
        List<Workspace.Run> runs = new ArrayList<>();
        for (int run = 0; run < 3; run++) {
          runs.add(
              work.ddnet(
                  "fit",
                  network,
                  cases,
                  "--raises=A:X",
                  "--raises=B:X",
                  "--raises=C:X",
                  "-o",
                  work.file("out.bif")));
        }
        Markdown.row(states, Text.number(size), Workspace.median(runs));
      }
    }
  }
}
