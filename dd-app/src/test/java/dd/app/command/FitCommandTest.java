package dd.app.command;

import static dd.app.command.Cli.TITANIC;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitCommandTest {
  @TempDir private Path folder;

  /** The estimates have a limit as α falls, which 10⁻⁶ is already close to. */
  @Test
  void aNearlySingularPriorIsSolved() {
    Cli cli = new Cli(folder);
    String line = "fit " + TITANIC + " --method ol --pi 0,1,0 --alpha ";
    assertEquals(cli.out(line + "1e-6"), cli.out(line + "1e-10"));
  }

  @Test
  void rareEventsKeepTheirDigits() throws IOException {
    Cli cli = new Cli(folder);
    cli.write("net.txt", "[Fails]");
    cli.write("cases.csv", "Fails,n\nyes,3\nno,99997\n");
    assertTrue(
        cli.out("fit @net.txt @cases.csv --weight n --method mle")
            .matches("(?s).*(3\\.0e-5|\\.000030).*"));
  }
}
