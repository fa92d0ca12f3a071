package dd.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.data.TableCounts;
import dd.core.network.Shape;
import dd.prior.result.Disagreement;
import dd.prior.result.FittedTable;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Rows that are unlike the rest of their table. */
class OutlierRowsTest {

  /** The expected value is the row's own proportion. */
  @Test
  void anOutlierKeepsItsOwnRateAndIsPointedOut() {
    double[] cells =
        IntStream.range(0, 100).mapToDouble(cell -> cell % 2 == 0 ? 20 : 180).toArray();
    cells[14] = 16;
    cells[15] = 4;
    for (Method method : List.of(Method.AUTO, Method.BLEND)) {
      FittedTable fit = Fitter.of(method).fit(TableCounts.of(Shape.of(2, 50), cells));
      assertEquals(0.8, fit.table().probability(7, 0), 0.06);
      assertTrue(Simulations.covers(fit.interval(7, 0, 0.9), 0.8));
      assertEquals(0.1, fit.table().probability(8, 0), 0.005);
      assertEquals(List.of(7), fit.disagreements().stream().map(Disagreement::row).toList());
    }
  }

  @Test
  void onlyARowThatBreaksANoisyOrDisagrees() {
    Shape shape = Shape.of(2, 2, 2, 2, 2, 2);
    double[] cells = new double[shape.cells()];
    for (int row = 0; row < shape.rows(); row++) {
      cells[2 * row] = Math.rint(500 * 0.98 * Math.pow(0.3, Integer.bitCount(row)));
      cells[2 * row + 1] = 500 - cells[2 * row];
    }
    assertEquals(List.of(), Fitter.auto().fit(TableCounts.of(shape, cells)).disagreements());
    cells[62] = 15;
    cells[63] = 5;
    assertEquals(
        List.of(31),
        Fitter.auto().fit(TableCounts.of(shape, cells)).disagreements().stream()
            .map(Disagreement::row)
            .toList());
  }
}
