package dd.fit.missing;

import dd.core.Remark;
import dd.core.data.Cases;
import dd.core.data.TableCounts;
import dd.core.elimination.Elimination;
import dd.core.support.Lazy;
import dd.core.support.Text;
import dd.fit.posterior.Cells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The cases with gaps that the zeros of some tables rule out, however the gaps are filled in. Such
 * a case refutes a zero, as a complete one would. It is filled in as if each zero were merely tiny,
 * which puts it on the fewest zeros that can explain it.
 */
final class RuledOut {
  private static final double TINY = 1e-9;
  private static final int MOST_NAMED = 5;

  private final Cases cases;
  private final SplitCases patterns;

  RuledOut(Cases cases, SplitCases patterns) {
    this.cases = cases;
    this.patterns = patterns;
  }

  /**
   * Returns some tables with tiny probabilities in place of their zeros, but for those held. Few
   * rounds need them, so they are made on demand.
   */
  static Supplier<double[][]> floored(double[][] tables, IntPredicate isHeld) {
    Lazy<double[][]> floored =
        new Lazy<>(
            () ->
                IntStream.range(0, tables.length)
                    .mapToObj(
                        v ->
                            isHeld.test(v)
                                ? tables[v]
                                : Arrays.stream(tables[v]).map(p -> Math.max(p, TINY)).toArray())
                    .toArray(double[][]::new));
    return floored::get;
  }

  static boolean fellOnZeros(double[] table, TableCounts filled) {
    double[] cells = filled.toArray();
    return IntStream.range(0, cells.length).anyMatch(cell -> table[cell] == 0 && cells[cell] > 0);
  }

  /**
   * Names the cases that some tables rule out, and the zeros that they fall on.
   *
   * @param isStated whether a table is the user's, so that its zeros are worth a word
   * @param left the weight of the cases that are still ruled out at the end
   */
  Optional<Remark> warning(double[][] tables, IntPredicate isStated, double left) {
    double[][] blamed = ExpectedCounts.of(patterns, tables, floored(tables, v -> false), 1).cells;
    List<String> zeros = new ArrayList<>();
    for (int v = 0; v < tables.length; v++) {
      for (int cell = 0; isStated.test(v) && cell < tables[v].length; cell++) {
        if (tables[v][cell] == 0 && blamed[v][cell] > patterns.whole[v][cell]) {
          zeros.add(
              Cells.describe(
                  patterns.network, v, cell / patterns.sizes[v], cell % patterns.sizes[v]));
        }
      }
    }
    if (zeros.isEmpty()) {
      return Optional.empty();
    }
    BitSet ruledOut = find(tables);
    Remark.Place first = cases.origin(ruledOut.nextSetBit(0));
    return Optional.of(
        Remark.warning(
                "impossible-cases",
                "the network's zeros rule out "
                    + Text.count(ruledOut.stream().mapToDouble(cases::weight).sum(), "case")
                    + lines(ruledOut, first.file())
                    + ": it gives probability 0 to "
                    + some(zeros.stream(), zeros.size(), ", and to ")
                    + (left > 0
                        ? ". Those on a pinned zero were not filled in"
                        : ". The cases count, so these are no longer 0"))
            .in(first.file(), first.line()));
  }

  private BitSet find(double[][] tables) {
    BitSet found = new BitSet();
    Map<Gap, Elimination> eliminations = new HashMap<>();
    SplitCases.visit(
        cases,
        (index, gap, pattern) -> {
          Elimination elimination =
              eliminations.computeIfAbsent(gap, key -> new Elimination(key.plan));
          if (elimination.sumOut(gap.offsets.get(pattern), tables) == Double.NEGATIVE_INFINITY) {
            found.set(index);
          }
        });
    return found;
  }

  private String lines(BitSet ruledOut, String file) {
    Stream<String> numbers =
        ruledOut.stream()
            .mapToObj(cases::origin)
            .map(place -> place.line() + (place.file().equals(file) ? "" : " of " + place.file()));
    return cases.origin(ruledOut.nextSetBit(0)).line() == 0
        ? ""
        : " ("
            + (file.isEmpty() ? "" : file + ", ")
            + (ruledOut.cardinality() > 1 ? "lines " : "line ")
            + some(numbers, ruledOut.cardinality(), ", ")
            + ")";
  }

  private static String some(Stream<String> items, int size, String separator) {
    return items.limit(MOST_NAMED).collect(Collectors.joining(separator))
        + (size > MOST_NAMED ? " and " + Text.number(size - MOST_NAMED) + " more" : "");
  }
}
