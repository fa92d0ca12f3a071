package dd.core.names;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds a text among declared names: exactly if it can, and otherwise by a unique loose match.
 * Thread-safe.
 */
public final class Names {
  /** In place of an index: no name matches. */
  public static final int NONE = -1;

  /** In place of an index: several names match equally well. */
  public static final int AMBIGUOUS = -2;

  /**
   * The one state of a variable of which a batch of cases had no value. Merging counts drops it.
   */
  public static final String NO_VALUE = "(no value)";

  private static final Pattern SIGN = Pattern.compile("[\\p{Sm}!^]|^-|-$|(?<=[ (\\[])-(?=\\d)");

  private final List<String> names;
  private final Map<String, Integer> exact = new HashMap<>();

  /** Made on first use, since a clean file never needs them. */
  private final Map<Likeness, Map<String, Integer>> loose = new ConcurrentHashMap<>();

  /** The ways in which two names can be alike, from the closest to the loosest. */
  private enum Likeness {
    COMPOSED,
    SPELLING,
    REPLACED_MARKS,
    IDENTIFIER
  }

  /** Prepares some distinct names. */
  public Names(List<String> names) {
    this.names = names;
    List<String> guarded = Formulas.guard(names);
    for (int i = 0; i < names.size(); i++) {
      exact.put(names.get(i), i);
      exact.put(guarded.get(i), i);
    }
  }

  /**
   * Returns the index of the name that is the text, apart from spaces around it, or {@link #NONE}.
   */
  public int exactly(String text) {
    Integer index = exact.get(text);
    return index != null ? index : exact.getOrDefault(trim(text), NONE);
  }

  /** Returns the one name that differs only in case, Unicode form, quoting or number spelling. */
  public int loosely(String text) {
    int index = alike(Likeness.COMPOSED, text);
    return index != NONE ? index : alike(Likeness.SPELLING, text);
  }

  /** Returns the one name that is the text after a tool has put underscores for its marks. */
  public int withMarksReplaced(String text) {
    return alike(Likeness.REPLACED_MARKS, text);
  }

  /**
   * Returns the one name that a column's heading could be, allowing also for R's and GeNIe's
   * identifiers.
   */
  public int asColumn(String text) {
    int index = exactly(text);
    index = index != NONE ? index : loosely(text);
    if (index != NONE || identifier(text).isEmpty()) {
      return index;
    }
    index = alike(Likeness.IDENTIFIER, text);
    return index < 0 || keepsSigns(text, names.get(index)) ? index : NONE;
  }

  /** A tool may put a mark in place of a sign, but neither drops it nor changes it for another. */
  private static boolean keepsSigns(String a, String b) {
    return signs(a).equals(signs(b))
        || ((signs(a).isEmpty() || signs(b).isEmpty()) && marked(a).equals(marked(b)));
  }

  /** Returns the signs that change what a name means. A hyphen within it is none. */
  static String signs(String text) {
    return SIGN.matcher(key(text).replace('\u2212', '-'))
        .results()
        .map(MatchResult::group)
        .collect(Collectors.joining());
  }

  private int alike(Likeness likeness, String text) {
    return loose.computeIfAbsent(likeness, this::keys).getOrDefault(key(likeness, text), NONE);
  }

  private Map<String, Integer> keys(Likeness likeness) {
    Map<String, Integer> keys = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      keys.merge(key(likeness, names.get(i)), i, (first, second) -> AMBIGUOUS);
    }
    return keys;
  }

  private static String key(Likeness likeness, String text) {
    return switch (likeness) {
      case COMPOSED -> composed(text);
      case SPELLING -> key(text);
      // Signs, points and closed ends carry meaning, and so stay.
      case REPLACED_MARKS ->
          key(text).replaceAll("(?<=\\p{L})-(?=\\p{L})| ?[,{}()#%/&'_] ?| ", "_");
      case IDENTIFIER -> identifier(text);
    };
  }

  /** Returns what is left of a name whichever tool has made an identifier of it. */
  private static String identifier(String text) {
    return marked(text).replaceAll("^_|_$", "");
  }

  private static String marked(String text) {
    return key(text).replaceAll("[^\\p{L}\\p{M}\\p{N}]+", "_").replaceFirst("^x(?=[\\d_])", "");
  }

  /** Removes the white space, no-break spaces and invisible marks at both ends. */
  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isBlank(text.charAt(from))) {
      from++;
    }
    while (from < to && isBlank(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isBlank(char c) {
    return c <= ' ' || (c > 127 && (Character.isSpaceChar(c) || c == '\u200b' || c == '\ufeff'));
  }

  /** Returns a text trimmed, and in Unicode's composed form. */
  public static String composed(String text) {
    return Normalizer.normalize(trim(text), Normalizer.Form.NFC);
  }

  /** Returns what is left of a name without its case, Unicode form, quoting and number spelling. */
  public static String key(String text) {
    String plain = Normalizer.normalize(ArffQuotes.strip(trim(text)), Normalizer.Form.NFKC);
    String number = numberKey(plain);
    return number != null
        ? number
        : plain
            .toUpperCase(Locale.ROOT)
            .toLowerCase(Locale.ROOT)
            .replace("\r\n", "\n")
            .replace('\r', '\n')
            .replace('\u2019', '\'');
  }

  /** Returns one spelling for all spellings of a number, or null for other text. */
  public static @Nullable String numberKey(String text) {
    if (text.length() > 40 || Double.isNaN(number(text))) {
      return null;
    }
    try {
      return new BigDecimal(text.replace(',', '.').replace('\u2212', '-'))
          .stripTrailingZeros()
          .toString();
    } catch (NumberFormatException | ArithmeticException hugeExponent) {
      return null;
    }
  }

  /** Returns the number in a trimmed cell, which may have a decimal comma, or NaN. */
  public static double number(String text) {
    double value = Decimals.parse(text);
    return !Double.isNaN(value) || couldBeGrouped(text, ',')
        ? value
        : Decimals.parse(text.replace(',', '.').replace('\u2212', '-'));
  }

  /**
   * Returns whether a mark could as well group thousands as start decimals, as in {@code 1,234}.
   */
  public static boolean couldBeGrouped(String number, char mark) {
    int at = number.indexOf(mark);
    return at > 0 && at == number.length() - 4 && number.matches("[-+]?[1-9]\\d{0,2}.\\d{3}");
  }
}
