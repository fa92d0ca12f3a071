package dd.app.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The reference is the same command on a fit that the process has not met before. */
class KeptFitsTest {
  private static final List<String> OPTIONS =
      List.of(
          "--method auto",
          "--method blend",
          "--method k2",
          "--missing em --raises Age:Survived --order Age=Child,Adult --order Survived=No,Yes");
  private static final List<String> QUESTIONS =
      List.of(
          "--target Survived --given Age=Child",
          "--target Class --given Survived=Yes --level 0.5",
          "--target Survived --do Sex=Male --versus Sex=Female");

  @Test
  void aKeptFitAnswersAsANewOneDoes(@TempDir Path folder) throws IOException {
    Cli cli = new Cli(folder);
    for (String options : OPTIONS) {
      cli.succeed("fit " + Cli.TITANIC + " -o @fit.json " + options);
      cli.succeed("query @fit.json --target Sex --given Survived=No");
      byte[] content = Files.readAllBytes(folder.resolve("fit.json"));
      KnownNetwork kept = KeptFits.find(content).orElseThrow();
      for (int i = 0; i < QUESTIONS.size(); i++) {
        cli.write("other.json", cli.read("fit.json") + "\n".repeat(i + 1));
        assertEquals(
            cli.succeed("query @other.json --json " + QUESTIONS.get(i)),
            cli.succeed("query @fit.json --json " + QUESTIONS.get(i)));
      }
      assertSame(kept, KeptFits.find(content).orElseThrow());
    }
  }

  @Test
  void aFileThatChangesIsReadAgainAndWarnsEachTime(@TempDir Path folder) throws IOException {
    Cli cli = new Cli(folder);
    String query = "query @fit.json --target Age --json";
    cli.succeed("fit " + Cli.TITANIC + " -o @fit.json");
    Cli.Result before = cli.succeed(query);
    cli.write("fit.json", cli.read("fit.json").replace("[109, 2092]", "[108, 2093]"));
    Cli.Result after = cli.succeed(query);
    assertNotEquals(before.out(), after.out());
    assertTrue(after.err().contains("the counts have been changed"), after.err());
    assertEquals(after, cli.succeed(query));
  }

  @Test
  void convertGivesWhatTheFitItselfWouldHaveWritten(@TempDir Path folder) throws IOException {
    Cli cli = new Cli(folder);
    for (String options : OPTIONS) {
      cli.succeed("fit " + Cli.TITANIC + " -o @fit.json " + options);
      assertEquals(cli.read("fit.json"), cli.out("convert @fit.json --keep-fit -o -"));
      assertEquals(
          cli.out("fit " + Cli.TITANIC + " --format csv --level 0.5 " + options),
          cli.out("convert @fit.json --level 0.5 --format csv -o - --report @fit.html"));
      assertTrue(cli.read("fit.html").contains("Survived"));
    }
    assertEquals(2, cli.run("convert ../examples/titanic.json --report @no.html", "").status());
  }

  @Test
  void tablesOnlyGivesWhatConvertLeavesOfAFit(@TempDir Path folder) {
    Cli cli = new Cli(folder);
    cli.succeed("fit " + Cli.TITANIC + " -o @fit.json");
    for (String format : List.of("json", "csv")) {
      assertEquals(
          cli.out("convert @fit.json -o - --format " + format),
          cli.out("fit " + Cli.TITANIC + " --tables-only --format " + format));
    }
  }
}
