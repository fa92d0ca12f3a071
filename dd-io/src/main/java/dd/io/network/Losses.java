package dd.io.network;

import dd.core.Remark;
import dd.core.support.Text;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** What a file holds beyond a network of plain tables, and what no file that ddnet writes keeps. */
public final class Losses {
  private final Map<String, Set<String>> variables = new LinkedHashMap<>();

  /** Starts a list, which a draft gives as one note when its tables are used. */
  public Losses(Draft draft) {
    draft.warnOfTables(this::note);
  }

  /** Adds something that belongs to the whole file. */
  public void add(String what) {
    variables.putIfAbsent(what, new LinkedHashSet<>());
  }

  /** Adds something that belongs to a variable. */
  public void add(String what, String variable) {
    variables.computeIfAbsent(what, key -> new LinkedHashSet<>()).add(variable);
  }

  private Remark note() {
    StringJoiner list =
        new StringJoiner("; ", "ddnet keeps plain tables only, and leaves out ", ".")
            .setEmptyValue("");
    variables.forEach(
        (what, names) -> list.add(names.isEmpty() ? what : what + " of " + Text.list(names)));
    return Remark.note("not-kept", list.toString());
  }
}
