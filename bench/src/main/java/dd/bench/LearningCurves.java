package dd.bench;

import dd.core.data.Cases;
import dd.core.data.Counter;
import dd.core.data.Counts;
import dd.core.network.Network;
import dd.core.support.Text;
import dd.fit.Fitter;
import dd.fit.Method;
import dd.io.DataReader;
import dd.io.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** What the default's accuracy is worth in cases: held-out log-loss against the number fitted. */
final class LearningCurves {
  static final int[] SIZES = {25, 50, 100, 200, 400, 800};
  private static final int MOST = SIZES[SIZES.length - 1];
  private static final int FEWEST_HELD_OUT = 50;
  private static final int SHUFFLES = 10;
  private static final List<String> CURVES = List.of("ddnet", "best usual prior", "BDeu");

  /** For each curve, the fitters of which the best counts, in hindsight. */
  private static final List<List<Fitter>> FITTERS =
      List.of(
          List.of(Fitter.auto()),
          List.of(bdeu(1), bdeu(5), bdeu(10), Fitter.of(Method.K2)),
          List.of(bdeu(1)));

  private LearningCurves() {}

  private static Fitter bdeu(double ess) {
    return Fitter.of(Method.BDEU).withEss(ess);
  }

  /** Takes every data set that is large enough for the whole curve. */
  static void run(Path folder, Path drawing) throws IOException {
    Markdown.header("data", "cases of the best usual prior that match 100", "of BDeu");
    List<double[][]> all = new ArrayList<>();
    for (Map.Entry<String, Path> file : Networks.in(folder).entrySet()) {
      Cases cases =
          DataReader.of(List.of(Source.of(folder.resolve(file.getKey() + ".csv"))), warning -> {})
              .cases(Networks.read(file.getValue()));
      if (cases.size() >= MOST + FEWEST_HELD_OUT) {
        double[][] curves =
            FITTERS.stream().map(fitters -> curve(fitters, cases)).toArray(double[][]::new);
        all.add(curves);
        Markdown.row(file.getKey(), match(curves, 1), match(curves, 2));
      }
    }
    double[][] mean = new double[CURVES.size()][SIZES.length];
    for (int c = 0; c < mean.length; c++) {
      int curve = c;
      Arrays.setAll(
          mean[c],
          s ->
              Math.exp(
                  all.stream()
                      .mapToDouble(one -> Math.log(one[curve][s]))
                      .average()
                      .orElseThrow()));
    }
    Markdown.row("the geometric mean of the curves", match(mean, 1), match(mean, 2));
    Files.writeString(drawing, CurvePlot.svg(CURVES, SIZES, mean));
  }

  private static double[] curve(List<Fitter> fitters, Cases cases) {
    return Arrays.stream(SIZES)
        .mapToDouble(
            size ->
                fitters.stream()
                    .mapToDouble(fitter -> loss(fitter, cases, size))
                    .min()
                    .orElseThrow())
        .toArray();
  }

  /** Every size and fitter meets the same shuffles, and is scored on the cases after the most. */
  private static double loss(Fitter fitter, Cases cases, int size) {
    double sum = 0;
    for (int shuffle = 0; shuffle < SHUFFLES; shuffle++) {
      List<Integer> order = new ArrayList<>(IntStream.range(0, cases.size()).boxed().toList());
      Collections.shuffle(order, new Random(shuffle));
      Network fitted = fitter.fit(count(cases, order.subList(0, size))).network();
      Counts held = count(cases, order.subList(MOST, order.size()));
      for (int v = 0; v < fitted.size(); v++) {
        double[] counts = held.table(v).toArray();
        double[] theta = fitted.table(v).toArray();
        for (int cell = 0; cell < counts.length; cell++) {
          sum -= counts[cell] * Math.log(theta[cell]) / held.cases();
        }
      }
    }
    return sum / SHUFFLES;
  }

  private static Counts count(Cases cases, List<Integer> chosen) {
    Counter counter = Counter.of(cases.network());
    chosen.forEach(i -> counter.add(cases.states(i), cases.weight(i)));
    return counter.counts();
  }

  /** Returns where a curve falls to the first one's loss at 100 cases, on a log scale of cases. */
  private static String match(double[][] curves, int other) {
    double goal = curves[0][Arrays.binarySearch(SIZES, 100)];
    double[] losses = curves[other];
    for (int s = 1; s < SIZES.length; s++) {
      if (losses[s] <= goal) {
        double share = (losses[s - 1] - goal) / (losses[s - 1] - losses[s]);
        return Text.fixed(SIZES[s - 1] * Math.pow((double) SIZES[s] / SIZES[s - 1], share), 0);
      }
    }
    return "over " + MOST;
  }
}
