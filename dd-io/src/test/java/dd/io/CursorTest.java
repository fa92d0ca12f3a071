package dd.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dd.core.data.Counts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A program's rows, which come once or in batches. */
class CursorTest extends Reading {

  @Test
  void noGuessTouchesAProgramsRows() {
    List<List<String>> rows = new ArrayList<>(Collections.nCopies(6, List.of("0", "1")));
    rows.addAll(
        0, List.of(List.of("2", "2"), List.of("1", "0"), List.of("Soil", "Crop"), List.of("", "")));
    assertEquals(
        10, reader(Source.ofRows("rows", List.of("Soil", "Crop"), rows)).count(OPEN).cases());
    assertEquals(List.of(), said);
  }

  @Test
  void aCursorIsNotCountedTwice() {
    int[] at = {0};
    DataReader reader =
        reader(Source.ofCursor("cursor", List.of("Soil", "Crop"), () -> at[0]++ < 3, name -> "a"));
    assertEquals(3, reader.count(OPEN).cases());
    Samples.assertRefused(() -> reader.count(OPEN), "only once");
    at[0] = 0;
    assertEquals(3, reader.count(OPEN).cases());
  }

  /** The reference is all the maps in one batch. */
  @Test
  void batchesThatLackAKeyOrAStateMerge() {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      List<Map<String, String>> maps = new ArrayList<>(List.of(Map.of("Soil", "s0", "Crop", "s0")));
      while (maps.size() < 9) {
        maps.add(
            Stream.of("Soil", "Crop")
                .filter(key -> random.nextBoolean())
                .collect(Collectors.toMap(key -> key, key -> "s" + random.nextInt(3))));
      }
      Collections.shuffle(maps, random);
      Counts whole = reader(Source.ofMaps("all", maps)).count(OPEN);
      Counts merged =
          IntStream.range(0, 5)
              .mapToObj(
                  i ->
                      reader(Source.ofMaps("batch", maps.subList(2 * i, Math.min(9, 2 * i + 2))))
                          .count(OPEN))
              .reduce(Counts::merge)
              .orElseThrow();
      assertEquals(whole, merged.alignedTo(whole.network()));
    }
  }
}
