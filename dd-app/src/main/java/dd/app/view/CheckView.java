package dd.app.view;

import dd.core.support.Text;
import dd.io.Content;
import dd.io.DataCheck;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** A check of the data, for reading. */
public final class CheckView {
  private static final int MOST_VALUES = 10;

  private CheckView() {}

  /** Returns each variable's column and gaps, and then all that would stop a fit. */
  public static Content of(DataCheck check, Console console) {
    List<DataCheck.Usage> variables = check.variables();
    return out -> {
      out.write(
          console.heading(
              Text.count(check.cases(), "case") + ", " + Text.count(variables.size(), "variable")));
      new TextTable(
              List.of("variable", "column", "missing", "unmatched values"),
              2,
              variables.size(),
              v -> line(variables.get(v)))
          .write(out);
      section(
          "States that never occur",
          variables.stream()
              .filter(usage -> !usage.unseenStates().isEmpty() && !usage.columns().isEmpty())
              .map(usage -> usage.variable() + ": " + Text.list(usage.unseenStates()))
              .toList(),
          console,
          out);
      section(
          "Columns that are not used",
          check.unusedColumns().isEmpty() ? List.of() : List.of(Text.list(check.unusedColumns())),
          console,
          out);
      List<List<String>> strays =
          variables.stream()
              .flatMap(
                  usage ->
                      usage.mismatches().stream()
                          .limit(MOST_VALUES)
                          .map(
                              stray ->
                                  List.of(
                                      usage.variable(),
                                      stray.value().isEmpty()
                                          ? "(further values)"
                                          : Text.quote(stray.value()),
                                      stray.file() + ", line " + stray.line(),
                                      Text.number((double) stray.count()))))
              .toList();
      if (!strays.isEmpty()) {
        out.write("\n" + console.heading("Values that match no state"));
        new TextTable(
                List.of("variable", "value", "first at", "lines"), 3, strays.size(), strays::get)
            .write(out);
      }
      section(
          "Variables with more than are shown",
          variables.stream()
              .filter(usage -> usage.mismatches().size() > MOST_VALUES)
              .map(CheckView::remedy)
              .toList(),
          console,
          out);
      section(
          "Other faults",
          check.faults().stream().map(fault -> fault.spelled(Flags::spell).toString()).toList(),
          console,
          out);
      out.write(check.passes() ? "\nA fit will take this data.\n" : "");
    };
  }

  private static List<String> line(DataCheck.Usage usage) {
    double share = 100 * usage.missingShare();
    return List.of(
        usage.variable(),
        usage.columns().isEmpty() ? "(none)" : String.join(", ", usage.columns()),
        Double.isNaN(share)
            ? "-"
            : (share > 0 && share < 0.05 ? "<0.1" : Text.fixed(share, 1)) + "%",
        usage.mismatches().isEmpty()
            ? ""
            : usage.mismatches().get(usage.mismatches().size() - 1).value().isEmpty()
                ? "over " + Text.number(usage.mismatches().size() - 1)
                : Text.number(usage.mismatches().size()));
  }

  private static void section(String title, List<String> lines, Console console, Writer out)
      throws IOException {
    out.write(lines.isEmpty() ? "" : "\n" + console.heading(title));
    for (String line : lines) {
      out.write(Console.wrap(line, "  ") + "\n");
    }
  }

  private static String remedy(DataCheck.Usage usage) {
    return usage.variable()
        + ": "
        + Text.count(
            (double) usage.mismatches().stream().mapToLong(DataCheck.Mismatch::count).sum(), "line")
        + " match no state"
        + (usage.looksMeasured()
            ? "; they hold numbers, which --cuts can put into its states"
            : "; check -o lists their values");
  }
}
