package dd.core.support;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dd.core.InputException;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParallelTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void keepsTheOrderAndThrowsTheFirstFailure(int threads) {
    assertEquals(IntStream.range(0, 500).boxed().toList(), Parallel.map(threads, 500, i -> i));
    IntFunction<Integer> failing =
        i -> {
          if (i % 100 == 37) {
            throw new InputException("at " + i);
          }
          return i;
        };
    assertEquals(
        "at 37",
        assertThrows(InputException.class, () -> Parallel.map(threads, 500, failing)).getMessage());
  }
}
