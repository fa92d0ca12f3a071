package dd.io.cases.meaning;

import dd.core.names.EqualCounts;
import dd.io.text.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The weights of a column's numbers, for cutting bins of equal counts. Past a limit of different
 * numbers, neighbours share a bucket, in a way that does not depend on their order.
 */
final class Quantiles {
  private static final int MOST_BUCKETS = 20_000;

  private Map<Long, Bucket> buckets = new HashMap<>();

  /** How many low bits of a number are left out of its bucket's key. */
  private int coarseness;

  private static final class Bucket {
    double least;
    double most;
    double weight;

    Bucket(double value) {
      least = value;
      most = value;
    }

    Bucket add(double from, double to, double more) {
      least = Math.min(least, from);
      most = Math.max(most, to);
      weight += more;
      return this;
    }
  }

  void add(double value, double weight) {
    double finite = Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, value)) + 0.0;
    buckets.computeIfAbsent(key(finite), key -> new Bucket(finite)).add(finite, finite, weight);
    while (buckets.size() > MOST_BUCKETS) {
      coarseness++;
      Map<Long, Bucket> joined = new HashMap<>();
      buckets
          .values()
          .forEach(
              bucket ->
                  joined.merge(
                      key(bucket.least), bucket, (a, b) -> a.add(b.least, b.most, b.weight)));
      buckets = joined;
    }
  }

  private long key(double value) {
    return Double.doubleToLongBits(value) >> coarseness;
  }

  /** Returns the number of different values, up to the limit. */
  int size() {
    return buckets.size();
  }

  /**
   * Returns the cuts that come nearest to equal counts. Ties can leave fewer bins than were asked
   * for.
   */
  List<Double> cuts(int bins) {
    List<Bucket> sorted =
        buckets.values().stream()
            .sorted(Comparator.comparingDouble(bucket -> bucket.least))
            .toList();
    return EqualCounts.ends(sorted.stream().mapToDouble(bucket -> bucket.weight).toArray(), bins)
        .stream()
        .map(i -> roundest(sorted.get(i).most, sorted.get(i + 1).least))
        .toList();
  }

  /** Returns the number with the fewest digits from one value up to, but not at, the next. */
  private static double roundest(double from, double below) {
    if (from <= 0 && below > 0) {
      return 0;
    }
    for (int digits = 1; digits < 17; digits++) {
      double rounded =
          BigDecimal.valueOf(from)
              .round(new MathContext(digits, RoundingMode.CEILING))
              .doubleValue();
      if (rounded < below) {
        return rounded;
      }
    }
    return from;
  }

  /** Returns the names of bins that are cut at some rising points, and closed on the right. */
  static List<String> names(List<Double> cuts) {
    List<String> names = new ArrayList<>();
    String low = "-inf";
    for (double cut : cuts) {
      names.add("(" + low + "," + Numbers.level(cut) + "]");
      low = Numbers.level(cut);
    }
    names.add("(" + low + ",inf)");
    return names;
  }
}
