package dd.io;

import static dd.io.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.data.Counts;
import dd.core.data.TableCounts;
import dd.core.network.Network;
import dd.core.network.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From a cell to a state: bins, codes, code books and loose matches. */
class SpellingsTest {
  private final List<String> warnings = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  private DataReader reader(String... texts) {
    return DataReader.of(Arrays.stream(texts).map(Samples::source).toList(), warnings::add)
        .withNotes(notes::add);
  }

  private static Network network(String... states) {
    return Network.of("", List.of(Variable.of("A", List.of(states), List.of())));
  }

  private static double[] counts(DataReader reader, Network network) {
    return reader.count(network).table(0).toArray();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      value = {
        "(0,10] | (10,50] # 10 # 0 # false", "[0, 10) | [10, 50) # 10 # 1 # false",
            "<10 | >=10 # 1e1 # 1 # false", "0-10 | 10-20 # 10 # 1 # true",
        "<=5 | 5-10 | >10 # 5 # 0 # false", "<5 | 5-10 | >10 # 10 # 1 # false",
            "18-64 | 65+ | under 18 # 64 # 0 # false",
            "'(-inf--2.5]' | '(-2.5-inf)' # -2,5 # 0 # false",
        "s1_below_0_5 | s2_0_5_10 | s3_10_up # 0.5 # 1 # true",
            "_0_10] | _10_50] # 10.5 # 1 # false", "0 | 1-5 | >5 # 0.0 # 0 # false",
            "-5 - -2 | -2 - inf # -3 # 0 # false"
      })
  void aNumberFallsIntoItsInterval(String states, String number, int state, boolean contested) {
    assertEquals(
        1, counts(reader("A;B\n" + number + ";x\n"), network(states.split(" \\| ")))[state]);
    assertEquals(contested, warnings.toString().contains("on the bound"), warnings.toString());
  }

  @Test
  void aNumberOutsideEveryBinIsAnError() {
    assertRefused(
        () -> reader("A\n5\n0\n").count(network("(0,10]", "(10,50]")),
        "line 3",
        "outside every bin");
    assertRefused(() -> reader("A\n19.5\n").count(network("10-19", "20-29")), "outside every bin");
    assertRefused(() -> reader("A\n3\n").count(network("<5", "<10")), "no state '3'");
  }

  /** Numbers that all differ fill the bins equally, up to rounding and the width of a bucket. */
  @Test
  void binsHaveEqualCountsWhateverTheOrder() {
    for (int seed = 0; seed < 12; seed++) {
      Random random = new Random(seed);
      int size = seed == 0 ? 60_000 : 20 + random.nextInt(500);
      int bins = 2 + random.nextInt(6);
      List<String> lines =
          new ArrayList<>(
              random.doubles(size).mapToObj(u -> Double.toString(Math.log(u) * 40 + 9)).toList());
      Counts counts =
          reader("A\n" + String.join("\n", lines)).withBins(bins).count(Samples.read("[A]"));
      assertEquals(bins, counts.table(0).shape().states());
      Arrays.stream(counts.table(0).toArray())
          .forEach(count -> assertEquals((double) size / bins, count, 1 + size * 0.001));
      Collections.shuffle(lines, random);
      assertEquals(
          counts.network().variables(),
          reader("A\n" + String.join("\n", lines))
              .withBins("A", bins)
              .count(Samples.read("[A]"))
              .network()
              .variables());
    }
  }

  @Test
  void cutsOutrankBinsAndLaterCasesKeepTheBinsOfSavedCounts() {
    Counts counts =
        reader("A\n9\n10\n11\n100\n").withBins(2).withCuts("A", 10, 50).count(Samples.read("[A]"));
    assertEquals(
        List.of("(-inf,10]", "(10,50]", "(50,inf)"), counts.network().variable(0).states());
    assertArrayEquals(
        new double[] {2, 2, 1},
        counts(reader("A\n50\n", Documents.counts(counts).text()), Samples.read("[A]")));
    assertEquals(
        List.of("<5", "5-10", "10-20", "unknown"),
        reader("A\n10-20\nunknown\n5-10\n<5\n")
            .count(Samples.read("[A]"))
            .network()
            .variable(0)
            .states());
    assertRefused(
        () -> reader("A\n1\n").withCuts("A", 1, 2).count(network("low", "high")), "withCodeBook");
    assertRefused(
        () -> reader("A\n1\nlots\n").withBins("A", 2).count(Samples.read("[A]")),
        "line 3",
        "'lots'");
  }

  @Test
  void codesAreNeverGuessedNorMixedWithStatesThatAreNumbers() {
    assertRefused(() -> reader("A\n1\n").count(network("dry", "wet")), "withCodes");
    assertArrayEquals(
        new double[] {0, 1}, counts(reader("A\n1\n").withCodes(0), network("dry", "wet")));
    assertArrayEquals(
        new double[] {1, 0}, counts(reader("A\n1.0\n").withCodes(1), network("State0", "State1")));
    assertArrayEquals(new double[] {0, 1}, counts(reader("A\n1\n"), network("State0", "State1")));
    assertRefused(() -> reader("A\n1\n0\n").withCodes(0).count(network("1", "2")), "line 3");
  }

  @Test
  void aCodeBookNamesColumnsValuesAndIntervals() {
    Source book =
        Samples.source(
            "variable,column,value,state\nA,Ground,,\nA,,Y,high\nA,,\"(0,10]\",low\nA,,9,\n");
    assertArrayEquals(
        new double[] {2, 1},
        counts(reader("Ground\nY\n10\nlow\n9\n").withCodeBook(book), network("low", "high")));
    assertEquals(
        List.of("The column 'Ground' is the variable 'A'.", "In 'A', read '9' as missing."), notes);
    assertRefused(
        () ->
            reader("A\nY\n")
                .withCodeBook(Samples.source("variable,value,state\nA,Y,hihg\n"))
                .count(network("low", "high")),
        "line 2",
        "'hihg'");
  }

  @Test
  void anExactNameWinsAndEveryOtherMatchIsListed() {
    Network network =
        Network.of(
            "",
            List.of(
                Variable.of("Soil.type", List.of("very_dry"), List.of()),
                Variable.of("N2", List.of("x"), List.of()).withLabel("Crop"),
                Variable.of("N3", List.of("y"), List.of()).withLabel("N2")));
    assertEquals(1, reader("Soil type,Crop,N2,N3\nVery dry,z,x,y\n").count(network).cases());
    assertEquals(
        List.of(
            "The column 'Soil type' is the variable 'Soil.type'.",
            "In 'Soil.type', read 'Very dry' as 'very_dry'."),
        notes);
    assertRefused(() -> reader("A\n<5\n").count(network(">5", "x")), "no state");
  }

  @Test
  void filesMayLackColumnsThatAnotherHas() {
    Network network = Samples.read("[A][B|A][C|B]");
    assertEquals(
        List.of(1.0, 1.0, 1.0),
        reader("A,B\na,b\n", "C,B\nc,b\n").count(network).tables().stream()
            .map(TableCounts::total)
            .toList());
    assertEquals(2, warnings.size());
    assertRefused(() -> reader("A,B\na,b\n", "B\nb\n").count(network), "withLatent C");
    assertEquals(
        List.of("class1", "class2"),
        reader("A,B\na,b\n").withLatent("C", 2).count(network).network().variable(2).states());
  }

  @Test
  void aCheckFindsEverythingAndItsDraftMustBeFilledIn() {
    Network network =
        Network.of(
            "",
            List.of(
                Variable.of("A", List.of("a", "b"), List.of()),
                Variable.of("B", List.of("y"), List.of())));
    String data = "A,Other\na,y\n=q,y\n,y\n=q,y\nr\n";
    DataCheck check = reader(data).check(network);
    assertEquals(
        new DataCheck.Usage(
            "A",
            List.of("A"),
            0.75,
            List.of("b"),
            List.of(new DataCheck.Mismatch("=q", 2, "sample", 3))),
        check.variables().get(0));
    assertEquals(List.of("Other"), check.unusedColumns());
    assertEquals(2, check.problems().size());
    assertFalse(check.passes());
    String draft = reader(data).draftCodeBook(check).text();
    assertEquals("variable,column,value,state\nA,,'=q,TODO\nB,TODO,,\n", draft);
    assertRefused(
        () -> reader(data).withCodeBook(Samples.source(draft)).count(network), "line 2", "TODO");
    assertTrue(
        reader(data.replace("\nr\n", "\nr,y\n"))
            .withUnknownAsMissing()
            .withCodeBook(Samples.source(draft.replace("q,TODO", "q,b").replace("TODO", "Other")))
            .check(network)
            .passes());
  }
}
