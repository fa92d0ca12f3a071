package dd.app.view;

import dd.core.linear.RowWeights;
import dd.core.network.Network;
import dd.core.network.Table;
import dd.core.support.Text;
import dd.fit.analysis.Explanation;
import dd.prior.Model;
import dd.prior.Pi;
import dd.prior.TablePrior;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One table in full, as the paper's Tables 2 and 3 show it. */
public final class ExplainView {
  /** The most rows whose weights are shown as a matrix, and as a list. */
  private static final int MATRIX_ROWS = 32;

  private static final int LISTED_ROWS = 200;
  private static final int LENDERS = 3;

  private final Network network;
  private final int v;
  private final FittedTable fit;
  private final Table alone;
  private final double level;
  private final Console console;
  private final int rows;

  /** Prepares the view of a variable, with intervals at a level. */
  public ExplainView(FittedNetwork fitted, int variable, double level, Console console) {
    network = fitted.network();
    v = variable;
    fit = fitted.tables().get(v);
    alone = Explanation.alone(fit);
    this.level = level;
    this.console = console;
    rows = network.shape(v).rows();
  }

  /** Writes the view. */
  public void write(Writer out) throws IOException {
    out.write(console.heading(FitView.title(network.variable(v))));
    out.write(Console.wrap(prior(), "  ") + "\n");
    section("Model", model(), out);
    section(
        "Rows that disagree with their neighbours",
        fit.disagreements().stream()
            .map(
                row ->
                    "Row "
                        + number(row.row())
                        + ": "
                        + row.describe(network, v, fit.counts())
                        + ".")
            .toList(),
        out);
    section(
        "Rows that the signs moved",
        fit.movedRows().stream()
            .limit(LISTED_ROWS)
            .map(
                row ->
                    "Row "
                        + number(row)
                        + " ("
                        + network.describeRow(v, row, ", ")
                        + "): from "
                        + probabilities(fit.beforeSigns(), row)
                        + " to "
                        + probabilities(fit.table(), row)
                        + ".")
            .toList(),
        out);
    out.write("\n" + console.heading("Rows"));
    out.write("'borrowed' is how many cases the other rows are worth to this one.\n");
    rows().write(out);
    out.write("\n" + console.heading("Counts and estimates"));
    out.write(
        isModel()
            ? ""
            : "'alone' is the estimate under the same prior mean if rows shared nothing.\n");
    cells().write(out);
    if (isModel()) {
      return;
    }
    out.write(
        "\n"
            + console.heading(
                "Weights x 1000"
                    + (fit.blendShares().isEmpty() ? "" : " of auto's part")
                    + ", before any adjustment"));
    if (rows <= MATRIX_ROWS) {
      out.write("Each column makes one row's estimate from the proportions of every row.\n");
      matrix().write(out);
    } else {
      out.write(
          "The largest weights behind each row"
              + (rows > LISTED_ROWS
                  ? ", for the first " + LISTED_ROWS + " of " + Text.count(rows, "row")
                  : "")
              + ".\n");
      lenders().write(out);
    }
  }

  private boolean isModel() {
    return fit.prior() instanceof Model;
  }

  private void section(String title, List<String> lines, Writer out) throws IOException {
    out.write(lines.isEmpty() ? "" : "\n" + console.heading(title));
    for (String line : lines) {
      String indent = line.startsWith(" ") ? "  " : "";
      out.write(
          Console.wrap("_".repeat(indent.length()) + line.strip(), indent + "  ")
                  .replaceFirst("^_{" + indent.length() + "}", indent)
              + "\n");
    }
  }

  private List<String> model() {
    StringJoiner shares = new StringJoiner(", ", "Weights in the blend: ", ".");
    fit.blendShares().forEach((method, share) -> shares.add(method + " " + Text.fixed(share, 2)));
    return Stream.concat(
            Stream.of(shares.toString()).filter(line -> !fit.blendShares().isEmpty()),
            fit.describe(network, v).stream())
        .toList();
  }

  private String prior() {
    TablePrior.Stated stated = fit.prior().linear().orElse(null);
    if (stated == null) {
      return isModel()
          ? "The estimates are those of the model below."
          : fit.prior().equals(new TablePrior.Pinned())
              ? "The table is pinned."
              : "The estimates are the sample proportions.";
    }
    if (Optional.ofNullable(stated.guard()).filter(guard -> guard.chance() == 1).isPresent()) {
      return "Prior: a mixture of Dirichlet distributions, weighed by what the network's roots are"
          + " like.";
    }
    String text =
        stated.parts().size() == 1
            ? "Prior: "
            : "Prior: an average of " + stated.parts().size() + ", around ";
    Pi pi = stated.pi().orElse(null);
    if (pi == null) {
      return text + "a general dependent Dirichlet prior.";
    }
    List<String> parents = network.variable(v).parents();
    StringJoiner shares = new StringJoiner(", ", "; by parent ", "").setEmptyValue("");
    for (int w = 0; w < parents.size(); w++) {
      shares.add(parents.get(w) + " " + Text.fixed(pi.parent(w), 3));
    }
    return text + "alpha = " + Text.number(stated.alpha(0)) + ", pi = " + pi + shares + ".";
  }

  private TextTable rows() {
    List<String> header = new ArrayList<>(List.of("row"));
    header.addAll(network.variable(v).parents());
    int labels = header.size();
    header.addAll(List.of("cases", "borrowed", "MSE", "root MSE"));
    return new TextTable(
        header,
        labels,
        rows,
        row -> {
          List<String> cells = new ArrayList<>(List.of(number(row)));
          cells.addAll(network.given(v, row));
          cells.addAll(
              List.of(
                  Text.number(fit.counts().rowCount(row)),
                  Text.fixed(fit.borrowed(row), 1),
                  Text.fixed(fit.mse(row), 5),
                  Text.fixed(Math.sqrt(fit.mse(row)), 3)));
          return cells;
        });
  }

  private TextTable cells() {
    List<String> states = network.variable(v).states();
    UnaryOperator<List<String>> shown =
        line ->
            isModel()
                ? Stream.concat(line.stream().limit(4), line.stream().skip(5)).toList()
                : line;
    return new TextTable(
        shown.apply(
            List.of(
                "row",
                "state",
                "count",
                "proportion",
                "alone",
                "estimate",
                TextTable.level(level))),
        2,
        rows * states.size(),
        cell -> {
          int row = cell / states.size();
          int x = cell % states.size();
          double n = fit.counts().rowCount(row);
          double m = fit.counts().count(row, x);
          return shown.apply(
              List.of(
                  number(row),
                  states.get(x),
                  Text.number(m),
                  n == 0 ? "-" : Text.probability(m / n),
                  Text.probability(alone.probability(row, x)),
                  Text.probability(fit.table().probability(row, x)),
                  TextTable.interval(fit.interval(row, x, level))));
        });
  }

  private TextTable matrix() {
    List<RowWeights> weights =
        IntStream.range(0, rows).mapToObj(row -> Explanation.weights(fit, row)).toList();
    List<String> header = new ArrayList<>(List.of("from row"));
    IntStream.range(0, rows).forEach(row -> header.add(number(row)));
    return new TextTable(
        header,
        1,
        rows + 1,
        from -> {
          List<String> cells = new ArrayList<>(List.of(from < rows ? number(from) : "prior mean"));
          weights.forEach(
              column ->
                  cells.add(thousandths(from < rows ? column.onRow(from) : column.onPriorMean())));
          return cells;
        });
  }

  private TextTable lenders() {
    List<List<String>> lines = new ArrayList<>();
    for (int row = 0; row < Math.min(rows, LISTED_ROWS); row++) {
      RowWeights weights = fit.weights(row);
      StringJoiner others = new StringJoiner(", ");
      for (int g : weights.largestOthers(row, LENDERS)) {
        others.add(number(g) + ": " + thousandths(weights.onRow(g)));
      }
      lines.add(
          List.of(
              number(row),
              others.toString(),
              thousandths(weights.onRow(row)),
              thousandths(weights.onPriorMean())));
    }
    return new TextTable(
        List.of("row", "other rows", "itself", "prior mean"), 2, lines.size(), lines::get);
  }

  private static String number(int row) {
    return Integer.toString(row + 1);
  }

  private static String thousandths(double weight) {
    return Long.toString(Math.round(1000 * weight));
  }

  private static String probabilities(Table table, int row) {
    return Arrays.stream(table.row(row))
        .mapToObj(Text::probability)
        .collect(Collectors.joining(" "));
  }
}
