package dd.io;

import static dd.io.Samples.assertRefused;
import static dd.io.Samples.read;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.network.Network;
import dd.core.network.Variable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** One network in every dialect. Its parents differ in size, so that a wrong order cannot pass. */
class NetworkFilesTest {
  private static final double[] EXPECTED = {
    0.1, 0.9, 0.2, 0.8, 0.3, 0.7, 0.4, 0.6, 0.55, 0.45, 0.65, 0.35
  };
  private static final String STATE_FASTEST = "0.1 0.9 0.2 0.8 0.3 0.7 0.4 0.6 0.55 0.45 0.65 0.35";
  private static final String STATE_SLOWEST = "0.1 0.2 0.3 0.4 0.55 0.65 0.9 0.8 0.7 0.6 0.45 0.35";
  private static final String BIF =
      "network n {\n"
          + "}\n"
          + "variable A { type discrete [ 2 ] { a, b }; }\n"
          + "variable B { type discrete[3] {p, q, r}; }\n"
          + "variable C { type discrete [ 2 ] { y, n }; }\n"
          + "probability ( A ) { table 0.5, 0.5; }\n"
          + "probability (B) { default 0.2 0.3 0.5; }\n";
  private static final String NET =
      "node A { states = (\"a  \" \"b\"); }\n"
          + "discrete node B { states = (p q r); HR_x = \"two\n"
          + "lines %\"; }\n"
          + "node C { states = (\"y\" \"n\"); }\n"
          + "potential ( A | ) { data = (1 1); }\n"
          + "potential (B) { data = (2 3 5); }\n";
  private static final String XDSL =
      "<smile id='n'><nodes><cpt id='A'><state id='a'/><state id='b'/></cpt><cpt id='B'><state"
          + " id='p'/><state id='q'/><state id='r'/></cpt>%s</nodes>%s</smile>";

  private static String xmlBif(String head, String state, String block, String table) {
    return head
        + "<NETWORK>"
        + Stream.of("A a b", "B p q r", "C y n")
            .map(
                words ->
                    "<VARIABLE><NAME>\n "
                        + words
                            .replaceFirst(" ", " </NAME><S>")
                            .replaceAll("(?<=[a-z]) ", "</S><S>")
                        + "</S></VARIABLE>")
            .collect(Collectors.joining())
            .replace("S>", state + ">")
        + "<"
        + block
        + "><FOR>C</FOR><GIVEN>A</GIVEN><GIVEN>B</GIVEN><TABLE>"
        + table
        + "</TABLE></"
        + block
        + "></NETWORK></BIF>";
  }

  static Stream<String> dialects() {
    return Stream.of(
        BIF
            + "probability ( C | A, B ) { (b, r) 0.65, 0.35; (a, p) 0.1, 0.9; (a, q) .2, 8e-1; (b,"
            + " q) 0.55 0.45; (a, r) 0.3, 0.7; (b, p) 0.4, 0.6; }",
        "// note\r"
            + BIF
            + "/* note */ probability ( \"C\" \"A\" \"B\" ) { property x = (1; table "
            + STATE_SLOWEST
            + " ; }",
        BIF
            + "probability (C|A,B) { default 0.1 0.9; (a,q) 2 8; (a,r) 3 7; (b,p) 4 6; (b,q) 55 45;"
            + " (b,r) 65 35; }",
        BIF
            + "probability (C|A,B) { (a,p) 0.1 0.9; table "
            + STATE_SLOWEST.replaceFirst("0.1", "0.7")
            + "; }",
        BIF.replaceFirst("}\n", " property note = \"no; semicolon\"\n")
            + "probability (C|A,B) { table "
            + STATE_SLOWEST
            + "; }\n}",
        "% note\nnet { }\n"
            + NET
            + "potential (C | A B) { data = (((0.1 0.9) % a p\n"
            + "(0.2 0.8) (0.3 0.7)) ((0.4 0.6) (0.55 0.45) (0.65 0.35))); experience = ((0 1 2) (3"
            + " 4 5)); }",
        "net { software = \"aGrUM 0.17.2\"; }"
            + NET
            + "potential (C | A B) { data = (0.1 0.9 0.4 0.6 0.2 0.8 0.55 0.45 0.3 0.7 0.65 0.35);"
            + " }",
        xmlBif(
            "<?XML VERSION=\"1.0\"?>\n<!DOCTYPE BIF [ <!ELEMENT BIF (NETWORK)*> ]><BIF>",
            "VALUE",
            "PROBABILITY",
            STATE_SLOWEST),
        xmlBif(
            "<BIF VERSION='0.3' xmlns='urn:x'>",
            "OUTCOME",
            "DEFINITION",
            STATE_FASTEST.replace(" 0.4 ", " <!-- row --> 0.4 ")),
        xmlBif("<!DOCTYPE BIF SYSTEM 'absent.dtd'><BIF>", "OUTCOME", "DEFINITION", STATE_FASTEST)
            .replace(">y<", ">'\\'y\\''<"),
        XDSL.formatted(
            "<cpt id='C'><state id='y'/><state id='n'/><parents>A B</parents><probabilities>"
                + STATE_FASTEST
                + "</probabilities></cpt>",
            ""),
        """
        {"variables": [{"name": "A", "states": ["a", "b"]}, {"name": "B", "states": ["p", "q", "r"]}, // note
          {"name": "C", "states": ["y", "n"], "parents": ["A", "B"],
           "table": [[0.1, 0.9], [0.2, 0.8], [0.3, 0.7], [0.4, 0.6], [0.55, 0.45], [0.65, 0.35]]},]}
        """);
  }

  @ParameterizedTest
  @MethodSource("dialects")
  void givesTheSameTable(String text) throws IOException {
    for (byte[] bytes :
        List.of(
            text.getBytes(StandardCharsets.UTF_8),
            Samples.gzip(text.getBytes(StandardCharsets.UTF_16)))) {
      Network network = NetworkFiles.read(Samples.source(bytes), warning -> {});
      assertEquals(Variable.of("C", List.of("y", "n"), List.of("A", "B")), network.variable(2));
      assertEquals(List.of("a", "b"), network.variable(0).states());
      assertArrayEquals(EXPECTED, network.table(2).toArray(), 1e-15);
    }
  }

  @Test
  void bareNamesStayText() {
    Network network =
        read(
            "variable 1st { type discrete [ 5 ] { 1.0, _35_45], 12_24%, <5, Asy/Patch }; }\n"
                + "variable B { type discrete [ 2 ] { very low, high }; }");
    assertEquals(
        List.of("1.0", "_35_45]", "12_24%", "<5", "Asy/Patch"), network.variable(0).states());
    assertEquals(List.of("very low", "high"), network.variable(1).states());
  }

  @Test
  void aModelStringIsAStructureWithoutStates() {
    for (String text : List.of("[A][B|A]\n[C|A:B]\n", "[1] \"[A][B|A][C|A:B]\"")) {
      assertEquals(Variable.of("C", List.of(), List.of("A", "B")), read(text).variable(2));
    }
  }

  @Test
  void deterministicNodesAreExpandedAndBrokenNoisyOnesGiveTheirStructure() {
    String node =
        "<%1$s id='C'><state id='y'/><state id='n'/><parents>A B</parents><resultingstates>y n n n"
            + " n y</resultingstates></%1$s>";
    String extensions =
        "<extensions><genie name='Net'><submodel><node id='C'><name>Cé</name><position>5 6 7"
            + " 8</position></node></submodel></genie></extensions>";
    byte[] latin =
        ("<?xml version='1.0' encoding='ISO-8859-15'?>"
                + XDSL.formatted(node.formatted("deterministic"), extensions))
            .getBytes(StandardCharsets.ISO_8859_1);
    Network network = NetworkFiles.read(Samples.source(latin), warning -> {});
    assertArrayEquals(
        new double[] {1, 0, 0, 1, 0, 1, 0, 1, 0, 1, 1, 0}, network.table(2).toArray());
    assertEquals(
        List.of("Net", "Cé", new Variable.Position(5, 6)),
        List.of(
            network.name(),
            network.variable(2).label(),
            network.variable(2).position().orElseThrow()));
    Network noisy = read(XDSL.formatted(node.formatted("noisymax"), ""));
    assertEquals(List.of("A", "B"), noisy.variable(2).parents());
    assertRefused(() -> noisy.table(2), "'C'", "parameters");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      value = {
        "(a) 1 0;#('b') is missing",
        "(a) 1 0; (z) 1 0;#no state 'z'",
        "(a) 1 0; (a) 1 0;#twice",
        "table 1 0 0;#needs 4 values",
        "table 1 x 0 1;#'x'",
        "table 2 1 -1 0;#negative",
        "table 1 0 0 0;#all zeros"
      })
  void aBrokenTableMattersOnlyWhenUsed(String body, String fault) {
    Network network = read(BIF + "probability (C|A) { " + body + " }");
    assertEquals(List.of("A"), network.variable(2).parents());
    assertRefused(() -> network.table(2), "sample, line 8", "'C'", fault);
  }

  private static List<String> warnings(String text) {
    List<String> warnings = new ArrayList<>();
    NetworkFiles.read(Samples.source(text), warnings::add);
    return warnings;
  }

  @Test
  void repairsBeyondRoundingAreReported() {
    assertEquals(List.of(), warnings(BIF + "probability (C) { table 0.333 0.666; }"));
    assertTrue(
        warnings(BIF + "probability (C) { table 0.3 0.6; }").get(0).contains("normalised in 'C'"));
    assertArrayEquals(
        new double[] {0.75, 0.25, 0.5, 0.5},
        read(BIF + "probability (C|A) { (a) 30 10; (b) 0 0; }").table(2).toArray());
    assertTrue(warnings(BIF).get(0).contains("'C'; each is taken to have no parents"));
    assertTrue(warnings(BIF.replace("[3]", "[2]")).get(0).contains("lists 3"));
    String twice = BIF + "probability (A|B) { default 1 0; }";
    assertTrue(warnings(twice).get(0).contains("replace those on line 6"));
    assertEquals(List.of("B"), read(twice).variable(0).parents());
  }

  @Test
  void otherModelsAreRefusedByName() {
    assertRefused(() -> read(NET + "decision D { }"), "line 7", "'D'", "influence diagram");
    assertRefused(() -> read("continuous node G { }"), "'G'", "continuous");
    assertRefused(() -> read("class K { }"), "'K'", "object-oriented");
    assertRefused(
        () ->
            read(
                "<BIF><NETWORK><VARIABLE TYPE='utility'><NAME>U</NAME></VARIABLE></NETWORK></BIF>"),
        "'U'",
        "influence diagram");
    assertRefused(() -> read(XDSL.formatted("<equation id='E'/>", "")), "'E'", "continuous");
    assertRefused(() -> read(XDSL.formatted("", "<dynamic numslices='3'/>")), "temporal");
  }

  @Test
  void brokenStructuresNameTheirLine() {
    assertRefused(() -> read(BIF + "probability (C | Z) { }"), "line 8", "'Z'");
    assertRefused(() -> read(BIF + "probability (C | A) { (a) 0.5"), "line 8", "cut short");
    assertRefused(
        () -> read("{\"variables\": [\n{\"name\": \"A\", \"parent\": []}]}"), "line 2", "'parent'");
    assertRefused(() -> read("{\"version\": 99, \"variables\": []}"), "newer ddnet");
    assertRefused(() -> read("A,B\n1,2\n1,2\n"), "no network", "'A,B'");
  }

  @Test
  void limitsHold(@TempDir Path folder) throws IOException {
    Path secret = Files.writeString(folder.resolve("secret.txt"), "hidden");
    assertRefused(
        () -> read("<!DOCTYPE BIF [<!ENTITY x SYSTEM '" + secret.toUri() + "'>]><BIF>&x;</BIF>"),
        "entity 'x'");
    assertRefused(
        () -> read("<!DOCTYPE BIF [<!ENTITY a 'aa'><!ENTITY b '&a;&a;'>]><BIF>&b;</BIF>"),
        "entity 'a'");
    assertRefused(() -> read("<BIF>".repeat(5_000)), "nesting");
    assertRefused(() -> read("{\"variables\": " + "[".repeat(5_000)), "nesting");
    assertRefused(() -> read("net { a = " + "(".repeat(5_000)), "nesting");
    assertRefused(() -> read("variable " + "x".repeat(1_000_001)), "limit");
  }

  /** From JDK 24 the parser's defaults stop at 100 levels and 100,000 escapes. */
  @Test
  void xmlWithinTheLimitsIsReadOnAnyJdk() {
    String xml =
        "<BIF><NETWORK>%s<VARIABLE><NAME>A</NAME><OUTCOME>&lt;5</OUTCOME></VARIABLE></NETWORK></BIF>";
    for (String extra :
        List.of(
            "<X>".repeat(150) + "</X>".repeat(150),
            "<PROPERTY>&lt;&#60;</PROPERTY>".repeat(110_000))) {
      assertEquals(List.of("<5"), read(xml.formatted(extra)).variable(0).states());
    }
  }

  /** The reference is the reading that takes each token. */
  @Test
  void passingOverRowsKeepsTheStructureAndTheLines() {
    for (int seed = 0; seed < 100; seed++) {
      String text =
          NetworkFormat.BIF.content(Samples.randomNetwork(new Random(seed)), warning -> {}).text();
      assertEquals(
          Samples.read(text).variables(),
          NetworkFiles.readStructure(Samples.source(text), warning -> {}).variables());
      Samples.assertRefused(
          () -> NetworkFiles.readStructure(Samples.source(text + "stray"), warning -> {}),
          "line " + (text.lines().count() + 1) + ":");
      String unclosed = text.replaceFirst(";\n}\nprobability", ";\nprobability");
      assertEquals(
          !unclosed.equals(text),
          Samples.isRefusedClearly(
              () -> NetworkFiles.readStructure(Samples.source(unclosed), warning -> {})));
    }
  }
}
