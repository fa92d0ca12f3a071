package dd.app.view;

import dd.core.inference.Interval;
import dd.core.support.Text;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A table of text for reading: labels on the left, then numbers. One that is too wide is printed in
 * panels, each with the labels or, if those are wide themselves, with a row number.
 */
final class TextTable {
  private static final String GAP = "  ";
  private static final int WIDEST_LABELS = 56;

  private final List<String> header;
  private final int labels;
  private final int rows;
  private final IntFunction<List<String>> cells;
  private final int[] widths;

  /** Rows are asked for when needed, so that a huge table is never held as text. */
  TextTable(List<String> header, int labels, int rows, IntFunction<List<String>> cells) {
    this.header = header;
    this.labels = labels;
    this.rows = rows;
    this.cells = cells;
    widths = new int[header.size() + 1];
    for (int row = -1; row < rows; row++) {
      List<String> line = line(row);
      Arrays.setAll(widths, column -> Math.max(widths[column], width(line.get(column))));
    }
  }

  /** Returns a row, or for -1 the header, behind its number. */
  private List<String> line(int row) {
    List<String> line = new ArrayList<>(List.of(row < 0 ? "row" : Integer.toString(row + 1)));
    (row < 0 ? header : cells.apply(row)).forEach(cell -> line.add(Text.printable(cell)));
    return line;
  }

  private static int width(String text) {
    return text.codePoints().map(Text::width).sum();
  }

  private int span(List<Integer> columns) {
    return columns.stream().mapToInt(column -> widths[column] + GAP.length()).sum() - GAP.length();
  }

  void write(Writer out) throws IOException {
    List<Integer> all = IntStream.rangeClosed(1, header.size()).boxed().toList();
    boolean numbered = span(all) > Console.WIDTH && span(all.subList(0, labels)) > WIDEST_LABELS;
    List<Integer> keys = numbered ? List.of(0) : all.subList(0, labels);
    List<Integer> panel = new ArrayList<>(keys);
    for (int column : all.subList(numbered ? 0 : labels, all.size())) {
      if (panel.size() > keys.size()
          && span(panel) + GAP.length() + widths[column] > Console.WIDTH) {
        write(panel, out);
        out.write('\n');
        panel = new ArrayList<>(keys);
      }
      panel.add(column);
    }
    write(panel, out);
  }

  private void write(List<Integer> panel, Writer out) throws IOException {
    for (int row = -1; row < rows; row++) {
      List<String> line = line(row);
      StringJoiner text = new StringJoiner(GAP);
      for (int column : panel) {
        String padding = " ".repeat(widths[column] - width(line.get(column)));
        text.add(
            column >= 1 && column <= labels
                ? line.get(column) + padding
                : padding + line.get(column));
      }
      out.write(text.toString().stripTrailing() + "\n");
    }
  }

  static String interval(Interval interval) {
    return Text.probability(interval.lower()) + " - " + Text.probability(interval.upper());
  }

  static String level(double level) {
    return Text.number(100 * level) + "% interval";
  }
}
