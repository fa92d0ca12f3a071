package dd.app.view;

import dd.core.Remark;
import dd.core.data.Counts;
import dd.core.data.TableCounts;
import dd.core.network.Network;
import dd.core.network.Variable;
import dd.core.support.Text;
import dd.io.Content;
import dd.prior.result.FittedNetwork;
import dd.prior.result.FittedTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A fit for reading: its summary and its tables. */
public final class FitView {
  private FitView() {}

  /** Says what was read. */
  public static void summarise(Counts counts, Console console) {
    console.summary(
        "Read "
            + Text.count(counts.cases(), "case")
            + " with "
            + Text.count(counts.missingCells(), "missing cell")
            + ".");
    if (counts.cases() == 0) {
      console.hear(Remark.warning("no-cases", "the data holds no cases"));
    }
  }

  /** Says what was read and done, and gives the fit's warnings. */
  public static void summarise(FittedNetwork fit, Console console) {
    summarise(fit.counts(), console);
    double rows = 0;
    double empty = 0;
    for (FittedTable fitted : fit.tables()) {
      TableCounts table = fitted.counts();
      rows += table.shape().rows();
      empty += table.emptyRows();
    }
    console.summary(
        "Fitted "
            + Text.count(fit.tables().size(), "table")
            + " of "
            + Text.count(rows, "row")
            + ", with "
            + Text.count(empty, "empty row")
            + ".");
    fit.remarks().stream()
        .filter(remark -> remark.severity() == Remark.Severity.NOTE)
        .forEach(console::show);
    fit.remarks().stream()
        .filter(remark -> remark.severity() != Remark.Severity.NOTE)
        .forEach(console::hear);
  }

  /** Returns every table's estimates. */
  public static Content tables(FittedNetwork fit, Console console) {
    return out -> {
      Network network = fit.network();
      for (int v = 0; v < network.size(); v++) {
        out.write((v == 0 ? "" : "\n") + console.heading(title(network.variable(v))));
        table(network, v, fit.tables().get(v)).write(out);
      }
    };
  }

  static String title(Variable variable) {
    return "P("
        + variable.name()
        + (variable.parents().isEmpty() ? "" : " | " + String.join(", ", variable.parents()))
        + ")";
  }

  private static TextTable table(Network network, int v, FittedTable fit) {
    Variable variable = network.variable(v);
    List<String> header = new ArrayList<>(variable.parents());
    header.add("cases");
    header.addAll(variable.states());
    return new TextTable(
        header,
        variable.parents().size(),
        network.shape(v).rows(),
        row -> {
          List<String> cells = new ArrayList<>(network.given(v, row));
          cells.add(Text.number(fit.counts().rowCount(row)));
          Arrays.stream(fit.table().row(row)).forEach(p -> cells.add(Text.probability(p)));
          return cells;
        });
  }
}
