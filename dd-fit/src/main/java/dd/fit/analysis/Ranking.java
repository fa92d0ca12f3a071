package dd.fit.analysis;

import dd.core.names.EqualCounts;
import dd.prior.result.Assessment;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Weighted cases in the order of the probability that they gave one state, with ties together. */
final class Ranking {
  private static final int ROC_STEPS = 100;
  private static final int CALIBRATION_BINS = 10;

  /** Probabilities that differ only in so many last bits differ by rounding, and are ties. */
  private static final int ROUNDING_BITS = 12;

  private final NavigableMap<Long, Tie> ties = new TreeMap<>();
  private double positives;
  private double negatives;

  /**
   * The weight of the cases that had the state and of the others, and the sum of their
   * probabilities.
   */
  private record Tie(double positives, double negatives, double expected) {
    Tie plus(Tie other) {
      return new Tie(
          positives + other.positives, negatives + other.negatives, expected + other.expected);
    }

    double cases() {
      return positives + negatives;
    }
  }

  void add(double probability, boolean positive, double weight) {
    ties.merge(
        key(probability),
        new Tie(positive ? weight : 0, positive ? 0 : weight, weight * probability),
        Tie::plus);
    positives += positive ? weight : 0;
    negatives += positive ? 0 : weight;
  }

  private static long key(double probability) {
    return (Double.doubleToLongBits(probability) + (1L << (ROUNDING_BITS - 1))) >> ROUNDING_BITS;
  }

  boolean hasPairs() {
    return pairs() > 0;
  }

  private double pairs() {
    return positives * negatives;
  }

  /**
   * Returns the share of pairs in the right order, over all folds, with DeLong's standard error.
   */
  static Assessment.Measure auc(List<Ranking> folds) {
    double pairs = folds.stream().mapToDouble(Ranking::pairs).sum();
    double auc = folds.stream().mapToDouble(Ranking::rightPairs).sum() / pairs;
    return new Assessment.Measure(
        auc,
        Math.sqrt(folds.stream().mapToDouble(fold -> fold.squaredInfluence(auc)).sum()) / pairs,
        0.5);
  }

  private double rightPairs() {
    double below = 0;
    double right = 0;
    for (Tie tie : ties.values()) {
      right += tie.positives * (below + tie.negatives / 2);
      below += tie.negatives;
    }
    return right;
  }

  /** How many more of a case's pairs are in order than the AUC would make. */
  interface Influence {
    double of(double probability, boolean positive);
  }

  Influence influence(double auc) {
    Map<Long, double[]> byTie = influences(auc);
    return (probability, positive) ->
        Objects.requireNonNull(byTie.get(key(probability)))[positive ? 0 : 1];
  }

  /** Returns by tie the influence of a positive case, and of a negative one. */
  private Map<Long, double[]> influences(double auc) {
    Map<Long, double[]> byTie = new LinkedHashMap<>();
    double below = 0;
    double above = positives;
    for (Map.Entry<Long, Tie> entry : ties.entrySet()) {
      Tie tie = entry.getValue();
      byTie.put(
          entry.getKey(),
          new double[] {
            below + tie.negatives / 2 - auc * negatives, above - tie.positives / 2 - auc * positives
          });
      below += tie.negatives;
      above -= tie.positives;
    }
    return byTie;
  }

  private double squaredInfluence(double auc) {
    double sum = 0;
    for (Map.Entry<Long, double[]> entry : influences(auc).entrySet()) {
      Tie tie = Objects.requireNonNull(ties.get(entry.getKey()));
      sum +=
          tie.positives * Math.pow(entry.getValue()[0], 2)
              + tie.negatives * Math.pow(entry.getValue()[1], 2);
    }
    return sum;
  }

  /** Returns the mean of the folds' curves, weighted as the AUC is. */
  static List<Double> roc(List<Ranking> folds) {
    double pairs = folds.stream().mapToDouble(Ranking::pairs).sum();
    return folds.isEmpty()
        ? List.of()
        : IntStream.rangeClosed(0, ROC_STEPS)
            .mapToObj(
                step ->
                    Math.min(
                        1,
                        folds.stream()
                                .mapToDouble(
                                    fold ->
                                        fold.negatives
                                            * fold.found(fold.negatives * step / ROC_STEPS))
                                .sum()
                            / pairs))
            .toList();
  }

  /**
   * Returns the positives that rank above so many of the negatives. Within a tie the curve is
   * straight.
   */
  private double found(double alarms) {
    double left = alarms;
    double found = 0;
    for (Tie tie : ties.descendingMap().values()) {
      if (tie.negatives > left) {
        return found + tie.positives * left / tie.negatives;
      }
      left -= tie.negatives;
      found += tie.positives;
    }
    return found;
  }

  /**
   * Bins of equal counts also part the cases of a rare state, which all have small probabilities.
   */
  List<Assessment.Bin> calibration(double widening) {
    List<Tie> sorted = List.copyOf(ties.values());
    List<Integer> ends =
        new ArrayList<>(
            EqualCounts.ends(sorted.stream().mapToDouble(Tie::cases).toArray(), CALIBRATION_BINS));
    ends.add(sorted.size() - 1);
    return IntStream.range(0, ends.size())
        .mapToObj(
            i ->
                sorted.subList(i == 0 ? 0 : ends.get(i - 1) + 1, ends.get(i) + 1).stream()
                    .reduce(Tie::plus)
                    .orElseThrow())
        .map(
            bin -> {
              double predicted = Math.min(1, bin.expected / bin.cases());
              return new Assessment.Bin(
                  bin.cases(),
                  predicted,
                  bin.positives / bin.cases(),
                  widening * Math.sqrt(predicted * (1 - predicted) / bin.cases()));
            })
        .toList();
  }
}
