package dd.io.cases.source.csv;

import dd.core.InputException;
import dd.io.cases.meaning.Findings;
import dd.io.cases.meaning.Wanted;
import dd.io.text.Limits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a file's header and separator: the line that, split by it, names the most variables. */
final class HeaderSearch {
  private static final String SEPARATORS = ",;\t|";

  final char separator;
  final List<String> fields;
  final String text;

  /**
   * The index of the header's first line, and of the line after it. They are equal if it has none.
   */
  final int line;

  final int next;
  final Wanted.Match match;

  /** Where the names stand, if blanks part them. */
  final @Nullable Words words;

  private HeaderSearch(
      char separator,
      List<String> fields,
      Preview.Line text,
      int line,
      Wanted wanted,
      @Nullable Words words) {
    this.separator = separator;
    this.fields = fields;
    this.text = text.text();
    this.line = line;
    this.words = words;
    next = text.next();
    match = wanted.match(fields);
  }

  /** Returns the best header, and warns of any text above it. */
  static HeaderSearch find(String file, Preview head, Wanted wanted, Findings findings)
      throws IOException {
    Preview.Line top = head.line(0);
    if (top == null) {
      throw head.isEmpty() ? empty(file) : Limits.fieldTooLong().at(file, 1);
    }
    String declared = declaredSeparator(top.text());
    int start = declared == null ? 0 : 1;
    String separators = separators(head, wanted.rules().separator, declared);
    while (isSkipped(head.line(start), wanted)) {
      start++;
    }
    Preview.Line first = head.record(start);
    if (first == null) {
      throw empty(file);
    }
    List<String> given = wanted.givenNames();
    if (given != null) {
      char separator =
          (char)
              separators
                  .chars()
                  .filter(c -> Fields.split(first.text(), (char) c).size() == given.size())
                  .findFirst()
                  .orElse(
                      separators
                          .chars()
                          .filter(c -> first.text().indexOf(c) >= 0)
                          .findFirst()
                          .orElse(separators.charAt(0)));
      return new HeaderSearch(separator, given, new Preview.Line("", start), start, wanted, null);
    }
    HeaderSearch best =
        search(
            head,
            start,
            separators.length() > 1 ? separators.replace(" ", "") : separators,
            wanted);
    if (best.match.found() < wanted.size() && separators.length() > 1) {
      HeaderSearch spaced = search(head, start, " ", wanted);
      boolean better =
          spaced.match.found() > best.match.found()
              || (best.match.found() == 0 && best.fields.size() == 1);
      best = better && spaced.isFollowedByItsLike(head) ? spaced : best;
    }
    if (start < best.line) {
      findings.warn(
          file
              + ": the header is on line "
              + (best.line + 1)
              + ", and the text above it was skipped");
    }
    return best;
  }

  private static InputException empty(String file) {
    return new InputException("the file is empty; it needs a header that names the variables")
        .at(file, 0);
  }

  static boolean isNetica(Preview head) throws IOException {
    Preview.Line top = head.line(0);
    return top != null
        && (top.text().contains("~->[CASE-1]->~")
            || top.text().matches("\\s*(IDnum|NumCases)\\s.*"));
  }

  /** A line of separators alone is an empty row, unless a variable has just that name. */
  private static boolean isSkipped(Preview.@Nullable Line line, Wanted wanted) {
    return line != null
        && !wanted.isName(line.text())
        && (line.text().startsWith("// ")
            || line.text().chars().allMatch(c -> c == ' ' || SEPARATORS.indexOf(c) >= 0));
  }

  /** Returns the separator of a line such as {@code sep=;}, or null for any other line. */
  private static @Nullable String declaredSeparator(String line) {
    String text = line.replace("\"", "");
    return text.regionMatches(true, 0, "sep=", 0, 4)
            && text.length() > 4
            && text.substring(5).isBlank()
        ? text.substring(4, 5)
        : null;
  }

  private static String separators(
      Preview head, @Nullable Character chosen, @Nullable String declared) throws IOException {
    if (chosen != null) {
      return chosen.toString();
    }
    // In Netica's files any run of tabs is one separator.
    return declared != null ? declared : isNetica(head) ? ", " : SEPARATORS + " ";
  }

  private static HeaderSearch search(Preview head, int start, String separators, Wanted wanted)
      throws IOException {
    List<HeaderSearch> best = new ArrayList<>();
    for (int index = start; best.isEmpty() || best.get(0).match.found() < wanted.size(); index++) {
      Preview.Line record = head.record(index);
      Preview.Line line = index == start && head.line(index) == null ? record : head.line(index);
      if (line == null || record == null) {
        break;
      }
      for (Preview.Line text :
          line.next() == record.next() ? List.of(line) : List.of(line, record)) {
        for (HeaderSearch candidate : splits(text, index, separators, wanted)) {
          if (best.isEmpty() || candidate.beats(best.get(0))) {
            best.add(0, candidate);
          }
        }
      }
    }
    return best.get(0);
  }

  private static List<HeaderSearch> splits(
      Preview.Line text, int line, String separators, Wanted wanted) {
    if (separators.equals(" ")) {
      Words words = Words.of(text.text());
      return Stream.of(words, words.joined())
          .map(split -> new HeaderSearch(' ', split.texts(false), text, line, wanted, split))
          .toList();
    }
    return IntStream.range(0, separators.length())
        .filter(i -> i == 0 || text.text().indexOf(separators.charAt(i)) >= 0)
        .mapToObj(
            i ->
                new HeaderSearch(
                    separators.charAt(i),
                    Fields.split(text.text(), separators.charAt(i)),
                    text,
                    line,
                    wanted,
                    null))
        .toList();
  }

  /**
   * Of two lines that name as many variables the earlier wins; of two splits of one line, the more
   * exact.
   */
  private boolean beats(HeaderSearch other) {
    if (match.found() != other.match.found() || line != other.line) {
      return match.found() > other.match.found();
    }
    return match.exact() != other.match.exact()
        ? match.exact() > other.match.exact()
        : fields.size() > other.fields.size();
  }

  /**
   * A title can name variables between spaces too, but is not followed by lines of several words.
   */
  private boolean isFollowedByItsLike(Preview head) throws IOException {
    int index = next;
    Preview.Line following = head.line(index);
    while (following != null && following.text().isBlank()) {
      following = head.line(++index);
    }
    return following == null || Words.of(following.text()).size() > fields.size() / 2;
  }
}
