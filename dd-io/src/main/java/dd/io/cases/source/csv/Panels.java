package dd.io.cases.source.csv;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Joins the panels in which R and pandas print a table that is too wide, each with the same row
 * labels.
 */
final class Panels {
  private Panels() {}

  /** Returns a preview of the joined table, or the same one if the file is not in panels. */
  static Preview joined(Preview preview) throws IOException {
    String top = preview.line(0);
    List<String> all = top != null && top.startsWith(" ") ? preview.lines(0) : List.of();
    List<String> lines = all.stream().filter(line -> !line.isBlank()).toList();
    int height = 1;
    while (height < lines.size() && !lines.get(height).startsWith(" ")) {
      height++;
    }
    if (height == 1
        || height >= lines.size()
        || lines.size() % height != 0
        || !preview.endsAt(all.size())) {
      return preview;
    }
    int labels =
        lines.subList(1, height).stream()
            .mapToInt(line -> (line + " ").indexOf(' '))
            .max()
            .orElseThrow();
    StringBuilder text = new StringBuilder();
    for (int row = 0; row < height; row++) {
      String first = lines.get(row);
      for (int i = row; i < lines.size(); i += height) {
        String line = lines.get(i);
        if (!line.regionMatches(0, first, 0, labels)) {
          return preview;
        }
        text.append(
            (row == 0 ? line.replaceFirst(" \\\\$", "  ") : line).substring(i == row ? 0 : labels));
      }
      text.append('\n');
    }
    return new Preview(new ByteArrayInputStream(text.toString().getBytes(StandardCharsets.UTF_8)));
  }
}
