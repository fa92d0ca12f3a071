package dd.io;

import static dd.io.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.data.Cases;
import dd.core.data.Counts;
import dd.core.network.Network;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files that could pass for other cases than they hold: each gives the right counts, or says why
 * not.
 */
class CaseFilterTest {
  private static final Network OPEN = Samples.read("[Soil][Crop|Soil]");
  private static final Network DECLARED =
      OPEN.withStates(Map.of("Soil", List.of("dry", "wet"), "Crop", List.of("good", "poor")));
  private static final String CASES = "dry,good\nwet,poor\nwet,good\nwet,poor\n";

  private final List<String> warnings = new ArrayList<>();

  private DataReader reader(String text) {
    return reader(text.getBytes(StandardCharsets.UTF_8));
  }

  private DataReader reader(byte[] bytes) {
    return DataReader.of(List.of(Samples.source(bytes)), warnings::add);
  }

  private void assertWarned(String part) {
    assertTrue(warnings.toString().contains(part), warnings.toString());
  }

  private static List<String> states(Counts counts) {
    return counts.network().variable(0).states();
  }

  @Test
  void aGuessedLayoutBindsTheWholeFile() {
    String numbered =
        IntStream.rangeClosed(1, 30)
            .mapToObj(i -> "\"" + i + "\",\"dry\"," + (i > 25 ? "\"good\"" : "") + "\n")
            .collect(Collectors.joining());
    assertEquals(List.of("dry"), states(reader("\"Soil\",\"Crop\"\n" + numbered).count(OPEN)));
    assertEquals(
        30,
        reader("Soil,Crop\n" + numbered.replace("\"", "")).count(DECLARED).table(0).count(0, 0));
    assertRefused(
        () -> reader("Soil,Crop\n" + numbered.replace("\"", "")).count(OPEN),
        "line 27",
        "row names");
    assertRefused(
        () ->
            reader("Soil,Crop,n\n" + "dry,good,1,\n".repeat(25) + "dry,good,1,234\n")
                .withWeight("n")
                .count(DECLARED),
        "line 27",
        "after the last column");
    assertEquals(4, reader("sep=*\nSoil*Crop\n" + CASES.replace(',', '*')).count(DECLARED).cases());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\ufeffSoil,Crop",
        "SOIL,crop",
        "Crop,Soil",
        "\"Soil\",\"Crop\"",
        "Soil,Crop,Extra"
      })
  void aRepeatedHeaderIsNoCase(String header) {
    String text = "Soil,Crop\n" + CASES + header + "\n" + CASES;
    for (Network network : List.of(OPEN, DECLARED)) {
      assertRefused(
          () -> reader(text).withUnknownAsMissing().count(network), "line 6", "header is repeated");
    }
  }

  @Test
  void aCaseMayLookLikeTheHeader() {
    assertEquals(3, reader("A,B\nA,B\nB,A\nA,A\n").count(Samples.read("[A][B]")).cases());
  }

  @Test
  void totalsAndSizesAreNoCases() {
    assertRefused(
        () ->
            reader("Soil,Crop,n\ndry,good,3\nwet,poor,4\nΣύνολο,,7\n").withWeight("n").count(OPEN),
        "line 4",
        "sums the others");
    assertRefused(
        () -> reader("Soil,Crop\ndry,1\nwet,1\nwet,0\ndry,1\nΣύνολο,3\n").count(OPEN),
        "line 6",
        "sums the others");
    reader("id,Soil,Crop\n1,dry,good\nGesamt,,\n").count(DECLARED);
    assertWarned("'Gesamt'");
    Counts counts = reader("Soil,Crop\n2,3\n0,0\n1,2\n1,1\n0,0\n1,2\n").count(OPEN);
    assertEquals(List.of("0", "1"), states(counts));
    assertEquals(5, counts.cases());
    assertEquals(6, reader("Soil,Crop\n2,2\n1,1\n1,2\n2,1\n1,1\n2,2\n").count(OPEN).cases());
  }

  @Test
  void oneRuleSaysWhatIsMissing() {
    assertEquals(
        List.of("1"),
        states(
            reader("Soil,Crop\n1,a\n-999.0,a\nnan,a\nN/A,a\n#NULL!,a\n<NA>,a\n")
                .withMissingTokens(List.of("-999"))
                .count(OPEN)));
    assertWarned("5 of 6 cells are missing in 'Soil'");
    assertEquals(
        List.of("EU", "NA"),
        states(reader("Soil,Crop\nEU,a\nNA,a\n").withKeptTokens(List.of("NA")).count(OPEN)));
    assertArrayEquals(
        new double[] {1, 2},
        reader("\"Soil\",\"Crop\"\n\"EU\",\"a\"\n\"NA\",\"a\"\n\"NA\",\"a\"\nNA,\"a\"\n")
            .count(OPEN)
            .table(0)
            .toArray());
    assertEquals(
        List.of("EU"),
        states(reader("\"Soil\",\"Crop\"\n\"EU\",\"a\"\n\"NA\",\"a\"\n").count(OPEN)));
    assertWarned("\"NA\" in quotes");
    Cases cases = reader("Soil\ndry\n\nwet\n").withTarget("Crop").cases(DECLARED);
    assertEquals(
        List.of(0, -1, 1),
        IntStream.range(0, cases.size()).mapToObj(i -> cases.states(i)[0]).toList());
  }

  @Test
  void everyByteOfGzipCounts() throws IOException {
    byte[] first = Samples.gzip(("Soil,Crop\n" + CASES).getBytes(StandardCharsets.UTF_8));
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    both.write(first);
    both.write(Samples.gzip(CASES.getBytes(StandardCharsets.UTF_8)));
    assertEquals(
        8, reader(Arrays.copyOf(both.toByteArray(), both.size() + 9)).count(DECLARED).cases());
    for (int size = first.length + 1; size < both.size(); size++) {
      byte[] cut = Arrays.copyOf(both.toByteArray(), size);
      assertRefused(() -> reader(cut).count(DECLARED), "gzip");
    }
    both.write(CASES.getBytes(StandardCharsets.UTF_8));
    assertRefused(() -> reader(both.toByteArray()).count(DECLARED), "gzip");
  }

  @Test
  void twoValuesNeverBecomeOneAndSwallowedLinesAreNamed() {
    assertRefused(
        () ->
            reader("Soil,Crop\n\u0081x,a\n\u008dx,a\n".getBytes(StandardCharsets.ISO_8859_1))
                .count(OPEN),
        "withEncoding");
    reader("Soil,Crop,Note\ndry,good,\"\ndry,poor,late\nwet,good,\"\n").count(DECLARED);
    assertWarned("line 2: a quoted field runs over 2 more lines");
  }
}
