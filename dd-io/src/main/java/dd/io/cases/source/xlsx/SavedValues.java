package dd.io.cases.source.xlsx;

import dd.core.InputException;
import dd.io.cases.meaning.Wanted;
import dd.io.text.Place;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/**
 * Refuses formulas that were never calculated. A program that writes one saves no value, which
 * would pass for an empty cell, or else a zero. An instance serves one pass.
 */
final class SavedValues {
  private final String place;
  private final int[] roles;
  private final boolean distrustZeros;

  /** By column: the first formula that has zero for its value, and whether one has another. */
  private final Map<Integer, Cell> zeros = new TreeMap<>();

  private final BitSet nonZero = new BitSet();
  private boolean anyValue;
  private @Nullable Cell empty;

  SavedValues(String place, int[] roles, boolean distrustZeros) {
    this.place = place;
    this.roles = roles;
    this.distrustZeros = distrustZeros;
  }

  void see(Row row) {
    for (int column = 0; column < Math.min(row.getCellCount(), roles.length); column++) {
      Cell cell = row.getCell(column);
      if (cell == null || cell.getFormula() == null) {
        continue;
      }
      anyValue |= cell.getValue() != null;
      if (roles[column] == Wanted.EXTRA) {
        continue;
      }
      if (cell.getValue() == null) {
        // A formula with "" in it may really be empty, if any formula of the sheet has a value.
        if (!cell.getFormula().contains("\"\"")) {
          throw fault(cell, "has no saved value; open the workbook in a spreadsheet, and save it");
        }
        empty = empty == null ? cell : empty;
      } else if (cell.getValue() instanceof BigDecimal number && number.signum() == 0) {
        zeros.putIfAbsent(column, cell);
      } else {
        nonZero.set(column);
      }
    }
  }

  /** Gives the verdict on what needs the whole sheet. */
  void check() {
    if (empty != null && !anyValue) {
      throw fault(empty, "has no saved value; open the workbook in a spreadsheet, and save it");
    }
    zeros.forEach(
        (column, cell) -> {
          if (distrustZeros && !nonZero.get(column)) {
            throw fault(
                cell,
                "was never calculated, and has a 0 in place of its value, as all in its column do;"
                    + " open the workbook in a spreadsheet, recalculate it, and save it");
          }
        });
  }

  private InputException fault(Cell cell, String what) {
    return Place.fault(
        place, cell.getAddress().getRow() + 1L, "the formula in " + cell.getAddress() + " " + what);
  }
}
