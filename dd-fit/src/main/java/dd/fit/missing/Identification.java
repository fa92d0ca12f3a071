package dd.fit.missing;

import dd.core.Remark;
import dd.core.support.Text;
import dd.prior.result.FittedTable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Reports the latent classes and the rows that the data does not identify.
 *
 * @param known the variables whose tables are pinned, or are the prior means
 * @param labelled whether the latent classes started from the network's tables
 */
record Identification(
    SplitCases patterns, Set<Integer> known, List<FittedTable> result, boolean labelled) {
  /**
   * A latent variable is unidentified if no row of one of its tables has this effective sample
   * size.
   */
  private static final double FEWEST_CASES = 8;

  /**
   * A row is unidentified if its effective sample size is tiny although this many cases fall in it.
   */
  private static final double MANY_CASES = 50;

  void report(List<Remark> remarks) {
    Map<Boolean, List<Integer>> byTable =
        patterns.untouched().stream().collect(Collectors.partitioningBy(known::contains));
    byTable.forEach(
        (kept, variables) -> {
          if (!variables.isEmpty()) {
            remarks.add(
                Remark.note(
                    "unobserved",
                    "Nothing observed depends on "
                        + names(variables)
                        + ", so each "
                        + (kept
                            ? "keeps its table."
                            : "has only its prior; the network gives no table to keep.")));
          }
        });
    List<Integer> latent = patterns.latent(known);
    if (!latent.isEmpty()) {
      remarks.add(
          Remark.note(
              "latent",
              "Never observed: "
                  + names(latent)
                  + (labelled
                      ? ". The fit started from the network's tables, which say which class is"
                          + " which."
                      : ". The data shows the classes, but which class has which label is"
                          + " arbitrary.")));
    }
    List<Integer> unclear =
        latent.stream()
            .filter(
                v ->
                    patterns
                        .tablesOf(v)
                        .anyMatch(
                            t ->
                                !known.contains(t)
                                    && largestEffectiveSize(result.get(t)) < FEWEST_CASES))
            .toList();
    if (!unclear.isEmpty()) {
      remarks.add(
          Remark.warning(
                  "unidentified-classes",
                  "the data cannot identify the classes of "
                      + names(unclear)
                      + ": other tables would fit it as well")
              .remedy("give it more observed children or fewer states, or pin a table"));
    }
    Set<Integer> explained =
        unclear.stream().flatMap(v -> patterns.tablesOf(v).boxed()).collect(Collectors.toSet());
    List<Integer> unidentified =
        patterns.relevant.stream()
            .filter(v -> !known.contains(v) && !explained.contains(v) && isUnidentified(v))
            .boxed()
            .toList();
    if (!unidentified.isEmpty()) {
      remarks.add(
          Remark.warning(
                  "unidentified-rows",
                  "the data cannot identify some rows of "
                      + names(unidentified)
                      + ", because of which cells are missing: there the estimates and intervals"
                      + " are the prior's")
              .remedy("record those cells for some of the cases, or give a prior"));
    }
  }

  /** Returns whether many cases fall in some row, and yet say next to nothing of it. */
  private boolean isUnidentified(int v) {
    FittedTable table = result.get(v);
    return patterns.sizes[v] > 1
        && IntStream.range(0, patterns.silent[v].length)
            .anyMatch(
                row -> {
                  double cases = table.counts().rowCount(row) + patterns.silent[v][row];
                  return cases >= MANY_CASES
                      && table.worth(row) < Math.min(FEWEST_CASES, cases / MANY_CASES);
                });
  }

  private static double largestEffectiveSize(FittedTable table) {
    return IntStream.range(0, table.table().shape().rows())
        .mapToDouble(table::worth)
        .max()
        .orElse(0);
  }

  private String names(List<Integer> variables) {
    return Text.list(variables.stream().map(v -> patterns.network.variable(v).name()).toList());
  }
}
