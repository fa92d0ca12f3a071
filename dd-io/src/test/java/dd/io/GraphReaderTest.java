package dd.io;

import static dd.io.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.InputException;
import dd.core.network.Variable;
import dd.io.text.Limits;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Random graphs, written as each structure learner writes them, must read back as they were drawn.
 */
class GraphReaderTest {
  @Test
  void aTitleAboveTheHeaderIsNoVariable() {
    Source arcs = Source.ofText("arcs.csv", "Farm model\nfrom,to\nSoil,Crop\n");
    assertEquals(
        2,
        assertThrows(InputException.class, () -> NetworkFiles.readStructure(arcs, warning -> {}))
            .line()
            .orElseThrow());
  }

  private static final List<String> NAMES =
      List.of("Soil", "x.1", "Größe", "net_income", "B", "rain2", "from_here");

  private record Dag(List<String> nodes, List<List<String>> arcs) {
    static Dag of(Random random) {
      List<String> nodes = new ArrayList<>(NAMES);
      Collections.shuffle(nodes, random);
      nodes.subList(3 + random.nextInt(4), nodes.size()).clear();
      List<List<String>> arcs = new ArrayList<>();
      for (int child = 1; child < nodes.size(); child++) {
        for (int parent = 0; parent < child; parent++) {
          if (child == 1 || random.nextInt(3) == 0) {
            arcs.add(List.of(nodes.get(parent), nodes.get(child)));
          }
        }
      }
      Collections.shuffle(nodes, random);
      return new Dag(nodes, arcs);
    }

    String arcs(String pattern) {
      return arcs.stream()
          .map(arc -> pattern.replace("<p>", arc.get(0)).replace("<c>", arc.get(1)))
          .collect(Collectors.joining());
    }

    String nodes(String pattern) {
      return nodes.stream().map(node -> pattern.replace("<n>", node)).collect(Collectors.joining());
    }

    String lone(String pattern) {
      return new Dag(
              nodes.stream()
                  .filter(node -> arcs.stream().noneMatch(arc -> arc.contains(node)))
                  .toList(),
              arcs)
          .nodes(pattern);
    }

    String matrix(String separator, String corner, boolean named) {
      return corner
          + String.join(separator, nodes)
          + "\n"
          + nodes.stream()
              .map(
                  parent ->
                      (named ? parent + separator : "")
                          + nodes.stream()
                              .map(child -> arcs.contains(List.of(parent, child)) ? "1" : "0")
                              .collect(Collectors.joining(separator))
                          + "\n")
              .collect(Collectors.joining());
    }

    List<String> spellings() {
      return List.of(
          "\"from\",\"to\"\n" + arcs("\"<p>\",\"<c>\"\n") + lone("<n>,\n"),
          "id;Target;Source;weight\r\n" + arcs("7;<c>;<p>;0,5\r\n") + lone("8;;<n>;1\r\n"),
          arcs("<p>, <c>\n") + lone("<n>\n"),
          "# learned\n" + arcs("<p> <c> {}\n") + lone("<n>\n"),
          arcs("<c> <- <p>\n") + lone("<n>\n"),
          "OutEdgeView([" + arcs("('<p>', '<c>'), ") + lone("('<n>',), ") + "])",
          matrix(",", "", false),
          matrix(",", ",", true),
          matrix(" ", "", true),
          matrix("\t", "\t", true),
          "/* c */ strict digraph \"g\" { rankdir=LR; node [shape=box]; subgraph s {"
              + nodes("\"<n>\" [label=<<b>x</b>>];\n")
              + "}"
              + arcs("<p>:n->{\"<c>\"} [weight=2]\n")
              + "}",
          "dag {\nbb=\"0,0,1,1\"\n"
              + nodes("<n> [exposure,pos=\"1,-2\"]\n")
              + arcs("<c> <- <p>\n")
              + "}",
          "Graph Nodes:\n"
              + String.join(";", nodes)
              + "\n\nGraph Edges:\n"
              + arcs("1. <p> --> <c> dd nl\n")
              + "\nGraph Attributes:\nBIC: -3.5\n");
    }
  }

  @Test
  void everySpellingGivesTheGraphWithItsIsolatedNodes() {
    for (int seed = 0; seed < 100; seed++) {
      Dag dag = Dag.of(new Random(seed));
      for (String text : dag.spellings()) {
        List<Variable> read = Samples.read(text).variables();
        assertEquals(
            Set.copyOf(dag.nodes),
            read.stream().map(Variable::name).collect(Collectors.toSet()),
            text);
        assertEquals(
            Set.copyOf(dag.arcs),
            read.stream()
                .flatMap(
                    child -> child.parents().stream().map(parent -> List.of(parent, child.name())))
                .collect(Collectors.toSet()),
            text);
      }
    }
  }

  @Test
  void aDamagedGraphGivesANetworkOrAClearError() {
    int refused = 0;
    for (int seed = 0; seed < 400; seed++) {
      for (String text : Dag.of(new Random(seed)).spellings()) {
        byte[] bytes = Samples.damaged(text.getBytes(StandardCharsets.UTF_8), seed);
        refused +=
            Samples.isRefusedClearly(() -> NetworkFiles.read(Samples.source(bytes), warning -> {}))
                ? 1
                : 0;
      }
    }
    assertTrue(refused > 1_000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "graph { A -- B }",
        "digraph { edge [dir=none] A -> B }",
        "digraph { A -> B [dir=both] }",
        "dag { A <-> B }",
        "pag { A @-> B }",
        "from,to\nA,B\nB,A\n",
        "source,target,type\nA,B,Undirected\n",
        "A,B\n0,1\n1,0\n",
        "A,B\n0,-1\n1,0\n",
        "A -- B\n",
        "Graph Nodes:\nA;B\nGraph Edges:\n1. A o-> B\n"
      })
  void anEdgeWithoutADirectionIsRefusedByName(String text) {
    assertRefused(() -> Samples.read(text), "sample, line", "'A'", "'B'", "direction");
  }

  @Test
  void otherThingsAreNotTakenForGraphs() {
    assertRefused(() -> Samples.read("A,B\nx,y\nx,y\nx,z\n"), "no network");
    assertRefused(() -> Samples.read("BAYES\n1\n2\n"), "UAI", "export BIF");
    assertRefused(() -> Samples.read("net Farm { node A { TYPE = CPT; }; };"), "DSL", ".xdsl");
    assertRefused(
        () -> NetworkFiles.read(Source.ofText("a.neta", "x"), warning -> {}), "Netica", ".dne");
    assertRefused(() -> Samples.read("digraph {" + "{".repeat(500)), "limit");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "graph [ directed 1 node [ id 0 label \"A\" ] node [ id 1 label \"&#x41;\" ] ]",
        "graph [ directed 1 node [ id 0 label \"A\" ] node [ id 0 label \"B\" ] ]",
        "<gexf><graph><nodes><node id='0' label='A'/><node id='1'"
            + " label='A'/></nodes></graph></gexf>",
        "Graph Nodes:\nA;A\nGraph Edges:\n"
      })
  void twoNodesNeverBecomeOne(String text) {
    assertRefused(() -> Samples.read(text), "two nodes");
  }

  @Test
  void anUnknownHeaderIsRefusedOrNamed() {
    for (String header : List.of("V1,V2", "0,1", "column_0,column_1", "X1,X2")) {
      assertRefused(() -> Samples.read(header + "\nSoil,Crop\n"), "edge list", "header");
    }
    List<String> warnings = new ArrayList<>();
    assertEquals(3, NetworkFiles.read(Samples.source("V1,V2\nV2,V3\n"), warnings::add).size());
    assertEquals(List.of(), warnings);
    NetworkFiles.read(Samples.source("von,nach\nSoil,Crop\n"), warnings::add);
    assertTrue(warnings.toString().contains("if they are a header"), warnings.toString());
    NetworkFiles.read(Samples.source("Farm model\nSoil,Crop\n"), warnings::add);
    assertTrue(warnings.toString().contains("if it is a title"), warnings.toString());
  }

  @Test
  void anEdgeListPastTheLimitIsRefused() {
    assertRefused(
        () -> Samples.read("from,to\n" + "A,B\n".repeat(Limits.ARCS + 1)), "an edge list", "limit");
  }
}
