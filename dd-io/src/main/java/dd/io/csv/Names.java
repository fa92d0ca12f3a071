package dd.io.csv;

import dd.io.text.ArffQuotes;
import dd.io.text.Numbers;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds a text among declared names: exactly if it can, and otherwise by a unique loose match. */
final class Names {
  static final int NONE = -1;
  static final int AMBIGUOUS = -2;

  private final List<String> names;
  private final Map<String, Integer> exact = new HashMap<>();

  /** Made on first use, since a clean file never needs it. Threads may race to make equal ones. */
  private volatile @Nullable Map<String, Integer> loose;

  Names(List<String> names) {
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
  int exactly(String text) {
    Integer index = exact.get(text);
    return index != null ? index : exact.getOrDefault(trim(text), NONE);
  }

  /**
   * Returns the index of the one name that the text could be, {@link #NONE} or {@link #AMBIGUOUS}.
   */
  int loosely(String text) {
    Map<String, Integer> keys = loose;
    if (keys == null) {
      keys = new HashMap<>();
      for (int i = 0; i < names.size(); i++) {
        keys.merge("=" + composed(names.get(i)), i, (first, second) -> AMBIGUOUS);
        keys.merge("~" + key(names.get(i)), i, (first, second) -> AMBIGUOUS);
      }
      loose = keys;
    }
    Integer index = keys.get("=" + composed(text));
    return index != null ? index : keys.getOrDefault("~" + key(text), NONE);
  }

  /** Removes the white space, no-break spaces and invisible marks at both ends. */
  static String trim(String text) {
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
    return c <= ' ' || Character.isSpaceChar(c) || c == '\u200b' || c == '\ufeff';
  }

  static String composed(String text) {
    return Normalizer.normalize(trim(text), Normalizer.Form.NFC);
  }

  /** Returns what is left of a name without its case, Unicode form, quoting and number spelling. */
  static String key(String text) {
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
  static @Nullable String numberKey(String text) {
    String spelled = text.replace(',', '.').replace('\u2212', '-');
    if (spelled.length() > 40
        || Double.isNaN(Numbers.parse(spelled))
        || couldBeGrouped(text, ',')) {
      return null;
    }
    try {
      return new BigDecimal(spelled).stripTrailingZeros().toString();
    } catch (NumberFormatException | ArithmeticException hugeExponent) {
      return null;
    }
  }

  /**
   * Returns whether a mark could as well group thousands as start decimals, as in {@code 1,234}.
   */
  static boolean couldBeGrouped(String number, char mark) {
    int at = number.indexOf(mark);
    return at > 0 && at == number.length() - 4 && number.matches("[-+]?[1-9]\\d{0,2}.\\d{3}");
  }
}
