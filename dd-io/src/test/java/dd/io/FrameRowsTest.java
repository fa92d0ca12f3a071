package dd.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.InputException;
import dd.core.data.Counts;
import dd.core.network.Network;
import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The packages' frames. The reference is the same cases as a program's rows. */
class FrameRowsTest {
  private static final List<String> HEADER = List.of("Grade", "Age", "note");
  private static final List<String> GRADES = List.of("Total", "Grade", "a,\n\"é\"");
  private static final Network NETWORK =
      Network.builder("").arc("Age", "Grade").build().withStates(Map.of("Grade", GRADES));

  private static void put(ByteBuffer out, List<String> texts) {
    out.putInt(texts.size());
    texts.forEach(text -> out.putInt(text.getBytes(StandardCharsets.UTF_8).length));
    texts.forEach(text -> out.put(text.getBytes(StandardCharsets.UTF_8)));
  }

  private static byte[] frame(List<String> values, int[] codes, double[] ages) {
    ByteBuffer out = ByteBuffer.allocate(200 + 13 * codes.length).order(ByteOrder.LITTLE_ENDIAN);
    out.put("\0ddnet-frame".getBytes(StandardCharsets.UTF_8)).putInt(1).putInt(codes.length);
    put(out, HEADER);
    put(out.putInt(3), values);
    out.putInt(1).putInt(ages.length);
    Arrays.stream(ages).forEach(out::putDouble);
    out.putInt(0);
    for (int first = 0; first < codes.length; first += 16_384) {
      int end = Math.min(codes.length, first + 16_384);
      Arrays.stream(codes, first, end).forEach(code -> out.put((byte) (code + 1)));
      for (int row = first; row < end; row++) {
        int code = Double.isNaN(ages[row]) ? 0 : row + 1;
        if (ages.length < 128) {
          out.put((byte) code);
        } else {
          out.putInt(code);
        }
      }
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  private static Counts count(Source source) {
    return DataReader.of(List.of(source), warning -> {}).withBins("Age", 3).count(NETWORK);
  }

  private static Counts count(byte[] frame) {
    return count(Source.of("data", new ByteArrayInputStream(frame)));
  }

  @Test
  void aFrameCountsAsItsRowsDo() {
    for (int size : new int[] {40, 16_384, 40_000}) {
      SplittableRandom random = new SplittableRandom(size);
      int[] codes = random.ints(size, -1, 3).toArray();
      double[] ages = random.doubles(size, 0, 90).map(age -> age < 9 ? Double.NaN : age).toArray();
      List<List<Object>> rows =
          IntStream.range(0, size)
              .mapToObj(
                  i ->
                      Arrays.<Object>asList(codes[i] < 0 ? null : GRADES.get(codes[i]), ages[i], 1))
              .toList();
      assertEquals(count(Source.ofRows("rows", HEADER, rows)), count(frame(GRADES, codes, ages)));
    }
  }

  @Test
  void aFrameThatIsCutAnywhereOrRunsOnIsRefused() {
    byte[] whole = frame(GRADES, new int[] {0, 1, 2}, new double[] {1, 2, 3});
    assertEquals(3, count(whole).cases());
    IntStream.rangeClosed(0, whole.length + 1)
        .filter(length -> length != whole.length)
        .forEach(
            length ->
                assertThrows(InputException.class, () -> count(Arrays.copyOf(whole, length))));
  }

  @Test
  void aColumnThatIsNeededMustHaveBeenSent() {
    byte[] frame = frame(GRADES, new int[] {0}, new double[] {1});
    DataReader reader =
        DataReader.of(List.of(Source.of("data", new ByteArrayInputStream(frame))), warning -> {});
    String message =
        assertThrows(
                InputException.class,
                () -> reader.count(Network.builder("").arc("Note", "Grade").build()))
            .getMessage();
    assertTrue(message.endsWith("'note' is needed, but was not sent"), message);
  }

  @Test
  void anUnknownValueIsRefusedOnlyWhereItOccurs() {
    List<String> values = List.of("Total", "other");
    double[] ages = {1, 2, 3};
    assertEquals(3, count(frame(values, new int[] {0, 0, 0}, ages)).cases());
    String message =
        assertThrows(InputException.class, () -> count(frame(values, new int[] {0, 0, 1}, ages)))
            .getMessage();
    assertTrue(message.contains("line 3") && message.contains("'other'"), message);
    assertThrows(InputException.class, () -> count(frame(values, new int[] {0, 0, 2}, ages)));
  }
}
