package dd.app.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cases are added, batch after batch, to a saved fit whose gaps EM filled in. */
class AddedGapsTest {
  private Cli cli;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    cli = new Cli(folder);
    cli.write("net.txt", "[A][B|A][C|A]");
    cli.write(
        "gaps.csv", "A,B,C,w\n" + "a,a,a,1\nb,b,b,2\n,a,a,1\n,b,b,1\na,b,a,1\nb,b,a,3\n".repeat(9));
  }

  private String add(String more) throws IOException {
    Cli.Result result = cli.run("fit @fit.json @fit.json -o - " + more, "");
    assertEquals(0, result.status(), result.err());
    cli.write("fit.json", result.out());
    return result.err();
  }

  @Test
  void emOutlastsAChangeOfMethod() throws IOException {
    cli.succeed("fit @net.txt @gaps.csv --missing em -o @fit.json");
    assertFalse(add("--method k2").contains("did not fill in"));
    String messages = add("@gaps.csv");
    assertTrue(messages.contains("filled in by EM"), messages);
    assertFalse(messages.contains("did not fill in"), messages);
    add("@gaps.csv --missing available");
    assertFalse(add("@gaps.csv").contains("filled in by EM"));
  }

  @Test
  void eachBatchOfASurveyIsToldThatItsGapsStay() throws IOException {
    cli.write("whole.csv", "A,B,C,w\na,a,a,1\nb,b,b,2\n");
    cli.succeed("fit @net.txt @gaps.csv --missing em --sampling-weight w -o @fit.json");
    assertTrue(add("@gaps.csv").contains("EM did not fill in"));
    assertFalse(add("@whole.csv").contains("EM did not fill in"));
    assertTrue(add("@gaps.csv").contains("EM did not fill in"));
  }

  @Test
  void aLatentVariableStaysUnrecorded() throws IOException {
    cli.write("latent.txt", "[A][L|A][B|L][C|L]");
    cli.succeed("fit @latent.txt @gaps.csv --latent L=2 -o @fit.json");
    add("@gaps.csv");
    assertTrue(add("@gaps.csv").contains("filled in by EM"));
    new ObjectMapper()
        .readTree(cli.out("sensitivity @fit.json --target B --json"))
        .get("rows")
        .forEach(
            row ->
                assertEquals(
                    row.get("variable").asText().equals("A"), row.get("recorded").asBoolean()));
  }
}
