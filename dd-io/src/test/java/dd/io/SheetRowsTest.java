package dd.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Workbooks whose cells hold other values than they seem to. */
class SheetRowsTest extends Reading {

  @Test
  void aWorkbooksFormatRoundsNoWeightAndNoBin() throws IOException {
    byte[] book =
        Workbooks.of(
            Workbooks.row(1, List.of("Soil", "NumCases"))
                + Workbooks.row(2, List.of("<c s='3'><v>10.1</v></c>", "<c s='3'><v>0.4</v></c>")));
    assertArrayEquals(
        new double[] {0, 0.4},
        reader(Samples.source(book))
            .withCuts("Soil", 10)
            .count(Samples.read("[Soil]"))
            .table(0)
            .toArray());
  }

  /** The reference is the same rows with every label written out. */
  @Test
  void aMergedLabelHoldsForEachOfItsRows() throws IOException {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      StringBuilder sheet = new StringBuilder(Workbooks.row(1, List.of("Soil", "Crop")));
      StringBuilder ranges = new StringBuilder("<mergeCells>");
      StringBuilder plain = new StringBuilder("Soil,Crop\n");
      for (int row = 2; row < 30; ) {
        String soil = "s" + random.nextInt(3);
        int top = row;
        for (int end = top + 1 + random.nextInt(3); row < end; row++) {
          // A further row without a value of its own is the rest of a tall case.
          String crop = row > top && random.nextInt(4) == 0 ? "" : "c" + random.nextInt(3);
          sheet.append(Workbooks.row(row, List.of(row == top ? soil : "", crop)));
          plain.append(crop.isEmpty() ? "" : soil + "," + crop + "\n");
        }
        ranges.append("<mergeCell ref='A%s:A%s'/>".formatted(top, row - 1));
      }
      assertEquals(
          reader(plain.toString()).count(OPEN),
          reader(Samples.source(Workbooks.of(sheet + ranges.toString() + "</mergeCells>")))
              .count(OPEN));
    }
    assertSaid("in each of its rows");
  }

  @Test
  void aMergedWeightIsRefused() throws IOException {
    byte[] book =
        Workbooks.of(
            Workbooks.row(1, List.of("Soil", "Crop", "NumCases"))
                + Workbooks.row(2, List.of("dry", "good", "4"))
                + Workbooks.row(3, List.of("wet", "poor"))
                + "<mergeCells><mergeCell ref='C2:C3'/></mergeCells>");
    Samples.assertRefused(() -> reader(Samples.source(book)).count(OPEN), "C2:C3", "weight");
  }

  @Test
  void zerosThatStandForUncalculatedFormulasAreRefused() throws IOException {
    String flag = "<calcPr fullCalcOnLoad='1'/>";
    String zeros =
        Workbooks.row(1, List.of("Soil", "Crop"))
            + Workbooks.row(2, List.of("dry", "<c><f>Z2</f><v>0</v></c>"));
    Source unsaved = Samples.source(Workbooks.withSettings(flag, zeros));
    Samples.assertRefused(() -> reader(unsaved).count(OPEN), "formula in B2", "never calculated");
    assertEquals(1, reader(Samples.source(Workbooks.of(zeros))).count(OPEN).cases());
    String saved = zeros + Workbooks.row(3, List.of("wet", "<c><f>Z3</f><v>1</v></c>"));
    assertEquals(
        2, reader(Samples.source(Workbooks.withSettings(flag, saved))).count(OPEN).cases());
  }
}
