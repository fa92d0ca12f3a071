package dd.core.names;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesTest {
  @ParameterizedTest
  @CsvSource({
    "Size, Size!",
    "Size, Size>",
    "Size, Size <",
    "Size, ~Size",
    "Size, -Size",
    "HER2, HER2+",
    "HER2-, HER2+",
    "Age>50, Age<50",
    "Age>50, Age>=50"
  })
  void aSignIsNeverDroppedOrChanged(String name, String other) {
    assertEquals(Names.NONE, new Names(List.of(name)).asColumn(other));
    assertEquals(Names.NONE, new Names(List.of(other)).asColumn(name));
  }

  /** The identifiers are those of R's make.names, and of GeNIe. */
  @ParameterizedTest
  @CsvSource({"CD4+, CD4.", "Age>50, Age_50", ">50, X.50", "Rain (mm), Rain_mm", "X-ray, X ray"})
  void aToolMayPutAMarkForASign(String name, String identifier) {
    assertEquals(0, new Names(List.of(name)).asColumn(identifier));
    assertEquals(0, new Names(List.of(identifier)).asColumn(name));
  }

  @Test
  void theOppositeSignIsNotSuggested() {
    assertEquals(Optional.empty(), Misspellings.nearest(">5", List.of("<5", "10")));
  }
}
