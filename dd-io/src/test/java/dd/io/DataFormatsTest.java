package dd.io;

import static dd.io.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.data.Cases;
import dd.core.network.Network;
import dd.core.network.Variable;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Random cases in every format must give the counts of the cases themselves. */
class DataFormatsTest {
  private static final Network NETWORK =
      Network.of(
          "",
          List.of(
              Variable.of("Soil", List.of("dry", "very wet", "Größe"), List.of()),
              Variable.of("Crop", List.of("1", "poor"), List.of("Soil"))));

  private final List<String> warnings = new ArrayList<>();

  private DataReader reader(byte[] bytes) {
    return DataReader.of(List.of(Samples.source(bytes)), warnings::add);
  }

  private static Cases cases(int seed) {
    Random random = new Random(seed);
    Cases.Builder cases = Cases.builder(NETWORK).add(new int[] {0, 1}, 1);
    random
        .ints(1 + random.nextInt(30))
        .forEach(unused -> cases.add(new int[] {random.nextInt(3), random.nextInt(3) - 1}, 1));
    return cases.build();
  }

  private interface Line {
    String of(int number, String soil, String crop);
  }

  private static String lines(Cases cases, String missing, Line line) {
    return IntStream.range(0, cases.size())
        .mapToObj(
            i ->
                line.of(
                        i + 1,
                        NETWORK.variable(0).states().get(cases.states(i)[0]),
                        cases.states(i)[1] < 0
                            ? missing
                            : NETWORK.variable(1).states().get(cases.states(i)[1]))
                    + "\n")
        .collect(Collectors.joining());
  }

  private static List<byte[]> files(Cases cases) throws IOException {
    String arff =
        "% c\n"
            + "@RELATION r\n"
            + "@attribute Soil {dry,'very wet', Größe}\n"
            + "@attribute 'Crop' {1,poor}\n"
            + "@data\n";
    List<byte[]> files =
        new ArrayList<>(
            Stream.of(
                    "\"Soil\" \"Crop\"\n"
                        + lines(
                            cases,
                            "NA",
                            (i, soil, crop) -> "\"" + i + "\" \"" + soil + "\" " + crop),
                    "Soil        Crop\n"
                        + lines(
                            cases,
                            "",
                            (i, soil, crop) ->
                                soil
                                    + " ".repeat(12 - soil.length())
                                    + (crop.isEmpty() && soil.contains(" ") ? "?" : crop)),
                    "// ~->[CASE-1]->~\n\n// by Netica\nIDnum\tNumCases\tSoil\tCrop\n"
                        + lines(
                            cases,
                            "*",
                            (i, soil, crop) ->
                                i + "\t\t1\t" + soil.replace(' ', '_') + "\t" + crop + " // note"),
                    "#,Soil,Crop\n"
                        + lines(
                            cases,
                            "N/A",
                            (i, soil, crop) ->
                                "0.5,\"" + soil + "\"," + crop + "\n0.5,\"" + soil + "\"," + crop),
                    arff
                        + lines(
                            cases,
                            "?",
                            (i, soil, crop) ->
                                "'"
                                    + soil
                                    + "', "
                                    + crop
                                    + ",{0.25}\n\""
                                    + soil
                                    + "\","
                                    + crop
                                    + " {0.75} % c"),
                    arff
                        + lines(
                            cases,
                            "?",
                            (i, soil, crop) ->
                                "{"
                                    + (soil.equals("dry") ? "" : "0 '" + soil + "',")
                                    + (crop.equals("1") ? "" : " 1 " + crop)
                                    + "}"))
                .map(text -> text.getBytes(StandardCharsets.UTF_8))
                .toList());
    files.add(workbook(cases));
    return files;
  }

  private static byte[] workbook(Cases cases) throws IOException {
    return Workbooks.of(
        Workbooks.row(1, List.of("Notes")),
        Workbooks.row(1, List.of("A title"))
            + Workbooks.row(3, List.of("Crop", "Soil"))
            + lines(
                cases,
                "<c t='e'><v>#DIV/0!</v></c>",
                (i, soil, crop) ->
                    Workbooks.row(
                        i + 3,
                        List.of(
                            crop.equals("1") ? "<c><f>2-1</f><v>1.0000000000000002</v></c>" : crop,
                            soil))));
  }

  @Test
  void everyFormatGivesTheSameCounts() throws IOException {
    for (int seed = 0; seed < 60; seed++) {
      for (byte[] file : files(cases(seed))) {
        assertEquals(
            cases(seed).count().tables(),
            reader(file).count(NETWORK).tables(),
            new String(file, StandardCharsets.UTF_8));
      }
    }
  }

  @Test
  void aDamagedFileGivesCountsOrAClearError() throws IOException {
    int refused = 0;
    for (int seed = 0; seed < 300; seed++) {
      for (byte[] file : files(cases(seed))) {
        byte[] bytes = Samples.damaged(file, seed);
        Network network = seed % 2 == 0 ? NETWORK : Samples.read("[Soil][Crop|Soil]");
        refused += Samples.isRefusedClearly(() -> reader(bytes).count(network)) ? 1 : 0;
      }
    }
    assertTrue(refused > 800);
  }

  @Test
  void aWorkbookReadsAsItIsShown() throws IOException {
    List<String> cells =
        List.of(
            "<c s='1'><v>45296</v></c>",
            "<c s='2'><v>0.1</v></c>",
            "<c s='3'><v>7</v></c>",
            "<c s='4'><v>45296</v></c>",
            "<c t='b'><v>1</v></c>",
            "<c><v>0.30000000000000004</v></c>");
    String sheet =
        Workbooks.row(1, List.of("A"))
            + IntStream.range(0, cells.size())
                .mapToObj(i -> Workbooks.row(i + 2, List.of(cells.get(i))))
                .collect(Collectors.joining());
    Network open = Samples.read("[A]");
    assertEquals(
        Set.of("2024-01-05", "10%", "007", "Jan 2024", "TRUE", "0.3"),
        Set.copyOf(reader(Workbooks.of(sheet)).count(open).network().variable(0).states()));
    byte[] two =
        Workbooks.of(
            sheet, Workbooks.row(1, List.of("A")) + Workbooks.row(2, List.of("<c><f>B1</f></c>")));
    assertRefused(() -> reader(two).count(open), "'S0', 'S1'", "withSheet");
    assertRefused(() -> reader(two).withSheet("S1").count(open), "line 2", "no saved value");
    assertRefused(() -> reader(two).withSheet("other").count(open), "'other'", "'S0', 'S1'");
  }

  @Test
  void aWorkbookThatClaimsToUnpackToTooMuchIsRefused() throws IOException {
    byte[] bytes = Workbooks.of("");
    // The highest byte of the first part's size, in the archive's directory.
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf("PK\1\2") + 27] = 0x70;
    assertRefused(() -> reader(bytes).count(NETWORK), "limit");
  }

  @Test
  void arffDeclaresTheStatesAndTheirOrder() {
    String text = "@relation r\n@attribute A {z,'\\'(1-2]\\'',a}\n@data\na\n";
    assertEquals(
        List.of("z", "(1-2]", "a"),
        reader(text.getBytes(StandardCharsets.UTF_8))
            .count(Samples.read("[A]"))
            .network()
            .variable(0)
            .states());
    assertRefused(
        () -> reader((text + "b\n").getBytes(StandardCharsets.UTF_8)).count(Samples.read("[A]")),
        "line 5",
        "'b'");
  }

  @Test
  void optionsNameTheLayout() throws IOException {
    double[] expected = {0, 0, 1};
    assertArrayEquals(
        expected,
        reader("Größe poor\n".getBytes(StandardCharsets.UTF_8))
            .withoutHeader()
            .count(NETWORK)
            .table(0)
            .toArray());
    assertArrayEquals(
        expected,
        reader("7:poor:Größe\n".getBytes("IBM850"))
            .withColumns(List.of("_", "Crop", "Soil"))
            .withSeparator(':')
            .withEncoding(Charset.forName("IBM850"))
            .count(NETWORK)
            .table(0)
            .toArray());
    assertRefused(
        () -> reader("dry,poor\n".getBytes(StandardCharsets.UTF_8)).count(NETWORK),
        "withoutHeader");
    assertRefused(
        () ->
            reader("Soil,Crop\ndry,poor\n".getBytes(StandardCharsets.UTF_8))
                .withoutHeader()
                .count(NETWORK),
        "line 1",
        "header");
    assertRefused(
        () ->
            reader("Soil,Crop\nGröße,1\n".getBytes(StandardCharsets.ISO_8859_1))
                .withEncoding(StandardCharsets.UTF_8)
                .count(NETWORK),
        "line 2",
        "not valid UTF-8");
  }
}
