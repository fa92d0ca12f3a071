package dd.core.names;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Keeps a spreadsheet from running a name as a formula, by the apostrophe that marks text there.
 */
public final class Formulas {
  private Formulas() {}

  /**
   * Returns the text, behind an apostrophe if it could act as a formula or pass for an empty cell.
   */
  public static String guard(String text) {
    String start = text.stripLeading();
    boolean risky =
        text.startsWith("\t")
            || text.startsWith("\r")
            || (start.isEmpty() ? !text.isEmpty() : "=+-@".indexOf(start.charAt(0)) >= 0);
    return risky && Double.isNaN(Decimals.parse(text)) ? "'" + text : text;
  }

  /**
   * Guards each of some distinct names, with more apostrophes where one would give another name.
   */
  public static List<String> guard(List<String> names) {
    Set<String> taken = new HashSet<>(names);
    List<String> guarded = new ArrayList<>();
    for (String name : names) {
      String text = guard(name);
      while (!text.equals(name) && !taken.add(text)) {
        text = "'" + text;
      }
      guarded.add(text);
    }
    return guarded;
  }

  /** Undoes {@link #guard(String)}. */
  public static String unguard(String text) {
    return text.startsWith("'") && guard(text.substring(1)).equals(text) ? text.substring(1) : text;
  }
}
