package dd.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dd.core.data.Counts;
import dd.core.network.Network;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A program's own rows. The reference is the same cases as CSV. */
class ObjectRowsTest {
  private static final List<String> HEADER = List.of("age", "Smoker", "Grade");
  private static final Network NETWORK =
      Network.builder("").arc("Age", "Grade").arc("Smoker", "Grade").build();

  private static Counts count(Source source) {
    return DataReader.of(List.of(source), warning -> {}).withCuts("Age", 50).count(NETWORK);
  }

  @Test
  void rowsMapsAndCursorsCountAsAFileDoes() {
    for (int seed = 0; seed < 10; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      List<List<Object>> rows =
          IntStream.range(0, 40)
              .mapToObj(
                  i ->
                      Arrays.<Object>asList(
                          random.nextDouble(20, 80),
                          random.nextBoolean(),
                          i % 9 == 8 ? null : random.nextInt(3)))
              .toList();
      Counts expected =
          count(
              Source.ofText(
                  "cases.csv",
                  rows.stream()
                      .map(
                          row ->
                              row.stream()
                                  .map(cell -> cell == null ? "" : cell.toString())
                                  .collect(Collectors.joining(",")))
                      .collect(Collectors.joining("\n", "age,Smoker,Grade\n", "\n"))));
      assertEquals(4, expected.missingCells());
      assertEquals(expected, count(Source.ofRows("rows", HEADER, rows)));

      List<Map<String, Object>> maps =
          rows.stream()
              .map(
                  row ->
                      IntStream.range(0, 3)
                          .filter(j -> row.get(j) != null)
                          .boxed()
                          .collect(Collectors.toMap(HEADER::get, row::get)))
              .toList();
      assertEquals(expected, count(Source.ofMaps("maps", maps)));

      int[] at = {-1};
      assertEquals(
          expected,
          count(
              Source.ofCursor(
                  "cursor",
                  HEADER,
                  () -> ++at[0] < maps.size(),
                  name -> maps.get(at[0]).get(name))));
    }
  }

  @Test
  void batchesThatFoundDifferentStatesMerge() {
    List<Object> first = List.of(30, true, "a");
    List<Object> second = List.of(60, false, "b");
    Counts merged =
        count(Source.ofRows("one", HEADER, List.of(first)))
            .merge(count(Source.ofRows("two", HEADER, List.of(second))));
    Counts whole = count(Source.ofRows("both", HEADER, List.of(first, second)));
    assertEquals(whole, merged.alignedTo(whole.network()));
  }
}
