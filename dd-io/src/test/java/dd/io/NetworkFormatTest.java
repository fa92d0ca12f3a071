package dd.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dd.core.Progress;
import dd.core.data.Counts;
import dd.core.data.Sampler;
import dd.core.network.Network;
import dd.core.network.Shape;
import dd.core.network.Table;
import dd.core.network.Variable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NetworkFormatTest {
  private static String written(Network network, NetworkFormat format) {
    return Samples.text(format.content(network, warning -> {}));
  }

  @ParameterizedTest
  @EnumSource(names = "CSV", mode = EnumSource.Mode.EXCLUDE)
  void anyNetworkSurvives(NetworkFormat format) {
    for (int seed = 0; seed < 300; seed++) {
      Network network = Samples.randomNetwork(new Random(seed));
      String text = written(network, format);
      Network back = Samples.read(text);
      assertEquals(network.name(), back.name(), text);
      assertEquals(network.variables(), back.variables(), text);
      IntStream.range(0, network.size())
          .forEach(v -> assertEquals(network.table(v), back.table(v), text));
    }
  }

  @ParameterizedTest
  @EnumSource(names = "CSV", mode = EnumSource.Mode.EXCLUDE)
  void aDamagedFileGivesANetworkOrAClearError(NetworkFormat format) {
    int refused = 0;
    for (int seed = 0; seed < 1_500; seed++) {
      byte[] bytes =
          Samples.damaged(
              written(Samples.randomNetwork(new Random(seed)), format)
                  .getBytes(StandardCharsets.UTF_8),
              seed);
      refused +=
          Samples.isRefusedClearly(() -> NetworkFiles.read(Samples.source(bytes), warning -> {}))
              ? 1
              : 0;
    }
    assertTrue(refused > 300);
  }

  @Test
  void bifKeepsToTheLayoutThatOtherToolsRead() {
    Network network =
        Network.of(
            "n",
            List.of(
                Variable.of("A b", List.of("(0-5]", "_0-5]", "R&D>=7.5%"), List.of()),
                Variable.of("C", List.of("y"), List.of("A b"))));
    List<String> warnings = new ArrayList<>();
    String text =
        Samples.text(
            NetworkFormat.BIF.content(
                network.withTables(
                    List.of(
                        Table.of(Shape.of(3), 0.25, 1e-7, 0.7499999),
                        Table.of(Shape.of(1, 3), 1, 1, 1))),
                warnings::add));
    assertEquals(
        """
        network n {
        }
        variable A_b {
          type discrete [ 3 ] { _0-5]_2, _0-5], R&D>=7.5% };
          property ddnet = nA_b:A~0020b s_0~002d5~005d_2:~00280~002d5~005d ;
        }
        variable C {
          type discrete [ 1 ] { y };
        }
        probability ( A_b ) {
          table 0.25, 1.0e-7, 0.7499999;
        }
        probability ( C | A_b ) {
          (_0-5]_2) 1.0;
          (_0-5]) 1.0;
          (R&D>=7.5%) 1.0;
        }
        """,
        text);
    assertTrue(warnings.get(0).contains("'(0-5]' -> '_0-5]_2'"), warnings.get(0));
    assertTrue(warnings.get(1).startsWith("bnlearn drops a variable with one state"));
  }

  @ParameterizedTest
  @EnumSource(names = "CSV", mode = EnumSource.Mode.EXCLUDE)
  void binsSurviveAndPlaceNewCases(NetworkFormat format) {
    Network network =
        Network.of(
                "n",
                List.of(
                    Variable.of("Cut", List.of("(-inf,-2.5]", "(-2.5,10]", "(10,inf)"), List.of()),
                    Variable.of("Named", List.of("high", "low"), List.of())
                        .withLevels(List.of(Double.POSITIVE_INFINITY, 0.25, -1.0))))
            .withTables(
                List.of(Table.of(Shape.of(3), 0.2, 0.3, 0.5), Table.of(Shape.of(2), 0.5, 0.5)));
    Network back = Samples.read(written(network, format));
    assertEquals(
        Map.of("Cut", "(-2.5,10]", "Named", "low"),
        DataReader.of(List.of(), warning -> {})
            .evidence(back, Map.of("Cut", "10", "Named", "0.1")));
  }

  @Test
  void netHasNoClosingBracketInAStateAndBifKeepsAnyLetterInAVariable() {
    Network network =
        Network.of("n", List.of(Variable.of("Größe", List.of("[0,5)", "very low"), List.of())))
            .withTables(List.of(Table.of(Shape.of(2), 0.5, 0.5)));
    assertTrue(written(network, NetworkFormat.NET).contains("( \"[0,5_\" \"very low\" )"));
    assertTrue(written(network, NetworkFormat.BIF).contains("variable Größe {"));
  }

  @Test
  void sampledCasesAndTheirCountsReadBack() {
    for (int seed = 0; seed < 400; seed++) {
      Network network = Samples.randomNetwork(new Random(seed));
      String csv = Samples.text(Documents.sample(Sampler.of(network, seed), 30, Progress.NONE));
      Counts expected = Sampler.of(network, seed).next(30).count();
      assertEquals(
          expected.tables(),
          DataReader.of(List.of(Samples.source(csv)), warning -> {}).count(network).tables(),
          csv);
      assertEquals(
          expected.tables(),
          DataReader.of(
                  List.of(Samples.source(Samples.text(Documents.counts(expected)))), warning -> {})
              .count(network)
              .tables());
    }
  }

  @Test
  void namesNeverActAsFormulas() {
    Network network =
        Network.of(
            "",
            List.of(
                Variable.of("=A", List.of("@x", "-1", "+y"), List.of()),
                Variable.of("B", List.of("-z"), List.of("=A"))));
    String cells =
        written(
            network.withTables(
                List.of(Table.of(Shape.of(3), 1, 0, 0), Table.of(Shape.of(1, 3), 1, 1, 1))),
            NetworkFormat.CSV);
    assertEquals(
        List.of("'=A,,'@x,1,,,,,", "'=A,,-1,0,,,,,", "'=A,,'+y,0,,,,,", "B,'=A=@x,'-z,1,,,,,"),
        cells.lines().skip(1).limit(4).toList());
  }

  @Test
  void onlyWekasXmlHasADtd() {
    Network network = Samples.randomNetwork(new Random(1));
    for (String name : List.of("a.xml", "a.bifxml")) {
      assertEquals(
          name.equals("a.xml"),
          NetworkFormat.of(Path.of(name))
              .content(network, warning -> {})
              .text()
              .contains("DOCTYPE"));
    }
  }
}
