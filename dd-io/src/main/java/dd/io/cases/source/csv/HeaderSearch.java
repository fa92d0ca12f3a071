package dd.io.cases.source.csv;

import dd.core.InputException;
import dd.core.Remark;
import dd.io.cases.meaning.Findings;
import dd.io.cases.meaning.Wanted;
import dd.io.text.AlignedColumns;
import dd.io.text.Fields;
import dd.io.text.Limits;
import dd.io.text.Place;
import dd.io.text.Ruling;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a file's header and separator: the line that, split by it, names the most variables. */
final class HeaderSearch {
  private static final String SEPARATORS = ",;\t|";
  private static final int MOST_LINES = 120;

  private final Preview preview;
  private final Wanted wanted;
  private int start;

  /** A header, from its first line up to the next. Those are the same if the file has none. */
  record Found(
      char separator, List<String> names, String text, int line, int next, Wanted.Match match) {
    /**
     * Of two lines that name as many variables the earlier wins; of two splits of one line, the
     * more exact.
     */
    private boolean beats(Found other) {
      if (match.found() != other.match.found() || line != other.line) {
        return match.found() > other.match.found();
      }
      return match.exact() != other.match.exact()
          ? match.exact() > other.match.exact()
          : names.size() > other.names.size();
    }
  }

  private HeaderSearch(Preview preview, Wanted wanted) {
    this.preview = preview;
    this.wanted = wanted;
  }

  /** Returns the best header, and warns of any text above it. */
  static Found find(String file, Preview preview, Wanted wanted, Findings findings)
      throws IOException {
    String top = preview.line(0);
    if (top == null && !preview.endsAt(0)) {
      throw Limits.fieldTooLong().at(file, 1);
    }
    HeaderSearch search = new HeaderSearch(preview, wanted);
    String declared = top == null ? "" : top.replace("\"", "");
    boolean declares =
        declared.regionMatches(true, 0, "sep=", 0, 4)
            && declared.length() > 4
            && declared.substring(5).isBlank();
    search.start = declares ? 1 : 0;
    while (search.isSkipped(preview.line(search.start))) {
      search.start++;
    }
    if (preview.line(search.start) == null) {
      throw Place.fault(file, 0, "the file is empty; it needs a header that names the variables");
    }
    Character chosen = wanted.rules().separator;
    String separators =
        chosen != null ? chosen.toString() : declares ? declared.substring(4, 5) : SEPARATORS + " ";
    List<String> given = wanted.givenNames();
    Found found;
    try {
      found = given != null ? search.headless(given, separators) : search.best(separators);
    } catch (InputException e) {
      throw e.at(file, search.start + 1L);
    }
    if (search.start < found.line) {
      findings.add(
          Remark.warning(
                  "skipped-title",
                  "the header is on line "
                      + (found.line + 1)
                      + ", and the text above it was skipped")
              .at(file, 0));
    }
    return found;
  }

  /**
   * Returns whether some words of a header are one name. Likeness ignores marks, so it must not
   * draw in a word that is only marks.
   */
  static boolean joinsWords(Wanted wanted, String words) {
    return wanted.isName(words)
        || (wanted.resemblesName(words)
            && !words.matches("[^\\p{L}\\p{N} ]+ .*|.* [^\\p{L}\\p{N} ]+"));
  }

  /** A line of separators alone is an empty row, unless a variable has just that name. */
  private boolean isSkipped(@Nullable String line) {
    return line != null
        && !wanted.isName(line)
        && (line.startsWith("// ")
            || (wanted.givenNames() == null && Ruling.isRule(line))
            || line.chars().allMatch(c -> c == ' ' || SEPARATORS.indexOf(c) >= 0));
  }

  private Found headless(List<String> names, String separators) throws IOException {
    String first = preview.record(start).text();
    int separator =
        IntStream.concat(
                separators
                    .chars()
                    .filter(c -> Fields.split(first, (char) c).size() == names.size()),
                separators.chars().filter(c -> first.indexOf(c) >= 0))
            .findFirst()
            .orElse(separators.charAt(0));
    return new Found((char) separator, names, "", start, start, wanted.match(names));
  }

  private Found best(String separators) throws IOException {
    if (separators.length() == 1) {
      return search(separators);
    }
    Found best = search(SEPARATORS);
    if (best.match.found() == wanted.size()) {
      return best;
    }
    Found spaced = search(" ");
    boolean better =
        spaced.match.found() > best.match.found()
            || (best.match.found() == 0 && best.names.size() == 1);
    // A title can name variables between spaces too, but is not followed by lines of several words.
    boolean followed =
        preview.lines(spaced.next).stream()
            .filter(line -> !line.isBlank())
            .limit(2)
            .map(line -> line.split("\\s+", -1).length > spaced.names.size() / 2)
            .reduce(Boolean::logicalOr)
            .orElse(true);
    return better && followed ? spaced : best;
  }

  private Found search(String separators) throws IOException {
    Found best = null;
    for (int index = start;
        index < start + MOST_LINES && (best == null || best.match.found() < wanted.size());
        index++) {
      String line = preview.line(index);
      if (line == null) {
        break;
      }
      Preview.Passage record = preview.record(index);
      Preview.Passage single = new Preview.Passage(line, index + 1);
      for (Preview.Passage text :
          record.next() == single.next() ? List.of(single) : List.of(single, record)) {
        for (Found candidate : splits(text, index, separators)) {
          best = best == null || candidate.beats(best) ? candidate : best;
        }
      }
    }
    return Objects.requireNonNull(best);
  }

  private List<Found> splits(Preview.Passage passage, int line, String separators)
      throws IOException {
    String text = passage.text();
    List<Found> found = new ArrayList<>();
    BiConsumer<Character, List<String>> add =
        (separator, names) ->
            found.add(new Found(separator, names, text, line, passage.next(), wanted.match(names)));
    if (Fields.hasBars(text)
        && (Ruling.isRule(Objects.toString(preview.line(line + 1)))
            || Ruling.isRule(Objects.toString(preview.line(line - 1))))) {
      add.accept(Fields.BARS, Fields.split(text, Fields.BARS));
    }
    for (int i = 0; i < separators.length(); i++) {
      char separator = separators.charAt(i);
      if (separator == Fields.BLANKS) {
        List<String> words = Fields.split(text, separator);
        add.accept(separator, words);
        add.accept(
            separator,
            AlignedColumns.joinNames(
                words.isEmpty() ? List.of(text.strip().split(" +")) : words,
                name -> joinsWords(wanted, name)));
      } else if (found.isEmpty() || text.indexOf(separator) >= 0) {
        add.accept(separator, Fields.split(text, separator));
      }
    }
    return found;
  }
}
