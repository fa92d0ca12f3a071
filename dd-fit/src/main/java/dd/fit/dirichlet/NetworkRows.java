package dd.fit.dirichlet;

import dd.core.data.TableCounts;
import dd.core.network.Shape;
import dd.prior.RowPrior;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/**
 * What the rows of a network are like, whichever table they are in: nearly certain, peaked as
 * experts write them, or even. Roots are often of another kind than the rest, and so have weights
 * of their own.
 */
public final class NetworkRows {
  /**
   * The shapes per state of the components with a uniform mean. A row of many states that is not
   * even has only a few likely ones, so the shapes up to 1 are spread over at most three states.
   */
  private static final double[] EVEN = {0.003, 0.03, 0.2, 0.5, 1, 3, 10};

  /** The peaks of the others, each with the cases that it is worth. */
  private static final double[][] PEAKED = {{0.7, 15}, {0.8, 20}, {0.9, 30}, {0.97, 40}};

  /** The weights before any row is seen are equal. */
  private static final double[] START =
      Mixing.normalise(DoubleStream.generate(() -> 1).limit(EVEN.length + PEAKED.length).toArray());

  /** But a root is seldom certain; these are the kinds of root in published networks. */
  private static final double[] ROOT_START = {
    0.003, 0.007, 0.32, 0.12, 0.13, 0.1, 0.12, 0.05, 0.05, 0.05, 0.05
  };

  /** The start counts as this many rows. */
  private static final double ANCHOR = 5;

  /** A network has few roots, so theirs must count for more. */
  private static final double ROOT_ANCHOR = 30;

  /** A table counts as at most this many rows, so that one large table does not speak for all. */
  private static final double MOST_ROWS = 30;

  private final double[] inner;
  private final double[] roots;

  private NetworkRows(double[] inner, double[] roots) {
    this.inner = inner;
    this.roots = roots;
  }

  /** Fits the weights to the rows of some tables. */
  public static NetworkRows of(List<TableCounts> tables) {
    return new NetworkRows(
        fit(tables.stream().filter(table -> table.shape().rows() > 1).toList(), START, ANCHOR),
        fit(
            tables.stream().filter(table -> table.shape().rows() == 1).toList(),
            ROOT_START,
            ROOT_ANCHOR));
  }

  /**
   * Rows with the same counts are taken once, and in an order that does not depend on the
   * network's.
   */
  private static double[] fit(List<TableCounts> tables, double[] start, double anchor) {
    Map<double[], Double> rows = new TreeMap<>(Arrays::compare);
    for (TableCounts table : tables) {
      int[] observed = table.observedRows();
      // The busiest rows say most of what a row is like.
      double[] sizes = Arrays.stream(observed).mapToDouble(table::rowCount).sorted().toArray();
      double least = sizes.length == 0 ? 0 : sizes[Math.max(0, sizes.length - 4 * (int) MOST_ROWS)];
      int[] busiest =
          Arrays.stream(observed)
              .filter(row -> table.rowCount(row) >= least && table.shape().states() > 1)
              .toArray();
      for (int row : busiest) {
        double[] counts = table.row(row);
        Arrays.sort(counts);
        rows.merge(counts, Math.min(1, MOST_ROWS / busiest.length), Double::sum);
      }
    }
    Map<Integer, RowMixture> mixtures = new HashMap<>();
    List<double[]> logs = new ArrayList<>();
    for (double[] row : rows.keySet()) {
      RowMixture mixture =
          mixtures.computeIfAbsent(
              row.length, states -> new RowMixture(prior(start, states), states));
      mixture.update(row);
      logs.add(mixture.componentLogs());
    }
    return Mixing.weights(
        logs, rows.values().stream().mapToDouble(Double::doubleValue).toArray(), start, anchor);
  }

  /**
   * Returns the prior of a table's rows, drawn towards what they show themselves; the network's
   * counts as so many rows.
   */
  public RowPrior adaptedTo(TableCounts table, double anchor) {
    return prior(fit(List.of(table), inner, anchor), table.shape().states());
  }

  /** Returns the prior of a table's rows. */
  public RowPrior of(Shape shape) {
    return prior(shape.rows() == 1 ? roots : inner, shape.states());
  }

  /** Returns Jeffreys' prior, which for many states is kept as light as for three. */
  public static RowPrior vague(int states) {
    return new RowPrior(List.of(new RowPrior.Component(1, 0.5 * Math.min(3, states), 0)));
  }

  /**
   * Leaves out each peaked component that gives a rare state more, even where it is not the peak,
   * than the table's mean does. Outlier rows then cannot swamp a rare event.
   */
  public static RowPrior suiting(RowPrior prior, double[] mu) {
    double rarest = Arrays.stream(mu).min().orElseThrow();
    List<RowPrior.Component> kept =
        prior.components().stream()
            .filter(part -> part.peak() == 0 || (1 - part.peak()) / (mu.length - 1) <= rarest)
            .toList();
    double sum = kept.stream().mapToDouble(RowPrior.Component::weight).sum();
    return new RowPrior(
        kept.stream()
            .map(part -> new RowPrior.Component(part.weight() / sum, part.alpha(), part.peak()))
            .toList());
  }

  private static RowPrior prior(double[] weights, int states) {
    List<RowPrior.Component> components = new ArrayList<>();
    for (double shape : EVEN) {
      components.add(
          new RowPrior.Component(
              weights[components.size()], shape * (shape > 1 ? states : Math.min(3, states)), 0));
    }
    for (double[] peaked : PEAKED) {
      components.add(new RowPrior.Component(weights[components.size()], peaked[1], peaked[0]));
    }
    return new RowPrior(components);
  }
}
