package dd.io.network;

import dd.core.names.Decimals;
import dd.io.text.Numbers;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * What a format could not hold of a variable or network, kept in one property of the file as words
 * {@code key:value}. Both halves keep to letters and digits, with {@code ~} and four hex digits for
 * any other character, so that no other tool's parser trips over them.
 */
public final class Originals {
  /** The name of the property. */
  public static final String KEY = "ddnet";

  /** Some readers search the whole text for these. */
  private static final List<String> KEYWORDS =
      List.of(
          "variable",
          "probability",
          "network",
          "property",
          "table",
          "default",
          "type",
          "node",
          "potential",
          "states",
          "data",
          "position",
          "levels");

  private final Map<String, String> entries = new LinkedHashMap<>();

  Originals() {}

  static Originals parse(String text) {
    Originals originals = new Originals();
    for (String word : text.split(" ", -1)) {
      int colon = word.indexOf(':');
      if (colon > 0) {
        originals.entries.put(decode(word.substring(0, colon)), decode(word.substring(colon + 1)));
      }
    }
    return originals;
  }

  /** Returns whether there is nothing to keep. */
  public boolean isEmpty() {
    return entries.isEmpty();
  }

  // Names are filed under their replacement, so one that another tool has changed is left alone.
  void keepName(String written, String original) {
    keep("n" + written, original, written);
  }

  void keepState(String written, String original) {
    keep("s" + written, original, written);
  }

  void keepLabel(String written, String original) {
    keep("label", original, written);
  }

  void keepLevels(List<Double> levels) {
    keep("levels", String.join(" ", levels.stream().map(Numbers::level).toList()), "");
  }

  List<String> levels() {
    String levels = entries.getOrDefault("levels", "");
    return levels.isEmpty() ? List.of() : List.of(levels.split(" "));
  }

  void keepLearned(String writtenParent) {
    entries.put("from_" + writtenParent, "learned");
  }

  boolean isLearned(String writtenParent) {
    return entries.containsKey("from_" + writtenParent);
  }

  void keepStep(String step) {
    keep("pace", step, "");
  }

  String step(String written) {
    return entries.getOrDefault("pace", written);
  }

  void keepOrder(int index) {
    entries.put("order", Integer.toString(index));
  }

  private void keep(String key, String original, String written) {
    if (!original.equals(written)) {
      entries.put(key, original);
    }
  }

  String name(String written) {
    return entries.getOrDefault("n" + written, written);
  }

  String state(String written) {
    return entries.getOrDefault("s" + written, written);
  }

  String label(String written) {
    return entries.getOrDefault("label", written);
  }

  /** Returns the variable's place in the network, or NaN, which sorts last. */
  double order() {
    return Decimals.parse(entries.getOrDefault("order", ""));
  }

  @Override
  public String toString() {
    StringJoiner words = new StringJoiner(" ");
    entries.forEach((key, value) -> words.add(encode(key) + ":" + encode(value)));
    return words.toString();
  }

  private static String encode(String text) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      int at = i;
      char c = text.charAt(i);
      boolean plain =
          c < 128
              && (Character.isLetterOrDigit(c) || c == '_')
              && KEYWORDS.stream().noneMatch(word -> text.startsWith(word, at));
      out.append(plain ? String.valueOf(c) : "~" + HexFormat.of().toHexDigits(c));
    }
    return out.toString();
  }

  private static String decode(String text) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) == '~'
          && i + 5 <= text.length()
          && text.substring(i + 1, i + 5).chars().allMatch(HexFormat::isHexDigit)) {
        out.append((char) HexFormat.fromHexDigits(text, i + 1, i + 5));
        i += 4;
      } else {
        out.append(text.charAt(i));
      }
    }
    return out.toString();
  }
}
