package dd.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.IOException;
import java.util.List;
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
}
