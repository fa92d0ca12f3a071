package dd.app.view;

import dd.core.support.Text;
import dd.fit.Method;
import dd.fit.analysis.Comparison;
import dd.fit.analysis.Truth;
import dd.io.Content;
import dd.prior.Pi;
import dd.prior.result.MseRatios;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Comparisons and MSE ratios for reading. */
public final class AnalysisView {
  private AnalysisView() {}

  /** Returns the held-out scores, the best first. */
  public static Content scores(List<Comparison.Score> scores, int folds, Console console) {
    List<Comparison.Score> ranked =
        scores.stream()
            .sorted(Comparator.comparingDouble(score -> score.logLoss().value()))
            .toList();
    List<String> header =
        List.of("method", "log-loss", "s.e.", "behind best", "s.e.", "error rate", "s.e.");
    boolean rates = ranked.get(0).errorRate().isPresent();
    return out -> {
      out.write(
          console.heading(
              "Held-out log-loss per case, in nats, over " + folds + " folds (lower is better)"));
      new TextTable(
              header.subList(0, rates ? 7 : 5),
              1,
              ranked.size(),
              i -> {
                Comparison.Score score = ranked.get(i);
                List<String> cells = new ArrayList<>(List.of(score.method().toString()));
                Stream.concat(
                        Stream.of(score.logLoss(), score.behindBest()), score.errorRate().stream())
                    .forEach(
                        mean ->
                            cells.addAll(
                                List.of(figure(mean.value(), 4), figure(mean.standardError(), 4))));
                return cells;
              })
          .write(out);
      out.write("A gap of over twice its standard error (s.e.) is unlikely to be chance.\n");
      if (ranked.stream().anyMatch(score -> Double.isInfinite(score.logLoss().value()))) {
        out.write("inf: the method gave probability 0 to a held-out case.\n");
      }
    };
  }

  /** Returns each method's distance from the true network, the nearest first. */
  public static Content distances(Map<Method, Truth.Distance> distances, Console console) {
    List<Map.Entry<Method, Truth.Distance>> ranked =
        distances.entrySet().stream()
            .sorted(Comparator.comparingDouble(entry -> entry.getValue().divergence()))
            .toList();
    return out -> {
      out.write(
          console.heading("Distance from the true network, fitted to all cases (lower is better)"));
      new TextTable(
              List.of("method", "KL divergence", "squared error"),
              1,
              ranked.size(),
              i ->
                  List.of(
                      ranked.get(i).getKey().toString(),
                      figure(ranked.get(i).getValue().divergence(), 6),
                      figure(ranked.get(i).getValue().squaredError(), 6)))
          .write(out);
    };
  }

  static String figure(double value, int decimals) {
    return Double.isNaN(value)
        ? "-"
        : Double.isInfinite(value) ? "inf" : Text.fixed(value, decimals);
  }

  /** Returns the MSE ratios of some selected π, of which the last has the smallest worst ratio. */
  public static Content ratios(List<MseRatios> panels, String design, Console console) {
    List<Pi> truths = panels.get(0).truths();
    MseRatios best = panels.get(panels.size() - 1);
    List<String> header = new ArrayList<>(List.of("true pi"));
    panels.forEach(panel -> header.add(panel.selected().toString().replace(" ", "")));
    return out -> {
      out.write(console.heading("MSE under a selected pi, over the least MSE under the true pi"));
      out.write(Console.wrap(design, "  ") + "\n\n");
      new TextTable(
              header,
              1,
              truths.size() + 1,
              t -> {
                List<String> cells =
                    new ArrayList<>(
                        List.of(t < truths.size() ? truths.get(t).toString() : "worst"));
                panels.forEach(
                    panel ->
                        cells.add(
                            Text.fixed(
                                t < truths.size() ? panel.ratios().get(t) : panel.worst(), 2)));
                return cells;
              })
          .write(out);
      out.write(
          "\n"
              + Console.wrap(
                  "The smallest worst ratio is "
                      + Text.fixed(best.worst(), 2)
                      + ", by selecting pi = "
                      + best.selected()
                      + "; its worst case is a true pi of "
                      + best.worstTruth()
                      + ".",
                  "")
              + "\n");
    };
  }
}
