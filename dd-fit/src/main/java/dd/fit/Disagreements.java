package dd.fit;

import dd.core.support.Parallel;
import dd.fit.posterior.TablePosterior;
import dd.prior.result.Disagreement;
import dd.prior.result.FittedTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds the rows that disagree most. Confirming one fits two models to its table, so no more tables
 * are tried than need be.
 */
final class Disagreements {
  private Disagreements() {}

  /** Returns at most so many, each with its table's index, the strongest first. */
  static List<Map.Entry<Integer, Disagreement>> strongest(
      List<FittedTable> tables, int most, int threads) {
    double[] bounds =
        tables.stream()
            .mapToDouble(
                table -> table instanceof TablePosterior known ? known.mostDisagreement() : 0)
            .toArray();
    List<Integer> order =
        IntStream.range(0, bounds.length)
            .filter(v -> bounds[v] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(v -> -bounds[v]))
            .toList();
    List<Map.Entry<Integer, Disagreement>> found = new ArrayList<>();
    for (int first = 0; first < order.size(); first += threads) {
      if (found.size() >= most
          && found.get(most - 1).getValue().logOdds() > bounds[order.get(first)]) {
        break;
      }
      List<Integer> next = order.subList(first, Math.min(order.size(), first + threads));
      Parallel.map(
              threads,
              next.size(),
              i ->
                  tables.get(next.get(i)).disagreements().stream()
                      .map(row -> Map.entry(next.get(i), row))
                      .toList())
          .forEach(found::addAll);
      found.sort(
          Comparator.<Map.Entry<Integer, Disagreement>>comparingDouble(
                  entry -> -entry.getValue().logOdds())
              .thenComparing(Map.Entry::getKey));
    }
    return found.subList(0, Math.min(most, found.size()));
  }
}
