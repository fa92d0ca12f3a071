package dd.app.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Groups and series on the command line, for a sticky chain in shuffled lines. */
class PanelFlagsTest {
  private static final String TIMED = " --time t --series id";
  private Cli cli;

  @BeforeEach
  void write(@TempDir Path folder) throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>();
    for (int id = 0; id < 40; id++) {
      for (int t = 0, x = random.nextInt(2); t < 12; t++) {
        x = random.nextDouble() < 0.1 + 0.6 * x + 0.2 * (id % 2) ? 1 : 0;
        lines.add(id + "," + t + "," + id % 2 + "," + x + "," + (1 + random.nextInt(3)));
      }
    }
    Collections.shuffle(lines, random);
    cli = new Cli(folder);
    cli.write("lines.csv", "id,t,Sex,X,w\n" + String.join("\n", lines));
    Collections.reverse(lines);
    cli.write("reversed.csv", "id,t,Sex,X,w\n" + String.join("\n", lines));
    cli.write("net.txt", "[Sex][X_lag1][X|X_lag1:Sex]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fit",
        "fit --method cv",
        "fit --method blend --group id",
        "fit --group id --missing em",
        "fit --group id --sampling-weight w",
        "fit --group id --raises Sex:X",
        "compare --methods k2,ol",
        "validate --target X --learn",
        "arcs",
        "count --group id"
      })
  void theOrderOfTheLinesDoesNotMatter(String command) {
    String first = cli.out(command + " @net.txt @lines.csv" + TIMED);
    assertTrue(first.matches("(?s).*\\d.*"), first);
    assertEquals(first, cli.out(command + " @net.txt @reversed.csv" + TIMED));
  }

  @Test
  void savedCountsAndFitsStandInForGroupedLines() {
    String fit = cli.out("fit @net.txt @lines.csv --group id" + TIMED);
    cli.succeed("count @net.txt @lines.csv --group id -o @counts.json" + TIMED);
    cli.succeed("fit @net.txt @lines.csv --group id -o @fit.json" + TIMED);
    assertEquals(fit, cli.out("fit @net.txt @counts.json"));
    assertEquals(fit, cli.out("fit @net.txt @fit.json"));
    assertNotEquals(fit, cli.out("fit @net.txt @lines.csv" + TIMED));
  }

  @Test
  void aSavedFitForecastsAndKeepsWhatIsConstant() {
    String question = " --target X --given Sex=1 --given X=0 --ahead 30 --json";
    cli.succeed("fit @net.txt @lines.csv -o @fit.json" + TIMED);
    String answer = cli.out("query @fit.json" + question);
    assertEquals(cli.out("query @net.txt @lines.csv" + TIMED + question), answer);
    assertTrue(answer.contains("\"ahead\": 30"), answer);
    assertTrue(cli.out("query @fit.json --target Sex --given Sex=1 --ahead 3").contains("1.0000"));
    assertEquals(2, cli.run("query @fit.json --target X --ahead 1001", "").status());
  }

  @Test
  void predictAndScoreDeriveTheLagsOrRefuse() throws IOException {
    cli.succeed("fit @net.txt @lines.csv -o @fit.bif" + TIMED);
    cli.write("new.csv", "id,t,Sex,X\n7,5,1,0\n8,4,0,0\n7,4,1,1\n7,2,1,0\n");
    cli.write("hand.csv", "Sex,X,X_lag1\n1,0,1\n0,0,\n1,1,\n1,0,\n");
    for (String command : List.of("predict --target X", "score")) {
      assertEquals(
          cli.out(command + " @fit.bif @hand.csv"),
          cli.out(command + " @fit.bif @new.csv" + TIMED));
      assertTrue(
          cli.run(command + " @fit.bif @new.csv", "").err().matches("(?s)error: .* by --time.*"));
    }
  }

  @Test
  void learnAddsTheLagOfWhatChanges() {
    List<String> tables =
        cli.out("learn @lines.csv --ignore w" + TIMED)
            .lines()
            .filter(line -> line.startsWith("P("))
            .toList();
    assertEquals(List.of("P(X_lag1)", "P(X | Sex, X_lag1)"), List.of(tables.get(0), tables.get(2)));
    assertEquals(3, tables.size());
  }

  /** For Sex=1 the chain enters 1 with chance 0.3 and leaves it with 0.1, so it tends to 0.75. */
  @Test
  void aClassifierLetsAConstantActOnLaterSteps() {
    cli.succeed("learn @lines.csv --ignore w --target X -o @fit.json" + TIMED);
    String answer = cli.out("query @fit.json --target X --given Sex=1 --ahead 30");
    assertTrue(answer.matches("(?s).*\\n1 +0\\.[678].*"), answer);
  }

  @Test
  void eachFoldOfAClassifierWithLagsLearnsAClassifier() {
    cli.succeed("learn @lines.csv --target X -o @fit.json" + TIMED);
    String notes = cli.run("validate @fit.json @lines.csv --target X --learn" + TIMED, "").err();
    assertTrue(notes.contains("each fold learns a classifier"), notes);
  }

  @Test
  void aLagTakesTheOrderOfItsVariable() {
    String fit = "fit @net.txt @lines.csv --raises X_lag1:X --order X=1,0" + TIMED;
    assertEquals(cli.out(fit + " --order X_lag1=1,0"), cli.out(fit));
    assertNotEquals(cli.out(fit + " --order X_lag1=0,1"), cli.out(fit));
  }

  /** Taken for independent cases, such lines gave over three false arcs in a series. */
  @Test
  void stickyChainsInALoneSeriesSeldomGetArcsBetweenThem() throws IOException {
    Random random = new Random(2);
    long arcs = 0;
    for (int trial = 0; trial < 5; trial++) {
      StringBuilder text = new StringBuilder("t,A,B,C,D");
      int[] states = new int[4];
      for (int t = 0; t < 600; t++) {
        text.append('\n').append(t);
        for (int v = 0; v < states.length; v++) {
          states[v] ^= random.nextDouble() < 0.05 ? 1 : 0;
          text.append(',').append(states[v]);
        }
      }
      cli.write("lone.csv", text.toString());
      String tables = cli.out("learn @lone.csv --time t");
      assertTrue(tables.contains("P(A | A_lag1"), tables);
      arcs +=
          tables
              .lines()
              .filter(line -> line.startsWith("P("))
              .flatMapToInt(String::chars)
              .filter(c -> c == '|' || c == ',')
              .count();
    }
    assertTrue(arcs <= 5 * 4 + 3, arcs + " arcs");
  }

  @Test
  void arcsSaysThatNoCaseHasALatentVariablesFamily() throws IOException {
    cli.write("latent.txt", "[H][Sex|H][X|H]");
    String evidence = cli.out("arcs @latent.txt @lines.csv --latent H=2");
    assertTrue(evidence.contains("no case has the whole family"), evidence);
  }

  @Test
  void anArcGainsNothingFromGroupsWithoutWeight() throws IOException {
    cli.write("none.csv", "id,t,Sex,X,w\n1,1,0,0,0\n1,2,0,1,0\n2,1,1,0,0\n");
    String evidence = cli.out("arcs @net.txt @none.csv --weight w" + TIMED);
    assertTrue(evidence.matches("(?s).*X_lag1 +X +[a-z ]+ 0\\.0 .*"), evidence);
  }
}
