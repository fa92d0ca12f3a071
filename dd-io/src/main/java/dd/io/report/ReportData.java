package dd.io.report;

import dd.core.data.TableCounts;
import dd.core.inference.Interval;
import dd.core.linear.RowWeights;
import dd.core.network.Variable;
import dd.io.json.JsonOut;
import dd.prior.Pi;
import dd.prior.TablePrior;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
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

  private final FittedNetwork fit;
  private final double level;

  ReportData(FittedNetwork fit, double level) {
    this.fit = fit;
    this.level = level;
  }

  /** Returns a variable's entry. */
  String variable(int v) {
    StringWriter text = new StringWriter();
    try {
      write(v, new JsonOut(text));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // No name can then close the script element, or open a comment in it.
    return text.toString().strip().replace("<", "\\u003c");
  }

  private void write(int v, JsonOut json) throws IOException {
    Variable variable = fit.network().variable(v);
    FittedTable table = fit.tables().get(v);
    TableCounts counts = table.counts();
    double error = Support.typicalError(table);
    json.object(false)
        .field("name", variable.name())
        .field("label", variable.label())
        .key("states")
        .texts(variable.states());
    json.key("parents").numbers(Arrays.stream(fit.network().parents(v)).asDoubleStream().toArray());
    json.field("size", counts.shape().rows())
        .field("empty", counts.emptyRows())
        .field("cases", rounded(counts.total()));
    json.field("error", rounded(error)).field("grade", Support.grade(error));
    json.field(
        "kind",
        table.prior() instanceof TablePrior.Pinned
            ? "pinned"
            : table.isApproximate() ? "approximate" : "fitted");
    Pi pi = table.prior() instanceof TablePrior.Stated stated ? stated.pi().orElse(null) : null;
    if (pi != null) {
      json.key("shares")
          .numbers(
              rounded(
                  IntStream.range(0, variable.parents().size()).mapToDouble(pi::parent).toArray()));
      json.field("shared", rounded(pi.shared())).field("own", rounded(pi.own()));
    }
    json.key("rows").list(false);
    for (int row : shownRows(table)) {
      row(table, row, json);
    }
    json.end().end();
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

  private void row(FittedTable table, int row, JsonOut json) throws IOException {
    List<Interval> intervals =
        IntStream.range(0, table.table().shape().states())
            .mapToObj(x -> table.interval(row, x, level))
            .toList();
    json.object(false).field("index", row).field("n", rounded(table.counts().rowCount(row)));
    json.key("counts")
        .numbers(rounded(table.counts().row(row)))
        .key("p")
        .numbers(rounded(table.table().row(row)));
    json.key("lower").numbers(rounded(intervals.stream().mapToDouble(Interval::lower).toArray()));
    json.key("upper").numbers(rounded(intervals.stream().mapToDouble(Interval::upper).toArray()));
    RowWeights weights = table.weights(row);
    json.field("borrowed", rounded(table.borrowed(row)))
        .field("self", rounded(weights.onRow(row)))
        .field("prior", rounded(weights.onPriorMean()));
    json.key("lenders").list(false);
    for (int g : weights.largestOthers(row, LENDERS)) {
      json.numbers(g, rounded(weights.onRow(g)), rounded(table.counts().rowCount(g)));
    }
    json.end().end();
  }

  private static double rounded(double value) {
    return Math.rint(value * 1e4) / 1e4;
  }

  private static double[] rounded(double[] values) {
    return Arrays.stream(values).map(ReportData::rounded).toArray();
  }
}
