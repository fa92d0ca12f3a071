package dd.fit.signs;

import dd.core.inference.Interval;
import dd.core.linear.RowWeights;
import dd.core.monotone.TableSigns;
import dd.core.network.Network;
import dd.core.network.Table;
import dd.fit.posterior.TablePosterior;
import dd.prior.TablePrior;
import dd.prior.beta.BetaInterval;
import dd.prior.result.Disagreement;
import dd.prior.result.FittedTable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A posterior under signs. Its mean is that of the free one's draws, each projected with the rows
 * weighted by their own cases. Proportions and a pinned table, which have no draws, are projected
 * as they are. The bounds of the lowest and the highest state are projected too, so that a row with
 * few cases is hemmed in by its neighbours.
 */
final class SignedPosterior extends TablePosterior {
  /**
   * A row that is certain, or of which nothing is known, still needs a weight that arithmetic can
   * take.
   */
  private static final double LEAST_WEIGHT = 1e-3;

  private static final double MOST_WEIGHT = 1e12;

  /**
   * What rows borrow is the same cases over again. Counted in full, many empty rows would outvote
   * one that has cases, so it only settles matters between rows that have none.
   */
  private static final double BORROWED_SHARE = 1e-3;

  /** The level at which the narrowing of a row's interval is taken for that of its error. */
  private static final double TYPICAL_LEVEL = 0.9;

  private final TablePosterior free;
  private final TableSigns signs;
  private final double[] weights;
  private final Table table;
  private final Map<Integer, Double> narrowings = new ConcurrentHashMap<>();
  private final Map<Double, List<List<Interval>>> bounds = new ConcurrentHashMap<>();

  /** Takes the estimates too, if they are already settled. */
  SignedPosterior(TablePosterior free, TableSigns signs, @Nullable Table settled) {
    super(free.counts(), free.information());
    this.free = free;
    this.signs = signs;
    double[] precisions =
        IntStream.range(0, free.table().shape().rows())
            .mapToDouble(this::precisionWithin)
            .toArray();

    weights =
        IntStream.range(0, precisions.length)
            .mapToDouble(
                row -> Math.max(LEAST_WEIGHT, worth(row) + BORROWED_SHARE * precisions[row]))
            .toArray();
    boolean drawn =
        !(free.prior() instanceof TablePrior.Proportions
            || free.prior() instanceof TablePrior.Pinned);
    table =
        settled != null ? settled : signs.project(free.table(), weights, drawn ? precisions : null);
  }

  /** Proportions borrow nothing, which makes the result the likeliest table for two states. */
  private double precisionWithin(int row) {
    double precision = free.prior() instanceof TablePrior.Proportions ? 0 : free.precision(row);
    return Double.isNaN(precision)
        ? MOST_WEIGHT
        : Math.min(MOST_WEIGHT, Math.max(Math.max(LEAST_WEIGHT, worth(row)), precision));
  }

  @Override
  public Table table() {
    return table;
  }

  @Override
  public FittedTable withoutSigns() {
    return free;
  }

  @Override
  public List<Interval> intervals(int row, double level) {
    return bounds.computeIfAbsent(level, this::allIntervals).get(row);
  }

  private List<List<Interval>> allIntervals(double level) {
    List<List<Interval>> wide =
        IntStream.range(0, weights.length).mapToObj(row -> free.intervals(row, level)).toList();
    int[] order = signs.order();
    int lowest = order[0];
    int highest = order[order.length - 1];
    double[] topLower = project(row -> wide.get(row).get(highest).lower());
    double[] topUpper = project(row -> wide.get(row).get(highest).upper());
    double[] bottomLower = project(row -> -wide.get(row).get(lowest).lower());
    double[] bottomUpper = project(row -> -wide.get(row).get(lowest).upper());
    return IntStream.range(0, weights.length)
        .mapToObj(
            row ->
                IntStream.range(0, order.length)
                    .mapToObj(
                        x -> {
                          Interval interval =
                              x == highest
                                  ? new Interval(topLower[row], topUpper[row])
                                  : x == lowest
                                      ? new Interval(0 - bottomLower[row], 0 - bottomUpper[row])
                                      : shifted(wide.get(row).get(x), row, x);
                          return BetaInterval.holding(
                              interval.lower(), interval.upper(), table.probability(row, x));
                        })
                    .toList())
        .toList();
  }

  private double[] project(IntToDoubleFunction values) {
    return signs.project(IntStream.range(0, weights.length).mapToDouble(values).toArray(), weights);
  }

  /**
   * A state in the middle is no tail, so its interval moves with its estimate. One that reached
   * zero still does.
   */
  private Interval shifted(Interval interval, int row, int x) {
    double move = table.probability(row, x) - free.table().probability(row, x);
    return new Interval(
        move < 0
            ? interval.lower() * table.probability(row, x) / free.table().probability(row, x)
            : interval.lower() == 0 ? 0 : interval.lower() + move,
        interval.upper() + move);
  }

  /** Returns how much the signs have narrowed a row's intervals. */
  private double narrowing(int row) {
    return narrowings.computeIfAbsent(
        row,
        key -> {
          double before = width(free.intervals(row, TYPICAL_LEVEL));
          return before == 0 ? 1 : width(intervals(row, TYPICAL_LEVEL)) / before;
        });
  }

  private static double width(List<Interval> intervals) {
    return intervals.stream().mapToDouble(interval -> interval.upper() - interval.lower()).sum();
  }

  @Override
  public double[] variances(int row) {
    double factor = Math.pow(narrowing(row), 2);
    return Arrays.stream(free.variances(row)).map(variance -> variance * factor).toArray();
  }

  @Override
  public double mse(int row) {
    return free.mse(row) * Math.pow(narrowing(row), 2);
  }

  @Override
  public double variance(double[] gradient) {
    int states = table.shape().states();
    return free.variance(
        IntStream.range(0, gradient.length)
            .mapToDouble(
                cell -> gradient[cell] == 0 ? 0 : gradient[cell] * narrowing(cell / states))
            .toArray());
  }

  @Override
  public TablePrior prior() {
    return free.prior();
  }

  @Override
  public double borrowed(int row) {
    return free.borrowed(row);
  }

  @Override
  public RowWeights weights(int row) {
    return free.weights(row);
  }

  @Override
  public double mostDisagreement() {
    return free.mostDisagreement();
  }

  @Override
  public List<Disagreement> disagreements() {
    return free.disagreements();
  }

  @Override
  public Map<String, Double> blendShares() {
    return free.blendShares();
  }

  @Override
  public List<String> describe(Network network, int variable) {
    return free.describe(network, variable);
  }

  @Override
  public int inadmissibleRows() {
    return free.inadmissibleRows();
  }

  @Override
  public boolean isApproximate() {
    return free.isApproximate();
  }
}
