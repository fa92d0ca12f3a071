package dd.io.network.graph;

import dd.core.support.Text;
import dd.io.network.Draft;
import dd.io.text.Place;
import java.util.Arrays;
import java.util.List;

/** Reads a bnlearn model string, such as {@code [A][B|A][C|A:B]}: a structure without states. */
public final class ModelStringReader {
  private ModelStringReader() {}

  /** Reads a file's text, which may be quoted or numbered as R prints it. */
  public static Draft read(String file, String text) {
    Draft draft = new Draft(file);
    draft.allowUndeclaredStates();
    String model = text.replaceFirst("^(\\s*)\\[1] +(?=\")", "$1");
    int line = 1;
    for (int at = 0; at < model.length(); at++) {
      char c = model.charAt(at);
      if (c == '[') {
        int end = model.indexOf(']', at);
        String node = end < 0 ? "[" : model.substring(at + 1, end);
        if (node.contains("[")) {
          throw Place.fault(
              file, line, "a '[' of the model string is never closed; write it as [A][B|A][C|A:B]");
        }
        add(draft, file, node, line);
        at = end;
      } else if (c != '"' && !Character.isWhitespace(c)) {
        throw Place.fault(
            file,
            line,
            "found "
                + Text.quote(String.valueOf(c))
                + " outside the brackets of a model string; write it as [A][B|A][C|A:B]");
      }
      line += c == '\n' ? 1 : 0;
    }
    return draft;
  }

  private static void add(Draft draft, String file, String node, int line) {
    String[] sides = node.split("\\|", -1);
    if (sides.length > 2) {
      throw Place.fault(
          file, line, Text.quote(node) + " has more than one '|'; separate parents with ':'");
    }
    List<String> parents =
        sides.length == 1
            ? List.of()
            : Arrays.stream(sides[1].split(":", -1)).map(String::strip).toList();
    draft.variable(sides[0].strip(), line);
    draft.table(sides[0].strip(), parents, line);
  }
}
