package dd.io.csv;

import dd.core.InputException;
import dd.core.support.Text;
import dd.io.text.Limits;
import dd.io.text.Place;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds a file's header and separator: the line that, split by it, names the most variables. */
final class Header {
  private static final String SEPARATORS = ",;\t|";

  final char separator;
  final List<String> fields;

  /** The index of the header's first line, and of the line after it. */
  final int line;

  final int next;

  /** For each field, the index of its name among the wanted ones, or -1. */
  final int[] matches;

  private final int found;
  private final int foundExactly;

  private Header(char separator, Head.Line text, int line, Names wanted) {
    this.separator = separator;
    this.line = line;
    next = text.next();
    fields = Fields.split(text.text(), separator);
    matches = fields.stream().mapToInt(wanted::exactly).toArray();
    BitSet exact = new BitSet();
    Arrays.stream(matches).filter(match -> match >= 0).forEach(exact::set);
    BitSet all = (BitSet) exact.clone();
    for (int column = 0; column < matches.length; column++) {
      int loose = matches[column] >= 0 ? Names.NONE : wanted.loosely(fields.get(column));
      if (loose >= 0 && !exact.get(loose)) {
        matches[column] = loose;
        all.set(loose);
      }
    }
    found = all.cardinality();
    foundExactly = exact.cardinality();
  }

  /** Returns the best header, and warns of any text above it. */
  static Header find(String file, Head head, List<String> wanted, Consumer<String> warnings)
      throws IOException {
    Names names = new Names(wanted);
    String separators = SEPARATORS;
    Header best = null;
    int firstText = -1;
    for (int index = 0; best == null || best.found < wanted.size(); index++) {
      Head.Line line = head.line(index);
      if (line == null) {
        break;
      }
      String declared = index == 0 ? declaredSeparator(line.text()) : null;
      if (declared != null) {
        separators = declared;
      } else if (holdsText(line.text(), names)) {
        firstText = firstText < 0 ? index : firstText;
        best = better(best, separators, line, index, names);
        Head.Line record = head.record(index);
        best =
            record == null || record.next() == line.next()
                ? best
                : better(best, separators, record, index, names);
      }
    }
    if (best == null) {
      throw noText(file, head);
    }
    if (best.found == 0) {
      throw Place.fault(
          file,
          firstText + 1L,
          "no column is named after a variable; the header should name "
              + Text.list(wanted)
              + ", but the first line has "
              + Text.list(best.line == firstText ? best.fields : List.of()));
    }
    if (firstText < best.line) {
      warnings.accept(
          file
              + ": the header is on line "
              + (best.line + 1)
              + ", and the text above it was skipped");
    }
    return best;
  }

  /** Returns the separator of a line such as {@code sep=;}, or null for any other line. */
  private static @Nullable String declaredSeparator(String line) {
    String text = line.toLowerCase(Locale.ROOT).replace("\"", "");
    return text.startsWith("sep=")
            && text.length() > 4
            && text.charAt(4) < 128
            && text.substring(5).isBlank()
        ? text.substring(4, 5)
        : null;
  }

  /** A line of separators alone is an empty row, unless a variable has just that name. */
  private static boolean holdsText(String line, Names names) {
    return names.exactly(line) >= 0
        || !line.chars().allMatch(c -> c == ' ' || SEPARATORS.indexOf(c) >= 0);
  }

  private static InputException noText(String file, Head head) throws IOException {
    return head.isEmpty() || head.line(0) != null
        ? new InputException("the file is empty; it needs a header that names the variables")
            .at(file, 0)
        : Limits.fieldTooLong().at(file, 1);
  }

  private static @Nullable Header better(
      @Nullable Header current, String separators, Head.Line text, int line, Names names) {
    Header best = current;
    for (int i = 0; i < separators.length(); i++) {
      char separator = separators.charAt(i);
      if (i == 0 || text.text().indexOf(separator) >= 0) {
        Header candidate = new Header(separator, text, line, names);
        best = best == null || candidate.beats(best) ? candidate : best;
      }
    }
    return best;
  }

  /**
   * Of two lines that name as many variables the earlier wins; of two splits of one line, the more
   * exact.
   */
  private boolean beats(Header other) {
    if (found != other.found || line != other.line) {
      return found > other.found;
    }
    return foundExactly != other.foundExactly
        ? foundExactly > other.foundExactly
        : fields.size() > other.fields.size();
  }
}
