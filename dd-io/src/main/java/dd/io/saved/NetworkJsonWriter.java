package dd.io.saved;

import dd.core.Remark;
import dd.core.inference.Interval;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Variable;
import dd.core.support.Parallel;
import dd.core.support.Release;
import dd.io.text.Numbers;
import dd.prior.result.Disagreement;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes ddnet's JSON network, alone or with all that a fit found. */
public final class NetworkJsonWriter {
  private static final int STRETCH_CELLS = 1_000;

  private NetworkJsonWriter() {}

  /** Writes a network with the tables that it has. */
  public static void write(Network network, Writer out) throws IOException {
    JsonOut json = start(network, out).key("variables").list(true);
    for (int v = 0; v < network.size(); v++) {
      describe(network.variable(v), json);
      if (network.hasTable(v)) {
        json.key("table").list(true);
        for (int row = 0; row < network.shape(v).rows(); row++) {
          openRow(network, v, row, json).end();
        }
        json.end();
      }
      json.end();
    }
    json.end().end();
  }

  /** Writes a fit, with intervals at a level. */
  public static void write(FittedNetwork fit, double level, Writer out) throws IOException {
    Network network = fit.network();
    JsonOut json = start(network, out).key("fit").object(true).field("method", fit.method());
    json.field("cases", fit.counts().cases()).field("missing_cells", fit.counts().missingCells());
    json.field("ddnet", Release.VERSION)
        .field(
            "counts_sha256",
            FitJson.digest(fit.tables().stream().map(FittedTable::counts).toList()))
        .key("settings")
        .object(false);
    for (Map.Entry<String, String> setting : fit.usedSettings().entrySet()) {
      json.field(setting.getKey(), setting.getValue());
    }
    json.end()
        .field("level", level)
        .key("notes")
        .texts(fit.notes())
        .key("warnings")
        // An idle option is a fault of the call, which whoever opens the fit cannot mend.
        .texts(
            Remark.texts(
                fit.remarks().stream()
                    .filter(remark -> !remark.kind().equals("idle-option"))
                    .toList(),
                Remark.Severity.WARNING));
    FitJson.writeJointErrors(fit, json);
    json.end();
    Map<Integer, double[]> columns = ColumnsJson.toSave(fit.counts());
    json.key("variables").list(true);
    for (int v = 0; v < network.size(); v++) {
      FittedTable table = fit.tables().get(v);
      describe(network.variable(v), json);
      if (table.isApproximate()) {
        json.field("approximate", "row variances");
      }
      ColumnsJson.write(columns.get(v), json);
      findings(network, v, table, json);
      rows(fit, v, level, json.key("table").list(true));
      PriorJsonWriter.write(network, v, table.prior(), json.end().key("prior"));
      json.end();
    }
    json.end().end();
  }

  /**
   * Intervals take most of the time, so stretches of a large table's rows are written side by side.
   */
  private static void rows(FittedNetwork fit, int v, double level, JsonOut json)
      throws IOException {
    Shape shape = fit.network().shape(v);
    int stretch = Math.max(1, STRETCH_CELLS / shape.states());
    int threads = Parallel.defaultThreads();
    boolean filled = !fit.tables().get(v).counts().equals(fit.counts().table(v));
    for (int first = 0; first < shape.rows(); first += 8 * threads * stretch) {
      int from = first;
      int count = Math.min(8 * threads, (shape.rows() - first + stretch - 1) / stretch);
      for (List<String> lines :
          Parallel.map(
              threads,
              count,
              i ->
                  IntStream.range(
                          from + i * stretch, Math.min(shape.rows(), from + (i + 1) * stretch))
                      .mapToObj(row -> row(fit, v, row, level, filled))
                      .toList())) {
        for (String line : lines) {
          json.raw(line);
        }
      }
    }
  }

  private static String row(FittedNetwork fit, int v, int row, double level, boolean filled) {
    FittedTable table = fit.tables().get(v);
    return JsonOut.text(
        json -> {
          uncertainty(table, row, level, openRow(fit.network(), v, row, json));
          if (table.worth(row) != table.counts().rowCount(row)) {
            json.field("worth", table.worth(row));
          }
          if (filled) {
            json.key("available").numbers(fit.counts().table(v).row(row));
          }
          json.end();
        });
  }

  private static void findings(Network network, int v, FittedTable table, JsonOut json)
      throws IOException {
    if (!table.blendShares().isEmpty()) {
      json.key("blend")
          .named(
              List.copyOf(table.blendShares().keySet()),
              table.blendShares().values().stream().mapToDouble(Double::doubleValue).toArray());
    }
    List<String> model = table.describe(network, v);
    if (!model.isEmpty()) {
      json.key("model").texts(model);
    }
    if (!table.disagreements().isEmpty()) {
      json.key("disagreements").list(true);
      for (Disagreement row : table.disagreements()) {
        json.object(false)
            .key("given")
            .texts(network.given(v, row.row()))
            .field("state", network.variable(v).states().get(row.state()))
            .field("expected", row.expected())
            .field("log_odds", row.logOdds())
            .end();
      }
      json.end();
    }
  }

  private static JsonOut start(Network network, Writer out) throws IOException {
    return SignsJson.write(
        network.signs(), new JsonOut(out).format(JsonFormat.NETWORK).field("name", network.name()));
  }

  /** Opens a variable's object, and writes what defines it. */
  static JsonOut declare(Variable variable, JsonOut json) throws IOException {
    json.object(true).field("name", variable.name());
    if (!variable.states().isEmpty()) {
      json.key("states").texts(variable.states());
    }
    return json.key("parents").texts(variable.parents());
  }

  private static void describe(Variable variable, JsonOut json) throws IOException {
    declare(variable, json);
    if (!variable.learnedParents().isEmpty()) {
      json.key("learned").texts(variable.learnedParents());
    }
    if (!variable.step().isEmpty()) {
      json.field("step", variable.step());
    }
    if (!variable.stateLabels().isEmpty()) {
      json.key("state_labels").texts(variable.stateLabels());
    }
    if (!variable.levels().isEmpty()) {
      json.key("levels").texts(variable.levels().stream().map(Numbers::level).toList());
    }
    if (!variable.label().isEmpty()) {
      json.field("label", variable.label());
    }
    Variable.Position at = variable.position().orElse(null);
    if (at != null) {
      json.key("position").numbers(at.x(), at.y());
    }
  }

  private static JsonOut openRow(Network network, int v, int row, JsonOut json) throws IOException {
    return json.object(false)
        .key("given")
        .texts(network.given(v, row))
        .key("probabilities")
        .numbers(network.table(v).row(row));
  }

  private static JsonOut uncertainty(FittedTable table, int row, double level, JsonOut json)
      throws IOException {
    double[] lower = new double[table.table().shape().states()];
    double[] upper = new double[lower.length];
    List<Interval> intervals = table.intervals(row, level);
    for (int x = 0; x < lower.length; x++) {
      Interval interval = intervals.get(x);
      lower[x] = interval.lower();
      upper[x] = interval.upper();
    }
    json.key("counts")
        .numbers(table.counts().row(row))
        .key("lower")
        .numbers(lower)
        .key("upper")
        .numbers(upper);
    return json.field("mse", table.mse(row))
        .field("rmse", Math.sqrt(table.mse(row)))
        .field("borrowed", table.borrowed(row));
  }
}
