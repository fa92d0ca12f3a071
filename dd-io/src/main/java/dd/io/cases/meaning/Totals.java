package dd.io.cases.meaning;

import dd.core.names.Names;
import dd.core.support.Text;
import java.util.List;
import java.util.Set;

/**
 * Recognises a line that sums the others: by its arithmetic in any language, and by its label in
 * many.
 */
final class Totals {
  private static final Set<String> WORDS =
      Set.of(
          "total",
          "totals",
          "grand total",
          "subtotal",
          "sum",
          "summe",
          "gesamt",
          "gesamtergebnis",
          "insgesamt",
          "totale",
          "totaal",
          "totalt",
          "total général",
          "total general",
          "total geral",
          "suma",
          "summa",
          "somme",
          "soma",
          "razem",
          "celkem",
          "összesen",
          "yhteensä",
          "toplam",
          "итого",
          "всего",
          "合計",
          "合计",
          "总计",
          "総計",
          "합계");

  private Totals() {}

  static boolean isLabel(String cell) {
    return cell.length() < 20 && WORDS.contains(Names.key(cell).replaceFirst("\\s?:$", ""));
  }

  static boolean isSum(double value, double rest) {
    return rest > 0 && Math.abs(value - rest) <= 1e-9 * rest;
  }

  /**
   * Warns of a last line that has such a label outside the variables, or sums the weights of the
   * rest.
   */
  static void warnOfLastLine(
      ColumnRoles columns, List<String> cells, boolean weighsAsTheRest, Findings findings) {
    for (int column = 0; column < cells.size(); column++) {
      if (columns.roles[column] == Wanted.EXTRA && isLabel(cells.get(column))) {
        findings.warn(
            columns.heading.file()
                + ": the last line is labelled "
                + Text.quote(cells.get(column))
                + ", and was counted as a case; if it sums the others, remove it");
        return;
      }
    }
    if (weighsAsTheRest) {
      findings.warn(
          columns.heading.file()
              + ": the last line, "
              + Text.list(cells)
              + ", weighs as much as all others together; if it is their total, remove it");
    }
  }
}
