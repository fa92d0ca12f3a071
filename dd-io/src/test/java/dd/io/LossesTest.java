package dd.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a file holds beyond plain tables is named when it is left out. */
class LossesTest extends Reading {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      value = {
        "<smile><nodes><noisymax id='A'><state id='a'/><state id='b'/><parameters>0.5"
            + " 0.5</parameters></noisymax></nodes><cases><case/><case/></cases></smile> # 2 saved"
            + " cases; the noisy-MAX parameters of 'A'",
        "node A { states = (a b); } potential (A) { data = (0.5 0.5); experience = 9; } #"
            + " experience counts of 'A'",
        "bnet N { node A { states = (a, b); probs = (0.5, 0.5); equation = x; }; }; # equation of"
            + " 'A'"
      })
  void itIsSaidOnlyWhereTheTablesAreUsed(String text, String lost) {
    NetworkFiles.readStructure(Samples.source(text), said::add);
    assertEquals(List.of(), said);
    NetworkFiles.read(Samples.source(text), said::add);
    assertSaid(lost);
  }
}
