package dd.app.view;

import dd.core.inference.Interval;
import dd.core.inference.Reply;
import dd.core.inference.Sensitivity;
import dd.core.support.Text;
import dd.io.Content;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What bears on an answer, for reading. */
public final class SensitivityView {
  private SensitivityView() {}

  /** Returns the answer, and the first few of each ranking. */
  public static Content of(Sensitivity sensitivity, int top, double level, Console console) {
    return out -> {
      ReplyView.of(sensitivity.reply(), level, console).writeTo(out);
      out.write("\n" + console.heading("What to find out next"));
      findings(sensitivity, top, level, out);
      out.write("\n" + console.heading("Where more cases would help"));
      rows(sensitivity, top, out);
    };
  }

  private static void findings(Sensitivity sensitivity, int top, double level, Writer out)
      throws IOException {
    List<Reply.Outcome> outcomes = sensitivity.reply().outcomes();
    List<Sensitivity.Finding> telling =
        sensitivity.findings().stream()
            .filter(
                finding ->
                    finding
                            .information()
                            .interval()
                            .map(Interval::upper)
                            .orElse(finding.information().value())
                        > 0)
            .toList();
    List<Sensitivity.Finding> shown = telling.subList(0, Math.min(top, telling.size()));
    if (!shown.isEmpty()) {
      int x = mostMoved(shown.get(0));
      String event =
          sensitivity.reply().question().targets().get(0) + "=" + outcomes.get(x).states().get(0);
      List<String> header = new ArrayList<>(List.of("variable", "bits"));
      shown.get(0).information().interval().ifPresent(any -> header.add(TextTable.level(level)));
      header.add("could move it to");
      new TextTable(header, 1, shown.size(), i -> cells(shown.get(i), x)).write(out);
      say(
          "The last column is the range of P("
              + event
              + ") over the variable's states. To know the target itself is worth "
              + bits(sensitivity.entropy())
              + " bits.",
          out);
    }
    int idle = sensitivity.findings().size() - telling.size();
    if (telling.size() > shown.size()) {
      say(
          "Less informative: "
              + Text.count(telling.size() - shown.size(), "more variable")
              + "; see --top or --json.",
          out);
    }
    if (shown.isEmpty()) {
      say("No other variable bears on the target, given the evidence.", out);
    } else if (idle > 0) {
      say(
          "No bearing on the target, given the evidence: " + Text.count(idle, "variable") + ".",
          out);
    }
  }

  /** Of two states, which move alike, the first is taken whatever the rounding. */
  private static int mostMoved(Sensitivity.Finding finding) {
    List<Interval> ranges = finding.ranges();
    return IntStream.range(0, ranges.size())
        .boxed()
        .max(
            Comparator.comparingDouble(
                x -> ranges.get(x).upper() - ranges.get(x).lower() - 1e-9 * x))
        .orElseThrow();
  }

  private static List<String> cells(Sensitivity.Finding finding, int x) {
    List<String> cells =
        new ArrayList<>(List.of(finding.variable(), bits(finding.information().value())));
    finding
        .information()
        .interval()
        .ifPresent(bounds -> cells.add(bits(bounds.lower()) + " - " + bits(bounds.upper())));
    cells.add(TextTable.interval(finding.ranges().get(x)));
    return cells;
  }

  private static String bits(double information) {
    return Text.fixed(information, 4);
  }

  private static void rows(Sensitivity sensitivity, int top, Writer out) throws IOException {
    List<Sensitivity.Row> rows = sensitivity.rows();
    if (rows.isEmpty()) {
      say(
          sensitivity.reply().outcomes().get(0).probability().interval().isPresent()
              ? "No row with an error bears on this answer."
              : "The tables are taken as known. Give DATA, or the JSON of a fit, to rank their"
                  + " rows.",
          out);
      return;
    }
    List<Sensitivity.Row> shown = rows.subList(0, Math.min(top, rows.size()));
    // A row's name may be of any length, so it comes last, and is not padded.
    int width =
        shown.stream().mapToInt(row -> cases(row).length()).reduce("cases".length(), Math::max);
    out.write(" share  " + padded("cases", width) + "  row\n");
    for (Sensitivity.Row row : shown) {
      out.write(
          padded(percent(Stream.of(row)), "100.0%".length())
              + "  "
              + padded(cases(row), width)
              + "  "
              + Text.printable(name(row))
              + "\n");
    }
    if (rows.size() > shown.size()) {
      say(
          "The other "
              + percent(rows.stream().skip(top))
              + " of the answer's error is in "
              + Text.count(rows.size() - shown.size(), "more row")
              + ".",
          out);
    }
    List<Sensitivity.Row> unrecorded = rows.stream().filter(row -> !row.recorded()).toList();
    if (!unrecorded.isEmpty()) {
      say(
          "* "
              + percent(unrecorded.stream())
              + " of the error is in the tables of "
              + Text.list(unrecorded.stream().map(Sensitivity.Row::variable).distinct().toList())
              + ". No case records all the variables of such a table, so more of the same cases may"
              + " not help. Record those variables together, or ask an expert.",
          out);
    }
  }

  private static String padded(String text, int width) {
    return " ".repeat(Math.max(0, width - text.length())) + text;
  }

  private static String cases(Sensitivity.Row row) {
    return Text.number(Math.rint(10 * row.cases()) / 10);
  }

  private static String name(Sensitivity.Row row) {
    StringJoiner given = new StringJoiner(", ", " | ", "").setEmptyValue("");
    row.given().forEach((parent, state) -> given.add(parent + "=" + state));
    return row.variable() + given + (row.recorded() ? "" : " *");
  }

  private static String percent(Stream<Sensitivity.Row> rows) {
    return Text.fixed(100 * rows.mapToDouble(Sensitivity.Row::share).sum(), 1) + "%";
  }

  private static void say(String text, Writer out) throws IOException {
    out.write(Console.wrap(text, "") + "\n");
  }
}
