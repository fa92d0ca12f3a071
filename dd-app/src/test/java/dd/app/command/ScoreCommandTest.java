package dd.app.command;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScoreCommandTest {
  private Cli cli;

  @BeforeEach
  void useFolder(@TempDir Path folder) {
    cli = new Cli(folder);
  }

  /** The expected values are products of the tables below. */
  @Test
  void scoreNamesTheCellThatMakesACaseImpossible() throws IOException {
    cli.write(
        "net.json",
        "{\"variables\": [{\"name\": \"A\", \"states\": [\"=a\", \"b\"], \"table\": [0.5, 0.5]},"
            + " {\"name\": \"B\", \"states\": [\"x\", \"y\"], \"parents\": [\"A\"], \"table\": [[1,"
            + " 0], [0.25, 0.75]]}]}");
    cli.write("cases.csv", "A,B\n=a,y\n,\nb,x\n");
    assertEquals(
        "case,log_probability,variable,state,probability,expected\n1,-Inf,B,y,0,x\n2,0,,,,\n3,"
            + Math.log(0.125)
            + ",A,b,0.2,'=a\n",
        cli.out("score @net.json @cases.csv"));
  }
}
