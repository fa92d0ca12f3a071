package dd.io.report;

import dd.core.network.Table;
import dd.prior.ExpertPrior;
import dd.prior.result.FittedTable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A table as an expert wrote it, and as the data left it. */
record Revision(Table expert, FittedTable updated) {
  /** A smaller change would not show in the page's digits. */
  private static final double LEAST_CHANGE = 0.0005;

  /** A fit may put less than this in place of an expert's zero on which a case fell. */
  private static final double AS_GOOD_AS_ZERO = 2e-9;

  /**
   * Later parts of a prior may hold the expert's table at another level; the first is the original.
   */
  static Optional<Revision> of(FittedTable table) {
    return table
        .prior()
        .linear()
        .map(stated -> stated.parts().get(0).prior())
        .filter(ExpertPrior.class::isInstance)
        .map(prior -> new Revision(((ExpertPrior) prior).means(), table));
  }

  /** Returns a row as the expert wrote it. */
  double[] written(int row) {
    return IntStream.range(0, expert.shape().states())
        .mapToDouble(
            x ->
                updated.counts().count(row, x) > 0 && expert.probability(row, x) < AS_GOOD_AS_ZERO
                    ? 0
                    : expert.probability(row, x))
        .toArray();
  }

  /** Returns the rows with the largest change in any state, the largest first. */
  List<Integer> largest(int most) {
    double[] changes =
        IntStream.range(0, expert.shape().rows()).mapToDouble(this::change).toArray();
    return IntStream.range(0, changes.length)
        .filter(row -> changes[row] >= LEAST_CHANGE)
        .boxed()
        .sorted(Comparator.comparingDouble(row -> -changes[row]))
        .limit(most)
        .toList();
  }

  private double change(int row) {
    return IntStream.range(0, expert.shape().states())
        .mapToDouble(
            x -> Math.abs(updated.table().probability(row, x) - expert.probability(row, x)))
        .max()
        .orElseThrow();
  }
}
