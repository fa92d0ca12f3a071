package dd.io.cases.meaning;

import dd.core.names.Names;
import java.util.Set;

/** The words for a total, in many languages. */
public final class TotalLabels {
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

  private TotalLabels() {}

  /** Returns whether a cell is such a word. */
  public static boolean isLabel(String cell) {
    return cell.length() < 20 && WORDS.contains(Names.key(cell).replaceFirst("\\s?:$", ""));
  }
}
