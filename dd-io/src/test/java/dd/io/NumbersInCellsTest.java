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
}
