package dd.io.report;

import dd.core.data.TableCounts;
import dd.core.inference.Interval;
import dd.core.inference.Prediction;
import dd.core.linear.RowWeights;
import dd.core.network.Variable;
import dd.io.saved.JsonOut;
import dd.prior.Pi;
import dd.prior.TablePrior;
import dd.prior.result.Disagreement;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The numbers that the report's script shows, as JSON. A huge table gives only some of its rows.
 */
final class ReportData {
  private static final int MOST_ROWS = 200;
  private static final int FEWEST_ROWS = 12;
  private static final int CELLS_PER_TABLE = 3_000;
  private static final int CELLS_IN_ALL = 600_000;
  private static final int LENDERS = 5;
  private static final int NEEDIEST = 3;
  private static final int DISAGREEMENTS = 12;
  private static final int CHANGES = 12;
  private static final MathContext DIGITS = new MathContext(5);

  private final FittedNetwork fit;
  private final List<MarginalSummary> marginals;
  private final double level;
  private final Map<Integer, double[]> columns;

  ReportData(FittedNetwork fit, List<MarginalSummary> marginals, double level) {
    this.marginals = marginals;
    this.fit = fit;
    this.level = level;
    columns = fit.counts().columns();
  }

  /** Returns a variable's entry. */
  String variable(int v) {
    StringWriter text = new StringWriter();
    try {
      write(v, new JsonOut(text));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Template.inScript(text.toString());
  }

  private void write(int v, JsonOut json) throws IOException {
    Variable variable = fit.network().variable(v);
    FittedTable table = fit.tables().get(v);
    TableCounts counts = table.counts();
    MarginalSummary marginal = marginals.get(v);
    json.object(false)
        .field("name", variable.name())
        .field("label", variable.label())
        .key("states")
        .texts(variable.states());
    json.key("parents").numbers(Arrays.stream(fit.network().parents(v)).asDoubleStream().toArray());
    json.field("size", counts.shape().rows())
        .field("empty", counts.emptyRows())
        .field("cases", rounded(counts.total()));
    json.field("error", rounded(marginal.error())).field("grade", marginal.grade());
    Set<Integer> moved = Set.copyOf(table.movedRows());
    json.field("moved", moved.size());
    marginal(v, json);
    findings(v, json);
    json.field(
        "kind",
        table.prior() instanceof TablePrior.Pinned
            ? "pinned"
            : table.isApproximate() ? "approximate" : "fitted");
    Pi pi = table.prior().linear().flatMap(TablePrior.Stated::pi).orElse(null);
    if (pi != null) {
      json.key("shares")
          .numbers(
              rounded(
                  IntStream.range(0, variable.parents().size()).mapToDouble(pi::parent).toArray()));
      json.field("shared", rounded(pi.shared())).field("own", rounded(pi.own()));
    }
    Optional<Revision> revision = Revision.of(table);
    List<Integer> changed = revision.map(found -> found.largest(CHANGES)).orElse(List.of());
    json.key("changed").numbers(changed.stream().mapToDouble(row -> row).toArray());
    json.key("rows").list(false);
    Set<Integer> shown = new TreeSet<>(neediest(table, marginal));
    shown.addAll(changed);
    table.disagreements().stream().limit(DISAGREEMENTS).forEach(found -> shown.add(found.row()));
    Arrays.stream(shownRows(table)).forEach(shown::add);
    for (int row : shown) {
      json.object(false);
      row(table, marginal, row, moved.contains(row), json);
      if (revision.isPresent()) {
        json.key("expert").numbers(rounded(revision.get().written(row)));
      }
      json.end();
    }
    json.end().end();
  }

  private void marginal(int v, JsonOut json) throws IOException {
    MarginalSummary marginal = marginals.get(v);
    double[] seen = columns.getOrDefault(v, fit.counts().table(v).stateCounts());
    json.key("marginal")
        .object(false)
        .field("n", rounded(Arrays.stream(seen).sum()))
        .field("of", columns.containsKey(v) ? "column" : "table")
        .key("counts")
        .numbers(rounded(seen));
    estimates(
        marginal.states().stream().mapToDouble(Double::doubleValue).toArray(),
        marginal.intervals(),
        json);
    json.end();
  }

  private void findings(int v, JsonOut json) throws IOException {
    FittedTable table = fit.tables().get(v);
    json.key("model").texts(table.describe(fit.network(), v)).key("blend").object(false);
    for (Map.Entry<String, Double> share : table.blendShares().entrySet()) {
      json.field(share.getKey(), rounded(share.getValue()));
    }
    json.end().field("disagreeing", table.disagreements().size()).key("disagreements").list(false);
    for (Disagreement found : table.disagreements().stream().limit(DISAGREEMENTS).toList()) {
      json.object(false)
          .field("index", found.row())
          .field("state", found.state())
          .field("expected", rounded(found.expected()))
          .field("odds", rounded(found.logOdds()))
          .end();
    }
    json.end();
  }

  private static List<Integer> neediest(FittedTable table, MarginalSummary marginal) {
    double[] needs =
        IntStream.range(0, table.table().shape().rows())
            .mapToDouble(row -> marginal.need(table, row))
            .toArray();
    List<Integer> rows = new ArrayList<>();
    while (rows.size() < Math.min(NEEDIEST, needs.length)) {
      int row = Prediction.mostProbable(needs);
      rows.add(row);
      needs[row] = -1;
    }
    return rows;
  }

  private static void estimates(double[] p, List<Interval> intervals, JsonOut json)
      throws IOException {
    json.key("p").numbers(rounded(p));
    json.key("lower").numbers(rounded(intervals.stream().mapToDouble(Interval::lower).toArray()));
    json.key("upper").numbers(rounded(intervals.stream().mapToDouble(Interval::upper).toArray()));
  }

  /** Returns all rows, or the busiest ones and an even spread of the others. */
  private int[] shownRows(FittedTable table) {
    TableCounts counts = table.counts();
    int rows = counts.shape().rows();
    int cells = Math.min(CELLS_PER_TABLE, CELLS_IN_ALL / fit.tables().size());
    // A row's weights take a solve, which is slow in a very large table.
    int most = table.isApproximate() ? FEWEST_ROWS : Math.min(MOST_ROWS, 10_000_000 / rows);
    int limit = Math.max(FEWEST_ROWS, Math.min(most, cells / counts.shape().states()));
    if (rows <= limit) {
      return IntStream.range(0, rows).toArray();
    }
    Set<Integer> shown =
        new TreeSet<>(
            Arrays.stream(counts.observedRows())
                .boxed()
                .sorted(Comparator.comparingDouble(row -> -counts.rowCount(row)))
                .limit(limit / 2)
                .toList());
    int spread = limit - shown.size();
    for (int i = 0; i < spread; i++) {
      shown.add((int) ((long) i * rows / spread));
    }
    return shown.stream().mapToInt(Integer::intValue).toArray();
  }

  private void row(
      FittedTable table, MarginalSummary marginal, int row, boolean moved, JsonOut json)
      throws IOException {
    json.field("index", row).field("n", rounded(table.counts().rowCount(row)));
    json.field("frequency", rounded(marginal.frequencies().applyAsDouble(row)))
        .field("error", rounded(Math.sqrt(table.mse(row))));
    json.key("counts").numbers(rounded(table.counts().row(row)));
    estimates(table.table().row(row), table.intervals(row, level), json);
    if (moved) {
      json.key("free").numbers(rounded(table.beforeSigns().row(row)));
    }
    RowWeights weights = table.weights(row);
    json.field("borrowed", rounded(table.borrowed(row)))
        .field("self", rounded(weights.onRow(row)))
        .field("prior", rounded(weights.onPriorMean()));
    json.key("lenders").list(false);
    for (int g : weights.largestOthers(row, LENDERS)) {
      json.numbers(g, rounded(weights.onRow(g)), rounded(table.counts().rowCount(g)));
    }
    json.end();
  }

  /** Keeps digits to spare of a small number, and of what a number near one falls short by. */
  private static double rounded(double value) {
    if (value > 0.99 && value < 1) {
      return BigDecimal.ONE.subtract(BigDecimal.valueOf(1 - value).round(DIGITS)).doubleValue();
    }
    return Math.abs(value) < 0.1
        ? BigDecimal.valueOf(value).round(DIGITS).doubleValue()
        : Math.rint(value * 1e6) / 1e6;
  }

  private static double[] rounded(double[] values) {
    return Arrays.stream(values).map(ReportData::rounded).toArray();
  }
}
