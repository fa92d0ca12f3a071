package dd.bench;

import dd.core.support.Text;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Prints a table as the docs show it. */
final class Markdown {
  private Markdown() {}

  static void header(String... cells) {
    row((Object[]) cells);
    System.out.println("|---".repeat(cells.length) + "|");
  }

  /** A Double gets three decimals. */
  static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells)
            .map(cell -> cell instanceof Double value ? Text.fixed(value, 3) : cell.toString())
            .collect(Collectors.joining(" | ", "| ", " |")));
  }
}
