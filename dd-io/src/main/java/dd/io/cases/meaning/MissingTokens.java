package dd.io.cases.meaning;

import dd.core.names.Names;
import java.util.Arrays;
import java.util.Set;

/** The one rule for which cells are missing. A declared state comes before it. */
final class MissingTokens {
  /** A state that differs from one of these only in case leaves the cell in doubt. */
  private static final Set<String> FIRM = Set.of("", "NA", "NaN", "?", "*");

  private static final Set<String> USUAL =
      Set.of(
          "nan", "NAN", "N/A", "n/a", "<NA>", "NaT", "#N/A", "#NULL!", "#DIV/0!", "#VALUE!",
          "#REF!", "#NAME?", "#NUM!", "#SPILL!", "#CALC!");

  private final ReadOptions rules;
  private final double[] numbers;

  MissingTokens(ReadOptions rules) {
    this.rules = rules;
    numbers =
        rules.missingTokens.stream()
            .mapToDouble(Names::number)
            .filter(number -> !Double.isNaN(number))
            .sorted()
            .toArray();
  }

  /**
   * Returns whether the user named a trimmed cell as missing. A number matches however it is
   * spelled.
   */
  boolean isNamed(String cell) {
    return cell.isEmpty()
        || rules.missingTokens.contains(cell)
        || (numbers.length > 0 && Arrays.binarySearch(numbers, Names.number(cell)) >= 0);
  }

  boolean isFirm(String cell) {
    return FIRM.contains(cell) && !rules.keptTokens.contains(cell);
  }

  boolean isMissing(String cell) {
    return isNamed(cell)
        || ((FIRM.contains(cell) || USUAL.contains(cell)) && !rules.keptTokens.contains(cell));
  }
}
