package dd.io.cases.meaning;

import dd.core.Remark;
import dd.core.data.Cases;
import dd.core.data.Counts;
import dd.core.data.Grouping;
import dd.core.support.Text;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Says how many groups some cases have, and what that leaves them worth. */
public final class GroupSummary {
  /** With fewer groups, what they share is estimated too roughly to trust. */
  private static final int FEWEST = 10;

  private GroupSummary() {}

  /** Takes the cases, and their counts. */
  public static void report(Cases cases, Counts counts, String column, Findings findings) {
    int[] numbers = cases.grouping().groups().orElseThrow();
    long groups =
        IntStream.range(0, numbers.length)
            .filter(i -> cases.weight(i) > 0)
            .map(i -> numbers[i])
            .distinct()
            .count();
    if (groups == 0) {
      return;
    }
    Counts alone = cases.withGrouping(Grouping.NONE).count();
    List<String> worth =
        IntStream.range(0, counts.tables().size())
            .filter(v -> counts.table(v).total() < alone.table(v).total() - 0.5)
            .boxed()
            .sorted(Comparator.comparingDouble(v -> counts.table(v).total()))
            .map(
                v ->
                    Text.number(Math.rint(counts.table(v).total()))
                        + " for "
                        + Text.quote(counts.network().variable(v).name()))
            .toList();
    findings.add(
        Remark.note(
            "groups",
            "By "
                + Text.quote(column)
                + ", the "
                + Text.count(counts.cases(), "case")
                + " come in "
                + Text.count((double) groups, "group")
                + ". "
                + worth(worth, counts.tables().size())));
    if (groups < FEWEST) {
      findings.add(
          Remark.warning(
                  "few-groups",
                  "with only "
                      + Text.count((double) groups, "group")
                      + ", what their lines share is poorly known, and intervals may be too narrow")
              .remedy(
                  "if just these groups matter, make {} a parent, and leave out {withGroup}",
                  Text.quote(column)));
    }
  }

  private static String worth(List<String> lowered, int tables) {
    if (lowered.isEmpty()) {
      return "They show nothing that lowers their worth.";
    }
    return "Allowing for what those share, they are worth "
        + (lowered.size() <= 3
            ? String.join(", ", lowered)
            : "from " + lowered.get(0) + " to " + lowered.get(lowered.size() - 1))
        + (lowered.size() < tables ? ", and their full number for the rest." : ".");
  }
}
