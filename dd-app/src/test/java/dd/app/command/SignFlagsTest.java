package dd.app.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Signs, from the command line and from files. */
class SignFlagsTest {
  private static final String SIGN =
      " --lowers Class:Survived --order Class=1st,2nd,3rd,Crew --order Survived=No,Yes";
  private Cli cli;

  @BeforeEach
  void start(@TempDir Path folder) {
    cli = new Cli(folder);
  }

  @Test
  void aSavedFitKeepsItsSignsForLaterCasesAndQueries() throws IOException {
    String told =
        cli.succeed("fit " + Cli.TITANIC + SIGN + " -o @fit.json").err().replaceAll("\\s+", " ");
    assertTrue(
        told.contains("never makes the higher states of 'Survived' ('No' < 'Yes') more likely"),
        told);
    String question =
        " --target Survived --given Sex=Male --given Class=Crew --versus Class=3rd --json";
    Cli.Result saved = cli.succeed("query @fit.json" + question);
    assertEquals(cli.out("query " + Cli.TITANIC + SIGN + question), saved.out());
    assertFalse(saved.err().contains("do not follow"));
    String twice =
        cli.out("fit " + Cli.TITANIC.replace(".csv", ".csv ../examples/titanic.csv") + SIGN);
    assertEquals(twice, cli.out("fit " + Cli.TITANIC.replace(".csv", ".csv @fit.json")));
    cli.write(
        "signs.json",
        "{\"signs\": [{\"parent\": \"Class\", \"lowers\": \"Survived\"}], \"orders\": {\"Class\":"
            + " [\"1st\", \"2nd\", \"3rd\", \"Crew\"], \"Survived\": [\"No\", \"Yes\"]}}");
    assertEquals(
        cli.out("fit " + Cli.TITANIC + SIGN),
        cli.out("fit " + Cli.TITANIC + " --prior @signs.json"));
    assertTrue(
        cli.out("explain " + Cli.TITANIC + SIGN + " --variable Survived")
            .contains("Rows that the signs moved"));
  }
}
