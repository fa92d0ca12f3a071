package dd.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.data.Counts;
import dd.core.network.Network;
import dd.io.text.Lines;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every line and arc is used, reported or refused. The expected counts are those of the texts. */
class ExactTest {
  private static final Network OPEN = Samples.read("[Soil][Crop|Soil]");
  private final List<String> said = new ArrayList<>();

  private DataReader reader(Source source) {
    return DataReader.of(List.of(source), said::add).withNotes(said::add);
  }

  private DataReader reader(String text) {
    return reader(Source.ofText("sample", text));
  }

  private void assertSaid(String part) {
    assertTrue(said.stream().anyMatch(line -> line.contains(part)), said.toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "| Soil | Crop |\n|:--|--:|\n| dry clay | good |\n| wet | poor |\n| wet | good |\n",
        " Soil | Crop\n------+-----\n dry clay | good\n wet | poor\n wet | good\n(3 rows)\n",
        "┌──────────┬──────┐\n"
            + "│ Soil     ┆ Crop │\n"
            + "│ ---      ┆ ---  │\n"
            + "│ str      ┆ str  │\n"
            + "╞══════════╪══════╡\n"
            + "│ dry clay ┆ good │\n"
            + "│ wet      ┆ poor │\n"
            + "│ wet      ┆ good │\n"
            + "└──────────┴──────┘\n",
        "# A tibble: 3 x 2\n"
            + "  Soil     Crop \n"
            + "  <chr>    <chr>\n"
            + "1 dry clay good \n"
            + "2 wet      poor \n"
            + "3 wet      good \n",
        "      Soil Crop\n1 dry clay good\n2      wet poor\n3      wet good\n",
        "IDnum\tSoil\tCrop\n"
            + "/* first\n"
            + "visit */\n"
            + "1\t\tdry clay\tgood // sic\n"
            + "2\twet\tpoor\n"
            + "3\twet\tgood\n"
      })
  void printedTablesGiveTheirCases(String text) {
    Counts counts = reader(text).count(OPEN);
    assertEquals(List.of("dry clay", "wet"), counts.network().variable(0).states());
    assertArrayEquals(new double[] {1, 0, 1, 1}, counts.table(1).toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "    Soil  Crop\n0    dry  good\n..   ...   ...\n99   wet  poor\n",
        "+----+----+\n|Soil|Crop|\n+----+----+\n| dry|good|\n+----+----+\nonly showing top 1 row\n",
        "Soil | Crop\n-----+-----\ndry | good\n(7 rows)\n"
      })
  void aPrintThatLeavesRowsOutIsRefused(String text) {
    Samples.assertRefused(() -> reader(text).count(OPEN), "leaves rows out");
  }

  /** The reference is the CSV library, which writes the records. */
  @Test
  void fieldsComeBackAsTheLibraryWroteThem() throws IOException {
    List<String> pieces = List.of("a", ",", "\"", "\n", "\r\n", " ", "é", ";", "");
    Random random = new Random(1);
    for (int round = 0; round < 2_000; round++) {
      List<String> cells =
          Stream.generate(
                  () ->
                      "x"
                          + random
                              .ints(random.nextInt(4), 0, pieces.size())
                              .mapToObj(pieces::get)
                              .collect(Collectors.joining()))
              .limit(1 + random.nextInt(4))
              .toList();
      StringWriter text = new StringWriter();
      de.siegmar.fastcsv.writer.CsvWriter.builder().build(text).writeRecord(cells).flush();
      Lines lines = new Lines("f", new StringReader(text.toString()), 0);
      assertEquals(cells, lines.record(lines.next(), ',').cells());
      assertNull(lines.next());
    }
  }

  @Test
  void whatIsSkippedIsSaid() {
    assertEquals(
        9,
        reader("ground,harvest\n" + "dry,good\nwet,poor\n,\n".repeat(3) + "dry,good\n".repeat(3))
            .withColumns(List.of("Soil", "Crop"))
            .count(OPEN)
            .cases());
    assertSaid("looks like a header");
    assertSaid("Skipped 3 lines with only empty cells");
  }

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

  @Test
  void aDraftProposesAColumnAndKeepsAnEarlierBook() {
    Network network =
        Network.builder("").variable("Soil", "dry", "wet").variable("Crop", "good", "poor").build();
    DataReader reader = reader("Soils,Crop\ndry,fine\nwet,bad\n");
    Samples.assertRefused(() -> reader.count(network), "did you mean 'Soils'");
    assertEquals(
        "variable,value,state,why,column\nCrop,fine,good,asked,\nSoil,,,,Soils\nCrop,bad,TODO,,\n",
        reader
            .draftCodeBook(
                reader.check(network),
                Samples.source("variable;value;state;why\nCrop;fine;good;asked\n"))
            .text());
  }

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

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dag <- model2network(\"[A][B][C|A:B]\")",
        "modelstring(dag) = paste0('[A][B]',\n '[C|A:B]')",
        "model = pgmpy.models.BayesianNetwork([\n ('A', 'C'), # main\n ('B', 'C'),\n])",
        "g <- dagitty::dagitty('dag { A -> C\n B -> C }')",
        "bn = gum.fastBN(\"A->C;B->C\")",
        "[(np.str_('A'), np.str_('C')), (np.str_('B'), np.str_('C'))]",
        "digraph { A, B -> C }",
        "graph [ directed 1 node [ id 0 label \"A\" ] node [ id 1 label \"B\" ] node [ id 2 label"
            + " \"C\" ] edge [ source 0 target 2 ] edge [ source 1 target 2 ] ]"
      })
  void aPastedStatementGivesItsArcs(String text) {
    Network network = Samples.read(text);
    assertEquals(3, network.size());
    assertEquals(List.of("A", "B"), network.variable(network.indexOf("C")).parents());
  }

  @Test
  void whatIsNoNetworkIsNamed() {
    Samples.assertRefused(
        () -> Samples.read("library(bnlearn)\ndag <- hc(cases)\n"), "R script", "R package");
    Samples.assertRefused(() -> Samples.read("import pgmpy\n"), "Python script");
    Samples.assertRefused(
        () -> Samples.read("dag <- model2network(\"[A]\")\nplot(dag)\n"), "script");
    Samples.assertRefused(
        () ->
            NetworkFiles.readFit(
                Samples.source(new byte[] {(byte) 0x80, 4, (byte) 0x95, 0}), said::add),
        "pickle",
        "to_csv");
    Samples.assertRefused(
        () -> NetworkFiles.readFit(Samples.source("a,b,c\nx,y,z\n"), said::add), "no network");
  }

  @Test
  void endlessCasesAreRefusedAsANetworkFromTheirFirstPart() {
    InputStream endless =
        new InputStream() {
          private long at;

          @Override
          public int read() {
            assertTrue(at < 1 << 22);
            return "dry,good,low\n".charAt((int) (at++ % 13));
          }
        };
    Samples.assertRefused(
        () -> NetworkFiles.read(Source.of("cases", endless), said::add), "no network");
  }

  @Test
  void aWorkbooksFormatRoundsNoWeightAndNoBin() throws IOException {
    byte[] book =
        Workbooks.of(
            Workbooks.row(1, List.of("Soil", "NumCases"))
                + Workbooks.row(2, List.of("<c s='3'><v>10.1</v></c>", "<c s='3'><v>0.4</v></c>")));
    assertArrayEquals(
        new double[] {0, 0.4},
        reader(Samples.source(book))
            .withCuts("Soil", 10)
            .count(Samples.read("[Soil]"))
            .table(0)
            .toArray());
  }
}
