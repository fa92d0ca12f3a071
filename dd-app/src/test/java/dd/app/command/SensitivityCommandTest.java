package dd.app.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SensitivityCommandTest {
  private Cli cli;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    cli = new Cli(folder);
    cli.write(
        "net.json",
        """
        {"variables": [
          {"name": "L", "states": ["a", "b"], "table": [0.5, 0.5]},
          {"name": "X", "states": ["x", "y"], "parents": ["L"], "table": [[1, 0], [0, 1]]},
          {"name": "Z", "states": ["u", "v"], "table": [0.5, 0.5]}]}
        """);
  }

  private JsonNode json(String line) throws IOException {
    return new ObjectMapper().readTree(cli.out(line + " --json"));
  }

  /** A copy of a fair coin tells one bit, and another coin none. */
  @Test
  void knownTablesGiveFindingsAlone() throws IOException {
    JsonNode found = json("sensitivity @net.json --target X");
    assertEquals("L", found.at("/findings/0/variable").asText());
    assertEquals(1, found.at("/findings/0/information").asDouble(), 1e-12);
    assertEquals(
        "[0,0][1,1]", found.at("/findings/0/least").toString() + found.at("/findings/0/most"));
    assertEquals("0", found.at("/findings/1/information").toString());
    assertFalse(found.at("/findings/0").has("lower"));
    assertEquals("[]", found.get("rows").toString());
  }

  @Test
  void aSavedFitAndItsCasesAgreeWhateverTheThreads() throws IOException {
    cli.succeed("fit " + Cli.TITANIC + " -o @fit.json");
    String asked = " --target Survived --among Class=1st,2nd";
    JsonNode found = json("sensitivity @fit.json" + asked);
    assertEquals(found, json("sensitivity " + Cli.TITANIC + " --threads 1" + asked));
    assertEquals(json("query @fit.json" + asked).get("states"), found.get("states"));
    assertEquals("Sex", found.at("/findings/0/variable").asText());
    assertTrue(found.at("/findings/0/lower").asDouble() > 0);
    assertTrue(found.at("/rows/0/recorded").asBoolean());
  }

  @Test
  void rowsThatNoCaseRecordsAreMarked() throws IOException {
    cli.write("cases.csv", "X,Z\nx,u\ny,v\nx,v\n");
    String line = "sensitivity @net.json @cases.csv --update 10 --target X";
    assertEquals("false", json(line).at("/rows/0/recorded").toString());
    assertTrue(cli.out(line).contains("No case records"));
  }

  /** Each of 400 findings takes six eliminations of a table with 12⁵ cells. */
  @Test
  void boundsThatWouldTakeTooLongAreLeftOut() throws IOException {
    List<String> names = IntStream.range(0, 405).mapToObj(v -> "V" + v).toList();
    StringBuilder arcs = new StringBuilder("[V0][V1][V2][V3][V4|V0:V1:V2:V3]");
    names.stream().skip(5).forEach(name -> arcs.append("[" + name + "|V4]"));
    StringBuilder cases = new StringBuilder(String.join(",", names));
    for (int i = 0; i < 36; i++) {
      cases.append("\n" + String.join(",", Collections.nCopies(names.size(), "s" + i % 12)));
    }
    cli.write("star.txt", arcs.toString());
    cli.write("star.csv", cases.toString());
    Cli.Result result =
        cli.run("sensitivity @star.txt @star.csv --method k2 --target V5 --top 1", "");
    assertEquals(0, result.status(), result.err());
    assertTrue(result.err().contains("the information has no bounds"), result.err());
    assertTrue(
        result.out().matches("(?s).*bits +could move it to\\nV4 .*share +cases.*"), result.out());
  }

  @Test
  void aNetworkThatIsTooDenseIsRefused() throws IOException {
    List<String> variables = new ArrayList<>();
    int side = 30;
    for (int v = 0; v < side * side; v++) {
      List<String> parents =
          IntStream.of(v % side > 0 ? v - 1 : -1, v - side)
              .filter(w -> w >= 0)
              .mapToObj(w -> "\"V" + w + "\"")
              .toList();
      variables.add(
          "{\"name\": \"V"
              + v
              + "\", \"states\": [\"a\", \"b\"], \"parents\": "
              + parents
              + ", \"table\": "
              + Collections.nCopies(1 << parents.size(), "[0.3, 0.7]")
              + "}");
    }
    cli.write("grid.json", "{\"variables\": " + variables + "}");
    Cli.Result result = cli.run("sensitivity @grid.json --target V0", "");
    assertEquals(1, result.status());
    assertTrue(result.err().contains("too large"), result.err());
  }
}
