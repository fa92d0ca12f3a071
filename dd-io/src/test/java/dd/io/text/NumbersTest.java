package dd.io.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.names.Decimals;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  /** The reference is the JDK's parser. */
  @Test
  void everyNumberReadsBackToTheBit() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 200_000; i++) {
      double value =
          i % 3 == 0
              ? Math.pow(10, random.nextDouble(-13, 2))
              : i % 3 == 1
                  ? random.nextInt(100_000) / 1e5
                  : Math.nextAfter(Math.scalb(1.0, -random.nextInt(40)), random.nextInt(2));
      String text = Numbers.format(value);
      assertEquals(value, Double.parseDouble(text), text);
      assertEquals(value, Decimals.parse(text), text);
    }
    assertEquals(
        List.of("0.1", "1.0e-5", "1.0e-6", "12", "1.0e-30"),
        Stream.of(0.1, 1e-5, 1e-6, 12.0, 1e-30).map(Numbers::format).toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", ".", "-", "1d", "0x10", "Infinity", "NaN", "1e", "1.2.3", "1e999", " 1"})
  void onlyDecimalNotationIsANumber(String text) {
    assertTrue(Double.isNaN(Decimals.parse(text)));
  }
}
