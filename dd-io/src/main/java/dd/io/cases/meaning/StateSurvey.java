package dd.io.cases.meaning;

import dd.core.InputException;
import dd.core.Phrase;
import dd.core.names.Names;
import dd.core.network.Network;
import dd.core.support.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Finds the states of variables that do not declare them. They do not depend on the order of the
 * cases or of the files.
 */
public final class StateSurvey {
  final Map<Integer, SeenValues> open = new TreeMap<>();
  private final Wanted wanted;
  private final Findings findings;
  private final Set<Integer> failed = new TreeSet<>();

  /** Whether a source was a batch of maps, which may lack a key that another batch has. */
  private boolean keyed;

  /** Starts a survey of the variables that have no states. */
  public StateSurvey(Wanted wanted, Findings findings) {
    this.wanted = wanted;
    this.findings = findings;
    for (int v = 0; v < wanted.network.size(); v++) {
      if (wanted.network.variable(v).states().isEmpty()) {
        open.put(v, new SeenValues(wanted.network.variable(v).name(), wanted.rules));
      }
    }
  }

  /** Takes the states that a file of counts records. */
  public void see(Network counted) {
    open.forEach(
        (v, column) -> {
          String name = wanted.network.variable(v).name();
          if (counted.contains(name)) {
            column.settle(counted.variable(counted.indexOf(name)).states());
          }
        });
  }

  /** Returns the sink for the cases of a source. */
  public ValueCollector collector(ColumnRoles columns) {
    keyed |= columns.heading.origin() == Heading.Origin.KEYED;
    return new ValueCollector(columns, open, failed, findings);
  }

  /** Returns the variables that were cut into bins of equal counts. */
  public Set<String> binned() {
    return open.entrySet().stream()
        .filter(column -> column.getValue().isBinned())
        .map(column -> wanted.network.variable(column.getKey()).name())
        .collect(Collectors.toSet());
  }

  /** Returns what a variable's column holds. */
  public ColumnKind kind(int v) {
    return ColumnKind.of(wanted.network.variable(v).name(), Objects.requireNonNull(open.get(v)));
  }

  /** Returns how many variables are named like one of their values, or like a measurement. */
  public long namesAmongValues() {
    return open.entrySet().stream()
        .filter(
            column -> {
              String name = wanted.network.variable(column.getKey()).name();
              return column.getValue().count(name) > 0 || name.matches("-?\\d*[.,]\\d+");
            })
        .count();
  }

  /** Returns the variables whose states a check could not find. */
  public Set<Integer> failed() {
    return failed;
  }

  /**
   * Returns the network with the states that were seen.
   *
   * @throws InputException if a column has no values, or looks continuous or like an identifier
   */
  public Network complete() {
    Map<String, List<String>> states = new HashMap<>();
    open.forEach(
        (v, column) -> {
          String name = wanted.network.variable(v).name();
          try {
            if (keyed && column.values().isEmpty()) {
              states.put(name, List.of(Names.NO_VALUE));
            } else if (!failed.contains(v)) {
              states.put(
                  name,
                  column.states(
                      remark ->
                          findings.add(
                              remark
                                  .after(Phrase.plain("column " + Text.quote(name) + " "))
                                  .at(column.file, 0)
                                  .about(name))));
            }
          } catch (InputException e) {
            // A check reports a variable without a column as just that.
            if (!findings.isChecking() || !column.values().isEmpty()) {
              findings.refuse(e.at(column.file, 0));
            }
            failed.add(v);
          }
          states.putIfAbsent(name, List.of("unknown"));
        });
    return wanted.network.withStates(states);
  }
}
