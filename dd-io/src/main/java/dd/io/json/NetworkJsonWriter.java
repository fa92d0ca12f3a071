package dd.io.json;

import dd.core.inference.Interval;
import dd.core.network.Network;
import dd.core.network.Variable;
import dd.io.text.Numbers;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import java.io.IOException;
import java.io.Writer;

/** Writes ddnet's JSON network, alone or with all that a fit found. */
public final class NetworkJsonWriter {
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
    json.field("level", level)
        .key("notes")
        .texts(fit.notes())
        .key("warnings")
        .texts(fit.warnings())
        .end();
    json.key("variables").list(true);
    for (int v = 0; v < network.size(); v++) {
      FittedTable table = fit.tables().get(v);
      describe(network.variable(v), json);
      if (table.isApproximate()) {
        json.field("approximate", "row variances");
      }
      json.key("table").list(true);
      for (int row = 0; row < network.shape(v).rows(); row++) {
        uncertainty(table, row, level, openRow(network, v, row, json)).end();
      }
      PriorJsonWriter.write(network, v, table.prior(), json.end().key("prior"));
      json.end();
    }
    json.end().end();
  }

  private static JsonOut start(Network network, Writer out) throws IOException {
    return new JsonOut(out).format(JsonFormat.NETWORK).field("name", network.name());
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
    for (int x = 0; x < lower.length; x++) {
      Interval interval = table.interval(row, x, level);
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
