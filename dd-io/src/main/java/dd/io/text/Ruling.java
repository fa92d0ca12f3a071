package dd.io.text;

import java.util.stream.Stream;

/** The lines that are drawn around and across a printed table. */
public final class Ruling {
  private Ruling() {}

  /** Returns whether a line is drawn, and holds no text. */
  public static boolean isRule(String line) {
    for (int i = 0; i < line.length(); i++) {
      if ("-=+:|,; \t".indexOf(line.charAt(i)) < 0 && !isBoxMark(line.charAt(i))) {
        return false;
      }
    }
    return Stream.of("---", "===", "|:-", "-:|", "+-+", "+--+", "─", "═", "━")
        .anyMatch(line::contains);
  }

  /** Returns whether a line is a rule that no row of dashes could look like. */
  public static boolean isFrame(String line) {
    return isRule(line)
        && (line.startsWith("+-") || line.startsWith("+=") || isBoxMark(line.charAt(0)));
  }

  private static boolean isBoxMark(char c) {
    return c >= '─' && c <= '╿';
  }
}
