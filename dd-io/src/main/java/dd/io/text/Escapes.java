package dd.io.text;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways in which a format spells a character that it does not write as it is. */
public final class Escapes {
  /** What may follow a backslash in JSON, Python or R. Python's \x is Latin-1, and R's a byte. */
  static final Pattern IN_CODE =
      Pattern.compile(
          "[ntr\\\\'\"/]|x(?![c-f]\\p{XDigit}\\\\x[89ab])\\p{XDigit}{2}|u\\p{XDigit}{4}|U00(0\\p{XDigit}|10)\\p{XDigit}{4}");

  private static final Pattern ENTITY =
      Pattern.compile("&(#\\d{1,6}|#x\\p{XDigit}{1,5}|amp|quot|apos|lt|gt);");
  private static final Map<String, String> NAMED =
      Map.of("amp", "&", "quot", "\"", "apos", "'", "lt", "<", "gt", ">");

  private Escapes() {}

  /** Returns the character of a match of {@link #IN_CODE}. */
  static String ofCode(String escape) {
    return escape.length() > 1
        ? Character.toString(Integer.parseInt(escape.substring(1), 16))
        : escape.replace('n', '\n').replace('t', '\t').replace('r', '\r');
  }

  /** Returns a text with characters in place of XML's entities. */
  public static String withoutEntities(String text) {
    return ENTITY
        .matcher(text)
        .replaceAll(found -> Matcher.quoteReplacement(ofEntity(found.group(1))));
  }

  private static String ofEntity(String name) {
    return name.startsWith("#")
        ? Character.toString(
            name.startsWith("#x")
                ? Integer.parseInt(name.substring(2), 16)
                : Integer.parseInt(name.substring(1)))
        : NAMED.getOrDefault(name, "");
  }
}
