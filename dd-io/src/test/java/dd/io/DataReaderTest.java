package dd.io;

import static dd.io.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.data.Counts;
import dd.core.network.Network;
import dd.core.network.Variable;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DataReaderTest {
  private static final Network NETWORK =
      Network.of(
          "",
          List.of(
              Variable.of("Smoker", List.of("True", "False"), List.of()),
              Variable.of("Dosé", List.of("1", "2.5", "None"), List.of("Smoker"))));
  private static final Network OPEN = Samples.read("[A][B|A]");
  private static final String CLEAN = "Smoker,Dosé\nTrue,1\nFalse,None\nTrue,2.5\nTrue,1\nFalse,\n";
  private static final double[] EXPECTED = {2, 1, 0, 0, 0, 1};

  private final List<String> warnings = new ArrayList<>();

  private DataReader reader(String... texts) {
    return DataReader.of(Arrays.stream(texts).map(Samples::source).toList(), warnings::add);
  }

  static Stream<String> ordinaryFiles() {
    return Stream.of(
        CLEAN,
        CLEAN.strip().replace("\n", "\r\n"),
        CLEAN.replace('\n', '\r'),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(",", " | "),
        "\ufeffsep=;\n" + CLEAN.replace(',', ';').replace("2.5", "2,5").replace(";1\n", ";1,0\n"),
        "Survey of smokers, 2024\n\n" + CLEAN.replace("None\n", "None\n,\n\n"),
        CLEAN.replace("\n", ",\n"),
        CLEAN
            .toUpperCase(Locale.ROOT)
            .replace("É", "E\u0301")
            .replace(",1\n", ",1.0\n")
            .replace(",\n", ",NA\n"),
        "\"Smoker\",\"Dosé\"\n"
            + "\"1\",\"True\",1\n"
            + "\"2\",\"False\",\"None\"\n"
            + "\"3\",\"True\",2.5\n"
            + "\"4\", \"True\" ,1\n"
            + "\"5\",\"False\",NaN\n",
        ",\"a\n"
            + "note\",Dosé,Smoker\n"
            + "0,\"x\n"
            + "\"\"y\"\",\",1,True\n"
            + "1,5\",None,False\n"
            + "2,,2.5,True\n"
            + "3,,1\u00a0,True\n"
            + "4,,?,False\n");
  }

  @ParameterizedTest
  @MethodSource("ordinaryFiles")
  void anOrdinaryFileGivesTheCleanCounts(String text) throws IOException {
    List<byte[]> encodings =
        new ArrayList<>(
            Stream.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)
                .map(text::getBytes)
                .toList());
    encodings.add(Samples.gzip(text.getBytes(StandardCharsets.UTF_8)));
    if (Charset.forName("windows-1252").newEncoder().canEncode(text)) {
      encodings.add(text.getBytes("windows-1252"));
    }
    for (byte[] bytes : encodings) {
      Counts counts = DataReader.of(List.of(Samples.source(bytes)), warnings::add).count(NETWORK);
      assertArrayEquals(EXPECTED, counts.table(1).toArray());
      assertEquals(List.of(5.0, 1.0), List.of(counts.cases(), counts.missingCells()));
    }
  }

  @Test
  void aDeclaredStateIsNeverMissingAndAnExactMatchWins() {
    Network network =
        Network.of("", List.of(Variable.of("A", List.of("NA", "a", "A", "nan"), List.of())));
    assertArrayEquals(
        new double[] {1, 1, 2, 0},
        reader("A\nNA\na\nA\n A\n?\n-9\nNaN\n")
            .withMissingTokens(List.of("-9", "NA", "NaN"))
            .count(network)
            .table(0)
            .toArray());
    assertRefused(
        () -> reader("A\nNaN\n").count(network), "line 2", "ambiguous", "withMissingTokens");
    assertRefused(() -> reader("A\n\uff41\n").count(network), "ambiguous");
  }

  @Test
  void faultsNameTheFileLineVariableAndValue() {
    assertRefused(
        () -> reader(CLEAN + "0,1\n").count(NETWORK),
        "sample, line 7",
        "'Smoker'",
        "'0'",
        "'True', 'False'");
    assertRefused(() -> reader(CLEAN + "True\n").count(NETWORK), "line 7", "1 field");
    assertRefused(() -> reader("Smoker,Dosé\nTrue,1,1\n").count(NETWORK), "line 2", "3 fields");
    assertRefused(() -> reader(CLEAN + "True,\"1\nTrue,1\n").count(NETWORK), "line 7", "quote");
    assertRefused(
        () -> reader(CLEAN + "True," + "x".repeat(1_000_001)).count(NETWORK), "line 7", "limit");
    assertRefused(() -> reader("Smoker,Dosé,Smoker\n").count(NETWORK), "'Smoker' is repeated");
    assertRefused(() -> reader("Smoker,Dose\n").count(NETWORK), "no column for 'Dosé'", "'Dose'");
    assertRefused(
        () -> reader("a,b\n1,2\n").count(NETWORK), "line 1", "no column is named", "'a', 'b'");
    assertRefused(() -> reader("").count(NETWORK), "empty");
    for (String weight : List.of("-1", "many", "", "NaN", "1,234", "1e400")) {
      assertRefused(
          () -> reader("Smoker;Dosé;w\nTrue;1;" + weight + "\n").withWeight("w").count(NETWORK),
          "line 2",
          "'" + weight + "'",
          "'w'");
    }
  }

  @Test
  void aFileThatIsCutShortIsNotHalfRead() throws IOException {
    byte[] packed =
        Samples.gzip((CLEAN + "True,1\n".repeat(50_000)).getBytes(StandardCharsets.UTF_8));
    assertRefused(
        () ->
            DataReader.of(
                    List.of(Samples.source(Arrays.copyOf(packed, packed.length - 30))),
                    warnings::add)
                .count(NETWORK),
        "cut short");
  }

  @Test
  void weightsAbsentColumnsAndDropping() {
    assertArrayEquals(
        new double[] {2.5, 1000},
        reader("Smoker;n\nTrue;2,5\nFalse;1e3\n")
            .withWeight("n")
            .withAbsentColumnsAllowed()
            .count(NETWORK)
            .table(0)
            .toArray());
    assertTrue(warnings.get(0).contains("no column for 'Dosé'"));
    assertArrayEquals(
        new double[] {3, 1},
        reader(CLEAN).withCompleteCasesOnly().count(NETWORK).table(0).toArray());
    assertEquals(2, reader("Smoker,Dosé\n,\nTrue,1\n").withTarget("Dosé").cases(NETWORK).size());
  }

  @Test
  void statesFromTheDataAreSortedWhateverTheMixOfFiles() {
    String first = "A,B\nz,10\na,9\n";
    String second = "B,A\n9.0,m\n2,z\n";
    Counts together = reader(first, second).count(OPEN);
    assertEquals(
        List.of(List.of("a", "m", "z"), List.of("2", "9", "10")),
        together.network().variables().stream().map(Variable::states).toList());
    String saved = Samples.text(Documents.counts(reader(first).count(OPEN)));
    assertEquals(together.tables(), reader(second, saved).count(OPEN).tables());
    assertRefused(
        () -> reader(saved).count(Samples.read("[A|B][B]")), "sample", "another structure", "'A'");
    assertRefused(() -> reader(saved).cases(OPEN), "holds counts");
  }

  private static String column(int lines, IntFunction<Object> value) {
    return IntStream.range(0, lines)
        .mapToObj(i -> "x," + value.apply(i) + "\n")
        .collect(Collectors.joining("", "A,B\n", ""));
  }

  @Test
  void aColumnThatIsNotDiscreteIsReported() throws IOException {
    assertRefused(() -> reader(column(300, i -> i % 40 / 4.0)).count(OPEN), "'B'", "continuous");
    assertRefused(() -> reader(column(50, i -> "id" + i)).count(OPEN), "'B'", "identifier");
    assertRefused(() -> reader(column(5_000, i -> "id" + i / 2)).count(OPEN), "'B'", "over 1,000");
    assertRefused(() -> reader("A,B\nx,y\nA,B\n").count(OPEN), "line 3", "header is repeated");
    DataReader.of(
            List.of(Samples.source("A,B\nYes,é\nyes,null\nTotal,é\n".getBytes("windows-1252"))),
            warnings::add)
        .count(OPEN);
    for (String part : List.of("'Yes', 'yes'", "'Total'", "'null'", "Windows-1252")) {
      assertTrue(warnings.toString().contains(part), warnings.toString());
    }
  }
}
