package dd.bench;

import dd.core.Progress;
import dd.core.data.Sampler;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.core.support.Text;
import dd.fit.Fitter;
import dd.fit.Method;
import dd.fit.analysis.Truth;
import dd.io.Documents;
import dd.io.NetworkFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The default fit of one very large table, whose truth is a logistic model with noise in each row.
 */
final class LargeTables {
  private LargeTables() {}

  static void run(Workspace work) throws IOException {
    Markdown.header("parents", "rows", "cases", "ddnet", "KL over BDeu(1)'s");
    trial(work, 14, 2, 2, 8_192);
    trial(work, 18, 2, 2, 131_072);
    trial(work, 3, 60, 3, 100_000);
  }

  private static void trial(Workspace work, int parents, int parentStates, int states, int size)
      throws IOException {
    Network truth = network(parents, parentStates, states);
    Path structure = work.file("structure.json");
    Path cases = work.file("cases.csv");
    NetworkFormat.JSON.content(Network.of("", truth.variables()), warning -> {}).save(structure);
    Documents.sample(Sampler.of(truth, 1), size, Progress.NONE).save(cases);
    List<Workspace.Run> runs = new ArrayList<>();
    for (int run = 0; run < 3; run++) {
      runs.add(work.ddnet("fit", structure, cases, "-o", work.file("auto.bif")));
    }
    Network bdeu = Fitter.of(Method.BDEU).fit(Sampler.of(truth, 1).next(size)).network();
    Truth known = Truth.of(truth);
    double ratio =
        known.distance(Networks.read(work.file("auto.bif"))).divergence()
            / known.distance(bdeu).divergence();
    Markdown.row(
        parents + " of " + parentStates + " states",
        Text.number(truth.shape(parents).rows()),
        Text.number(size),
        Workspace.median(runs),
        ratio);
  }

  private static Network network(int parents, int parentStates, int states) {
    List<Variable> variables = new ArrayList<>();
    List<Table> tables = new ArrayList<>();
    for (int w = 0; w < parents; w++) {
      variables.add(Variable.of("P" + w, names(parentStates), List.of()));
      tables.add(
          Table.of(
              Shape.of(parentStates),
              DoubleStream.generate(() -> 1.0 / parentStates).limit(parentStates).toArray()));
    }
    variables.add(Variable.of("X", names(states), variables.stream().map(Variable::name).toList()));
    Network network = Network.of("large", variables);
    tables.add(logistic(network.shape(parents)));
    return network.withTables(tables);
  }

  private static Table logistic(Shape shape) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] effects = new double[shape.parents()][];
    Arrays.setAll(
        effects,
        w ->
            DoubleStream.generate(() -> random.nextGaussian() / Math.sqrt(w + 1.0))
                .limit((long) shape.parentStates(w) * shape.states())
                .toArray());
    double[] cells = new double[shape.cells()];
    for (int row = 0; row < shape.rows(); row++) {
      double[] odds = new double[shape.states()];
      for (int x = 0; x < odds.length; x++) {
        double logit = 0.3 * random.nextGaussian();
        for (int w = 0; w < effects.length; w++) {
          logit += effects[w][shape.parentState(row, w) * odds.length + x];
        }
        odds[x] = Math.exp(logit);
      }
      double sum = Arrays.stream(odds).sum();
      for (int x = 0; x < odds.length; x++) {
        cells[shape.cell(row, x)] = odds[x] / sum;
      }
    }
    return Table.of(shape, cells);
  }

  private static List<String> names(int size) {
    return IntStream.range(0, size).mapToObj(x -> "s" + x).toList();
  }
}
