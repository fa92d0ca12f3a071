package dd.io.results;

import dd.core.Progress;
import dd.core.data.Sampler;
import dd.core.inference.Interval;
import dd.core.inference.Prediction;
import dd.core.names.Formulas;
import dd.core.network.Network;
import dd.core.network.Table;
import dd.core.network.Variable;
import dd.io.text.Numbers;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes cells, cases and predictions as CSV, in which no name can act as a formula. */
public final class CsvWriters {
  private static final List<String> CELL_COLUMNS =
      List.of(
          "variable",
          "parents",
          "state",
          "estimate",
          "count",
          "row_count",
          "lower",
          "upper",
          "rmse");

  private CsvWriters() {}

  /** Starts a file with its header. */
  public static CsvWriter open(Writer out, List<String> header) {
    return open(out).writeRecord(header);
  }

  private static CsvWriter open(Writer out) {
    // The quotes tell the state NA from a missing cell, as in R's files.
    QuoteStrategy quoteNa =
        new QuoteStrategy() {
          @Override
          public boolean quoteValue(int line, int field, String value) {
            return value.equals("NA");
          }
        };
    return CsvWriter.builder().lineDelimiter(LineDelimiter.LF).quoteStrategy(quoteNa).build(out);
  }

  /** Writes a line for each cell. Without a fit, the columns after the estimate are empty. */
  public static void cells(Network network, @Nullable FittedNetwork fit, double level, Writer out)
      throws IOException {
    CsvWriter csv = open(out, CELL_COLUMNS);
    String[] line = new String[CELL_COLUMNS.size()];
    Arrays.fill(line, "");
    for (int v = 0; v < network.size(); v++) {
      Table table = network.table(v);
      List<String> states = Formulas.guard(network.variable(v).states());
      line[0] = Formulas.guard(network.variable(v).name());
      for (int row = 0; row < table.shape().rows(); row++) {
        line[1] = Formulas.guard(network.describeRow(v, row, ";"));
        for (int x = 0; x < states.size(); x++) {
          line[2] = states.get(x);
          line[3] = Numbers.format(table.probability(row, x));
          if (fit != null) {
            FittedTable fitted = fit.tables().get(v);
            Interval interval = fitted.interval(row, x, level);
            line[4] = Numbers.format(fitted.counts().count(row, x));
            line[5] = Numbers.format(fitted.counts().rowCount(row));
            line[6] = Numbers.format(interval.lower());
            line[7] = Numbers.format(interval.upper());
            line[8] = Numbers.format(Math.sqrt(fitted.mse(row)));
          }
          csv.writeRecord(line);
        }
      }
    }
    csv.flush();
  }

  /** Writes cases as they are drawn. */
  public static void sample(Sampler sampler, long size, Progress progress, Writer out)
      throws IOException {
    List<Variable> variables = sampler.network().variables();
    CsvWriter csv = open(out, Formulas.guard(variables.stream().map(Variable::name).toList()));
    List<List<String>> states =
        variables.stream().map(variable -> Formulas.guard(variable.states())).toList();
    String[] line = new String[variables.size()];
    for (long i = 0; i < size; i++) {
      int[] drawn = sampler.next();
      Arrays.setAll(line, v -> states.get(v).get(drawn[v]));
      csv.writeRecord(line);
      progress.report("sampling", i, size);
    }
    csv.flush();
  }

  /** Writes a line for each case; that of an impossible case has only its number. */
  public static void prediction(Prediction prediction, Writer out) throws IOException {
    prediction(prediction, 0, out);
  }

  /** Writes the predictions that follow so many others, after a header if there are none. */
  public static void prediction(Prediction prediction, long before, Writer out) throws IOException {
    Variable target = prediction.target();
    List<String> header = new ArrayList<>(List.of("case", "predicted"));
    target.states().forEach(state -> header.add("P(" + target.name() + "=" + state + ")"));
    if (!prediction.intervals().isEmpty()) {
      target
          .states()
          .forEach(
              state ->
                  Stream.of("lower(", "upper(")
                      .forEach(bound -> header.add(bound + target.name() + "=" + state + ")")));
    }
    CsvWriter csv = before == 0 ? open(out, header) : open(out);
    List<String> states = Formulas.guard(target.states());
    for (int i = 0; i < prediction.size(); i++) {
      String[] line = new String[header.size()];
      Arrays.fill(line, "");
      line[0] = Long.toString(before + i + 1);
      prediction
          .probabilities(i)
          .ifPresent(
              probabilities -> {
                line[1] = states.get(Prediction.mostProbable(probabilities));
                for (int x = 0; x < probabilities.length; x++) {
                  line[2 + x] = Numbers.format(probabilities[x]);
                }
              });
      int column = 2 + states.size();
      for (Interval interval :
          prediction.intervals().isEmpty() ? List.<Interval>of() : prediction.intervals().get(i)) {
        line[column++] = Numbers.format(interval.lower());
        line[column++] = Numbers.format(interval.upper());
      }
      csv.writeRecord(line);
    }
    csv.flush();
  }

  /** Returns a name as it stands in a line. */
  static String field(String name) {
    StringWriter text = new StringWriter();
    try {
      open(text, List.of(Formulas.guard(name))).flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString().substring(0, text.getBuffer().length() - 1);
  }
}
