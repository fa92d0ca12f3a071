package dd.io;

import static dd.io.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.io.text.Numbers;
import dd.prior.MddPrior;
import dd.prior.Pi;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Tables as Netica, GeNIe, aGrUM, bnlearn, pgmpy and Weka write them. */
class DraftTableTest {
  private static final String PARENTS =
      "<smile id='n'><nodes><cpt id='A'><state id='a'/><state id='b'/><state id='c'/></cpt><cpt"
          + " id='B'><state id='p'/><state id='q'/></cpt>";

  private static double[] cells(String text, String variable) {
    Network network = Samples.read(text);
    return network.table(network.indexOf(variable)).toArray();
  }

  /**
   * The expected table lists every outcome of the two causes and the leak, and takes the strongest.
   */
  @Test
  void noisyMaxIsTheStrongestOfItsCauses() {
    for (int seed = 0; seed < 50; seed++) {
      Random random = new Random(seed);
      Table columns = MddPrior.uniform(Shape.of(3, 6), 3, Pi.INDEPENDENT).draw(random);
      List<Integer> ranked = new ArrayList<>(List.of(0, 1, 2));
      Collections.shuffle(ranked, random);
      double[] expected = new double[18];
      for (int row = 0; row < 6; row++) {
        for (int outcome = 0; outcome < 27; outcome++) {
          int[] y = {outcome % 3, outcome / 3 % 3, outcome / 9};
          expected[3 * row + Math.min(y[0], Math.min(y[1], y[2]))] +=
              columns.probability(ranked.indexOf(row / 2), y[0])
                  * columns.probability(4 - row % 2, y[1])
                  * columns.probability(5, y[2]);
        }
      }
      String text =
          PARENTS
              + "<noisymax id='Y'><state id='h'/><state id='l'/><state id='n'/><parents>A"
              + " B</parents><strengths>"
              + ranked.toString().replaceAll("\\D", " ")
              + " 1 0</strengths><parameters>"
              + Numbers.join(columns.toArray(), " ")
              + "</parameters></noisymax></nodes></smile>";
      assertArrayEquals(expected, cells(text, "Y"), 1e-12);
    }
  }

  @Test
  void agrumRunsTheFirstParentFastest() {
    String text =
        PARENTS
            + "<cpt id='Y'><state id='y'/><state id='n'/><parents>A B</parents><probabilities>.1 .9"
            + " .2 .8 .3 .7 .4 .6 .5 .5 .6 .4</probabilities></cpt></nodes><extensions><genie"
            + " app='aGrUM 1.9'/></extensions></smile>";
    assertArrayEquals(
        new double[] {.1, .9, .4, .6, .2, .8, .5, .5, .3, .7, .6, .4}, cells(text, "Y"), 1e-12);
  }

  private static String dsc(Table table, List<Integer> rows, boolean keyed) {
    return "belief network \"n\"\n"
        + "node A { name: \"An A\"; type : discrete [ 3 ] = { \"a\", \"b\", \"c\" };"
        + " position: (1, 2); }\n"
        + "node B { type discrete [2] { \"p\", \"q\" }; }\n"
        + "node Y { type : discrete [ 2 ] = { \"y\", \"n\" }; }\n"
        + "probability ( A ) { 0.2, 0.3, 0.5; }\n"
        + "probability ( B ) { 0.5, 0.5; }\n"
        + "probability ( Y | A, B ) {\n"
        + rows.stream()
            .map(
                row ->
                    (keyed ? "(" + row / 2 + ", " + row % 2 + ") : " : "(0, 0, 0) ")
                        + Numbers.join(table.row(row), ", ")
                        + ";\n")
            .collect(Collectors.joining())
        + "}\n";
  }

  @Test
  void dscRowsGoByTheirKeysOrElseInOrder() {
    int refused = 0;
    for (int seed = 0; seed < 600; seed++) {
      Random random = new Random(seed);
      Table table = MddPrior.uniform(Shape.of(2, 3, 2), 2, Pi.INDEPENDENT).draw(random);
      List<Integer> rows = new ArrayList<>(List.of(0, 1, 2, 3, 4, 5));
      assertArrayEquals(table.toArray(), cells(dsc(table, rows, false), "Y"));
      Collections.shuffle(rows, random);
      assertArrayEquals(table.toArray(), cells(dsc(table, rows, true), "Y"));
      byte[] bytes = Samples.damaged(dsc(table, rows, true).getBytes(StandardCharsets.UTF_8), seed);
      refused +=
          Samples.isRefusedClearly(() -> NetworkFiles.read(Samples.source(bytes), warning -> {}))
              ? 1
              : 0;
    }
    assertTrue(refused > 200);
  }

  @Test
  void neticasShorthandsAreTables() {
    String text =
        """
        bnet N { visual V1 { font = font {shape= "Arial"; size= 9;}; };
        node T { kind = CONSTANT; title = "A title"; };
        node A { kind = NATURE; discrete = FALSE; levels = (0, 10, INFINITY); parents = (); probs = // low; high
          (0.25, 0.75); title = "Two \\
            lines"; };
        node B { discrete = TRUE; statetitles = ("very low", "high"); inputs = (, x); parents = (A); functable = (#1, #0); };
        node C { numstates = 2; parents = (A, B); probs = ((@imposs, @imposs), (0.1, 0.9)), ((1, @imposs), (0.3, 0.7))); };
        };\
        """;
    Network network = Samples.read(text);
    assertEquals("Two lines", network.variable(0).label());
    assertEquals(List.of(0.0, 10.0, Double.POSITIVE_INFINITY), network.variable(0).levels());
    assertArrayEquals(new double[] {0, 1, 1, 0}, cells(text, "B"));
    assertArrayEquals(new double[] {0.5, 0.5, 0.1, 0.9, 1, 0, 0.3, 0.7}, cells(text, "C"));
    assertRefused(() -> Samples.read(text.replace("NATURE", "DECISION")), "influence diagram");
  }

  @Test
  void bareNamesInBifAndQuotedOnesFromWekaAreRead() {
    String bif =
        "variable Rain (mm) {\n"
            + " type discrete [ 2 ] { (0, 10], (10, 50] };\n"
            + "}\n"
            + "variable Crop yield {\n"
            + " type discrete [ 2 ] { good, poor };\n"
            + "}\n"
            + "probability ( Rain (mm) ) {\n"
            + " table 0.5, 0.5;\n"
            + "}\n"
            + "probability ( Crop yield | Rain (mm) ) {\n"
            + " ( (10, 50] ) 0.1, 0.9;\n"
            + " ( (0, 10] ) 0.3, 0.7;\n"
            + "}\n";
    assertEquals(List.of("(0, 10]", "(10, 50]"), Samples.read(bif).variable(0).states());
    assertArrayEquals(new double[] {0.3, 0.7, 0.1, 0.9}, cells(bif, "Crop yield"));
    assertArrayEquals(
        new double[] {1},
        cells(
            "<BIF><NETWORK><VARIABLE><NAME>'a"
                + " b'</NAME><OUTCOME>x</OUTCOME></VARIABLE><DEFINITION><FOR>'a"
                + " b'</FOR><TABLE>1</TABLE></DEFINITION></NETWORK></BIF>",
            "a b"));
  }

  @Test
  void aNetworkInACodePageIsPointedOutAndACutDoctypePrintsNothing() throws IOException {
    List<String> warnings = new ArrayList<>();
    NetworkFiles.read(Samples.source("[почва]".getBytes("windows-1251")), warnings::add);
    assertTrue(warnings.get(0).contains("Windows-1252"));
    assertRefused(() -> Samples.read("<!DOCTYPE BIF [ <!ELEMENT BIF (NETW"), "cut short");
    assertRefused(() -> Samples.read("[" + "x".repeat(1_000_001) + "]"), "limit");
  }
}
