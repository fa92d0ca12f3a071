package dd.core.network;

import static dd.core.Fixtures.variable;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.InputException;
import dd.core.data.TableCounts;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NetworkTest {
  private static String fault(Variable... variables) {
    return assertThrows(InputException.class, () -> Network.of("", List.of(variables)))
        .getMessage();
  }

  @Test
  void namesTheVariablesOfACycleInTheDirectionOfTheArcs() {
    String message =
        fault(
            variable("A", 2, "C"),
            variable("B", 2, "A"),
            variable("C", 2, "B"),
            variable("D", 2, "C"));
    assertTrue(message.contains("'A' -> 'B' -> 'C' -> 'A'"), message);
    assertTrue(fault(variable("A", 2, "A")).contains("'A' -> 'A'"));
  }

  @Test
  void namesAnUnknownParentAndARepeatedVariable() {
    assertTrue(fault(variable("A", 2, "Z")).contains("'Z' of 'A'"));
    assertTrue(fault(variable("A", 2), variable("A", 3)).contains("'A' is declared twice"));
  }

  @Test
  void refusesSeventyBinaryParentsWithoutOverflow() {
    List<Variable> variables =
        new ArrayList<>(IntStream.range(0, 70).mapToObj(w -> variable("P" + w, 2)).toList());
    variables.add(variable("X", 2, variables.stream().map(Variable::name).toArray(String[]::new)));
    String message = fault(variables.toArray(new Variable[0]));
    assertTrue(
        message.contains("'X'") && message.contains("2.361e+21") && message.contains("33,554,432"),
        message);
  }

  @Test
  void ordersAChainOfFiftyThousandThatIsDeclaredBackwards() {
    int size = 50_000;
    Network chain =
        Network.of(
            "",
            IntStream.range(0, size)
                .mapToObj(
                    v -> v == size - 1 ? variable("V" + v, 2) : variable("V" + v, 2, "V" + (v + 1)))
                .toList());
    assertArrayEquals(
        IntStream.range(0, size).map(i -> size - 1 - i).toArray(), chain.topologicalOrder());
  }

  @Test
  void numbersRowsWithTheLastParentFastest() {
    Network network =
        Network.of("", List.of(variable("A", 2), variable("B", 3), variable("X", 4, "A", "B")));
    assertEquals(List.of("s1", "s1"), network.given(2, 4));
    assertEquals(4 * 4 + 3, network.cell(2, new int[] {1, 1, 3}));
    assertEquals(-1, network.cell(2, new int[] {1, -1, 3}));
  }

  @Test
  void rejectsNotANumber() {
    assertThrows(InputException.class, () -> Table.of(Shape.of(2), Double.NaN, 1));
    assertThrows(InputException.class, () -> TableCounts.of(Shape.of(2), Double.NaN, 1));
  }
}
