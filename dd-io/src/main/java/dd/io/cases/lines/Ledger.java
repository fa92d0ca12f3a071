package dd.io.cases.lines;

import dd.core.Remark;
import dd.core.support.Text;
import dd.io.cases.meaning.Findings;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Collectors;

/** What became of each line of one source. Its entries must add up to the lines that were read. */
public final class Ledger {
  private final Map<Entry, Long> lines = new EnumMap<>(Entry.class);

  /** What a line can be. One that is skipped has the words that say why. */
  public enum Entry {
    CASE(""),
    HEADER(""),
    /** The rest of a row that began on an earlier line. */
    CONTINUATION(""),
    /** A fault that a check has listed. It would end any other reading. */
    REFUSED(""),
    EMPTY("with only empty cells"),
    ABOVE_HEADER("above the header"),
    PREAMBLE("before the first case"),
    DECORATION("of rules, types or footers"),
    COMMENT("of comments");

    private final String reason;

    Entry(String reason) {
      this.reason = reason;
    }
  }

  void add(Entry entry, long count) {
    lines.merge(entry, count, Long::sum);
  }

  long count(Entry entry) {
    return lines.getOrDefault(entry, 0L);
  }

  /** Checks the balance, and says what was skipped. */
  void close(String file, long total, Findings findings) {
    if (lines.values().stream().mapToLong(Long::longValue).sum() != total) {
      throw new IllegalStateException(
          file + " has " + total + " lines, but the ledger has " + lines);
    }
    String skipped =
        Arrays.stream(Entry.values())
            .filter(entry -> !entry.reason.isEmpty() && count(entry) > 0)
            .map(entry -> Text.count((double) count(entry), "line") + " " + entry.reason)
            .collect(Collectors.joining("; "));
    if (!skipped.isEmpty()) {
      findings.add(
          Remark.note(
                  "skipped-lines",
                  "Skipped "
                      + skipped
                      + " in "
                      + file
                      + ", and took "
                      + Text.number((double) count(Entry.CASE))
                      + " of its "
                      + Text.count((double) total, "line")
                      + " as cases.")
              .in(file, 0));
    }
  }
}
