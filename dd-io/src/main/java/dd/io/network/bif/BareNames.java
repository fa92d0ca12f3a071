package dd.io.network.bif;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Names with brackets or bars in them, which bnlearn and pgmpy write into BIF without quotes. */
final class BareNames {
  private BareNames() {}

  /** Returns whether some raw text has marks in its names that would otherwise end them. */
  static boolean needed(String raw) {
    return raw.chars().anyMatch(c -> "()|;".indexOf(c) >= 0)
        && !raw.contains("\"")
        && !raw.contains("/*");
  }

  /**
   * Splits at the commas outside brackets, or else at those before a space, to get the expected
   * count.
   */
  static List<String> split(String raw, int expected) {
    List<String> names = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int at = 0; at <= raw.length(); at++) {
      char c = at < raw.length() ? raw.charAt(at) : ',';
      depth =
          c == '(' || c == '[' ? depth + 1 : c == ')' || c == ']' ? Math.max(0, depth - 1) : depth;
      if (at == raw.length() || (c == ',' && depth == 0)) {
        names.add(raw.substring(start, at).strip());
        start = at + 1;
      }
    }
    List<String> spaced = Arrays.stream(raw.split(", ", -1)).map(String::strip).toList();
    return names.size() != expected && spaced.size() == expected ? spaced : names;
  }
}
