package dd.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dd.core.network.Network;
import org.junit.jupiter.api.Test;

/** Numbers that go into bins. */
class NumbersInCellsTest extends Reading {

  @Test
  void aPointBesideDecimalCommasIsRefused() {
    Samples.assertRefused(
        () -> reader("Soil;Crop\n1.200;a\n2,5;b\n").withCuts("Soil", 10).count(OPEN), "'1.200'");
  }

  @Test
  void cutsMayNameDeclaredStates() {
    Network named = Network.builder("").variable("Soil", "low", "high").build();
    assertArrayEquals(
        new double[] {2, 1},
        reader("Soil\n3\n10\n10.1\n").withCuts("Soil", 10).count(named).table(0).toArray());
    assertSaid("in that order");
  }

  /** The expected bins are those that pyAgrum 2.3's DiscretizedVariable.index gives. */
  @Test
  void pyAgrumsRoundBracketsLeaveTheEndBinsUnbounded() {
    Network open = Network.builder("").variable("Rain", "(1.5;20[", "[20;40)").build();
    assertArrayEquals(
        new double[] {2, 3}, reader("Rain\n0\n1.5\n20\n40\n50\n").count(open).table(0).toArray());
    Network closed = Network.builder("").variable("Rain", "[0;20)", "[20;40)").build();
    Samples.assertRefused(() -> reader("Rain\n50\n").count(closed), "50");
  }
}
