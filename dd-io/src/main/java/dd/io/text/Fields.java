package dd.io.text;

import dd.core.InputException;
import dd.core.support.Text;
import java.util.ArrayList;
import java.util.List;

/** The fields of one record. Cases, code books, edge lists and matrices are all split here. */
public final class Fields {
  /** In place of a separator: any run of spaces and tabs. */
  public static final char BLANKS = ' ';

  /** In place of a separator: each single space, so that two have an empty field between them. */
  public static final char ONE_SPACE = 1;

  /** In place of a separator: any run of tabs. */
  public static final char TABS = 2;

  /** In place of a separator: the bars of a printed table, in which a quote is only text. */
  public static final char BARS = 3;

  /** The cell that has NA in quotes, by which R means the text. */
  public static final String QUOTED_NA = "\"NA\"";

  private static final String BAR_MARKS = "|│┃┆║";
  private static final String ESCAPED_BAR = "&#124;";
  private static final int MOST_FIELDS = 1_000_000;

  private final String text;
  private final char separator;
  private final boolean backslashes;
  private final List<String> cells = new ArrayList<>();
  private boolean open;
  private boolean broken;
  private boolean strayQuote;

  private Fields(String text, char separator, boolean backslashes) {
    this.text = separator == BARS ? text.replace("\\|", ESCAPED_BAR) : text;
    this.separator = separator;
    this.backslashes = backslashes;
    for (int at = afterRun(0); at <= this.text.length(); at = afterRun(at + 1)) {
      int quote = afterPadding(at);
      at = separator != BARS && text.startsWith("\"", quote) ? quoted(quote) : bare(at);
      if (cells.size() > MOST_FIELDS) {
        throw InputException.tooLarge(
            "the line has more fields than the limit of " + Text.number(MOST_FIELDS));
      }
    }
  }

  /**
   * Splits a record. A quote inside quotes is doubled or, if only that makes sense of the record,
   * has a backslash before it, as R writes it.
   */
  public static Fields of(String text, char separator) {
    Fields doubled = new Fields(text, separator, false);
    if ((doubled.isWhole() && !doubled.strayQuote) || !text.contains("\\\"")) {
      return doubled;
    }
    Fields escaped = new Fields(text, separator, true);
    return escaped.isWhole() && !escaped.strayQuote ? escaped : doubled;
  }

  /** Returns the fields of a record as plain texts, and none if its quotes are broken. */
  public static List<String> split(String text, char separator) {
    Fields fields = of(text, separator);
    fields.cells.replaceAll(cell -> cell.equals(QUOTED_NA) ? "NA" : cell);
    return fields.isWhole() ? fields.cells : List.of();
  }

  /** Returns whether some fields have nothing but spaces and tabs in them. */
  public static boolean isBlank(List<String> fields) {
    for (String field : fields) {
      if (!field.isBlank()) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether a line has a mark that could be a bar of a printed table. */
  public static boolean hasBars(String line) {
    return BAR_MARKS.chars().anyMatch(bar -> line.indexOf(bar) >= 0);
  }

  /** Returns whether the last field is still in quotes, and so goes on in the next line. */
  public boolean isOpen() {
    return open;
  }

  private boolean isWhole() {
    return !open && !broken;
  }

  /** Returns the fields, with {@link #QUOTED_NA} marked, and refuses broken quotes. */
  public List<String> cells() {
    if (!isWhole()) {
      throw new InputException(
          "a quote is not closed, or text follows a closing quote; double any quote inside a quoted"
              + " field");
    }
    return cells;
  }

  private boolean parts(char c) {
    return switch (separator) {
      case BLANKS -> c == ' ' || c == '\t';
      case ONE_SPACE -> c == ' ';
      case TABS -> c == '\t';
      case BARS -> BAR_MARKS.indexOf(c) >= 0;
      default -> c == separator;
    };
  }

  /** Where runs separate, none is a field, not even at the end. */
  private int afterRun(int from) {
    if (separator != BLANKS && separator != TABS) {
      return from;
    }
    int at = from;
    while (at < text.length() && parts(text.charAt(at))) {
      at++;
    }
    return at == text.length() ? at + 1 : at;
  }

  private int afterPadding(int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) <= ' ' && !parts(text.charAt(at))) {
      at++;
    }
    return at;
  }

  private int bare(int from) {
    int end = from;
    for (; end < text.length() && !parts(text.charAt(end)); end++) {
      strayQuote |= text.charAt(end) == '"';
    }
    String cell = text.substring(from, end);
    add(separator == BARS ? cell.replace(ESCAPED_BAR, "|") : cell);
    return end;
  }

  private int quoted(int quote) {
    StringBuilder cell = new StringBuilder();
    String inner = backslashes ? "\\\"" : "\"\"";
    int at = quote + 1;
    while (at < text.length() && (text.charAt(at) != '"' || text.startsWith(inner, at))) {
      at += text.startsWith(inner, at) ? 1 : 0;
      cell.append(text.charAt(at++));
    }
    open = at == text.length();
    add("NA".contentEquals(cell) ? QUOTED_NA : cell.toString());
    int end = afterPadding(Math.min(at + 1, text.length()));
    broken |= end < text.length() && !parts(text.charAt(end));
    return broken ? text.length() : end;
  }

  private void add(String cell) {
    if (cell.length() > Limits.FIELD_LENGTH) {
      throw Limits.fieldTooLong();
    }
    cells.add(cell);
  }
}
