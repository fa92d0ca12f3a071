package dd.io.cases.source.csv;

import dd.core.InputException;
import dd.io.cases.lines.Ledger;
import dd.io.text.Fields;
import dd.io.text.Place;
import dd.io.text.Ruling;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Takes out the lines of a table that are no cases: the rules, types and footer of a print, and
 * Netica's comments. An instance serves one pass.
 */
final class Decoration {
  private static final Pattern FOOTER =
      Pattern.compile("[(\\[]?(\\d{1,18}) rows?(\\)| in set.*| x \\d+ columns])");
  private static final Pattern CUT_SHORT =
      Pattern.compile(
          "only showing top \\d+ rows?|# .* more rows?\\b.*|\\[ reached .*|[ .|│┆]*( \\.{3}|[…·⋮])["
              + " .…·⋮|│┆]*");
  private static final Pattern TYPES = Pattern.compile("<[a-zA-Z]{2,9}>( ++<[a-zA-Z]{2,9}>)*+");

  private static final Pattern OVER_TYPES = Pattern.compile("\\|?( ++--- ++\\|?)++\\s*");

  /** The rules that have been met. */
  final Set<String> rules = new LinkedHashSet<>();

  private final boolean printed;
  private final boolean netica;

  /** Whether the header's box is still open, as it is while the columns' types follow. */
  private boolean inBox;

  private boolean inComment;
  private long cases;

  Decoration(Preview preview, HeaderSearch.Found header) throws IOException {
    String above = Objects.requireNonNullElse(preview.line(header.line() - 1), "");
    netica = isNetica(preview, header);
    printed =
        header.next() > header.line()
            && (header.separator() == Fields.BLANKS
                || header.separator() == Fields.BARS
                || isPadded(header)
                || Ruling.isRule(Objects.toString(preview.line(header.next()))));
    // Whatever its frame, polars has dashes, the types, and then the rule.
    String third = Objects.toString(preview.line(header.next() + 2));
    inBox =
        printed
            && (above.startsWith("┌")
                || (OVER_TYPES.matcher(Objects.toString(preview.line(header.next()))).matches()
                    && Ruling.isRule(third)
                    && !third.strip().contains(" ")));
  }

  static boolean isNetica(Preview preview, HeaderSearch.Found header) throws IOException {
    return Objects.toString(preview.line(0)).contains("~->[CASE-1]->~")
        || (!header.names().isEmpty()
            && List.of("IDnum", "NumCases").contains(header.names().get(0))
            && (header.separator() == '\t' || header.separator() == Fields.BLANKS));
  }

  /** Returns whether a lone title stands away from the margin, as over a printed column. */
  static boolean isPadded(HeaderSearch.Found header) {
    return header.names().size() == 1 && header.text().startsWith(" ");
  }

  /** Returns whether the file can have any. */
  boolean isPossible() {
    return printed || netica;
  }

  /** Returns a line without its comments, or null if it is no case. */
  @Nullable String strip(String line) {
    String text = netica ? uncommented(line) : line;
    boolean decoration = text.isBlank() ? netica || !line.isBlank() : printed && isPrinted(text);

    cases += decoration || text.isBlank() ? 0 : 1;
    return decoration ? null : text;
  }

  private boolean isRule(String line) {
    return Ruling.isRule(line)
        && !(inBox && (line.startsWith("│") || OVER_TYPES.matcher(line).matches()))
        && (rules.contains(line) || Ruling.isFrame(line) || (cases == 0 && rules.isEmpty()));
  }

  private boolean isPrinted(String line) {
    if (isRule(line)) {
      rules.add(line);
      inBox = false;
      return true;
    }
    String text = line.strip();
    Matcher footer = FOOTER.matcher(text);
    boolean counts = footer.matches();
    if (counts
        ? Long.parseLong(footer.group(1)) != cases
        : CUT_SHORT.matcher(text).matches() || (text.equals("---") && line.startsWith(" "))) {
      throw new InputException(
          "this line shows that the print leaves rows out; save the whole table, as with to_csv or"
              + " write.csv");
    }
    return counts
        || inBox
        || (cases == 0 && TYPES.matcher(text).matches() && !text.contains("<NA>"));
  }

  private String uncommented(String line) {
    StringBuilder text = new StringBuilder();
    for (int at = 0; at < line.length() && (inComment || !line.startsWith("//", at)); at++) {
      if (line.startsWith(inComment ? "*/" : "/*", at)) {
        inComment = !inComment;
        at++;
      } else if (!inComment) {
        text.append(line.charAt(at));
      }
    }
    if (text.indexOf("{") >= 0) {
      throw new InputException(
          "the braces hold an uncertain finding, and a fit takes only certain ones; put * for"
              + " missing in its place, or split the case by NumCases");
    }
    return text.toString();
  }

  /** Says what a line was that has been taken out. */
  Ledger.Entry entry(String line) {
    return line.isBlank()
        ? Ledger.Entry.EMPTY
        : netica ? Ledger.Entry.COMMENT : Ledger.Entry.DECORATION;
  }

  void checkClosed(String file) {
    if (inComment || inBox) {
      throw Place.fault(
          file, 0, "a comment or a box opens and is never closed; the file may be cut short");
    }
  }
}
