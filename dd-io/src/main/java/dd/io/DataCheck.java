package dd.io;

import dd.core.InputException;
import dd.core.Remark;
import dd.core.names.Bins;
import java.util.List;

/**
 * How some data suits a network: everything that would stop a fit, at once. Immutable.
 *
 * @param cases the weight of the cases that could be read
 * @param variables one for each variable of the network, in order
 * @param unusedColumns the columns that are no variable and no weight
 * @param problems the faults other than unmatched values, as messages
 * @param passes whether a fit would take the data
 * @param faults the problems as values; since 1.3
 * @since 1.1
 */
public record DataCheck(
    double cases,
    List<Usage> variables,
    List<String> unusedColumns,
    List<String> problems,
    boolean passes,
    List<Remark> faults) {
  /** Copies the lists. */
  public DataCheck {
    variables = List.copyOf(variables);
    unusedColumns = List.copyOf(unusedColumns);
    problems = List.copyOf(problems);
    faults = List.copyOf(faults);
  }

  /** Creates a check whose problems are only sentences. */
  public DataCheck(
      double cases,
      List<Usage> variables,
      List<String> unusedColumns,
      List<String> problems,
      boolean passes) {
    this(
        cases,
        variables,
        unusedColumns,
        problems,
        passes,
        problems.stream().map(text -> new InputException(text).remark()).toList());
  }

  /**
   * What the data holds of one variable.
   *
   * @param columns its column's name in each file that differs; none if it has no column
   * @param missingShare the share of the cases in which it is missing or matches no state
   * @param unseenStates the states that never occur
   * @param mismatches the values that match no state, up to 1,000; the rest come last, with an
   *     empty value
   */
  public record Usage(
      String variable,
      List<String> columns,
      double missingShare,
      List<String> unseenStates,
      List<Mismatch> mismatches) {
    /** Copies the lists. */
    public Usage {
      columns = List.copyOf(columns);
      unseenStates = List.copyOf(unseenStates);
      mismatches = List.copyOf(mismatches);
    }

    /**
     * Returns whether over 20 different numbers match no state, as when a measurement has not been
     * cut into bins.
     *
     * @since 1.2
     */
    public boolean looksMeasured() {
      return mismatches.stream().filter(stray -> !Double.isNaN(Bins.number(stray.value()))).count()
          > 20;
    }
  }

  /**
   * A value that matches no state, with the number of lines that have it, and the first of them.
   */
  public record Mismatch(String value, long count, String file, long line) {}
}
