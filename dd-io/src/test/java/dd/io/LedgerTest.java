package dd.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Every line is used, reported or refused. */
class LedgerTest extends Reading {

  @Test
  void whatIsSkippedIsSaid() {
    assertEquals(
        9,
        reader("ground,harvest\n" + "dry,good\nwet,poor\n,\n".repeat(3) + "dry,good\n".repeat(3))
            .withColumns(List.of("Soil", "Crop"))
            .count(OPEN)
            .cases());
    assertSaid("looks like a header");
    assertSaid("Skipped 3 lines with only empty cells");
  }
}
