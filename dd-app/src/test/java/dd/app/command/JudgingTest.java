package dd.app.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that judge a fit, and signs, from the command line. */
class JudgingTest {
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

  /** By simulation: on noise the AUC is a half, with a standard deviation of about 0.02. */
  @Test
  void binnedNoiseCannotBePredicted() throws IOException {
    Random random = new Random(1);
    cli.write("net.txt", "[A][B][X|A:B]");
    cli.write(
        "noise.csv",
        Stream.generate(
                () ->
                    random.nextDouble()
                        + ","
                        + random.nextDouble()
                        + ","
                        + random.nextDouble()
                        + "\n")
            .limit(1_500)
            .collect(Collectors.joining("", "A,B,X\n", "")));
    Matcher auc =
        Pattern.compile("\"auc\": \\[([\\d.]+)")
            .matcher(
                cli.out(
                    "validate @net.txt @noise.csv --target X --bins 12 --bins X=2 --method mle"
                        + " --json"));
    assertTrue(auc.find());
    assertEquals(0.5, Double.parseDouble(auc.group(1)), 0.06);
  }

  @Test
  void optionsThatNeedAFitAreRefusedWithoutOne() {
    cli.succeed("fit " + Cli.TITANIC + " -o @fit.bif -o @fit.json");
    assertEquals(
        2,
        cli.run(
                "validate @fit.bif ../examples/titanic.csv --target Survived --as-is --method k2",
                "")
            .status());
    assertEquals(
        2,
        cli.run("predict @fit.bif ../examples/titanic.csv --target Survived --level 0.9", "")
            .status());
    assertTrue(
        cli.out("predict @fit.json ../examples/titanic.csv --target Survived --level 0.9")
            .contains("upper(Survived=Yes)"));
  }

  @Test
  void aQueryHasTheLevelOfItsSavedFit() {
    cli.succeed("fit " + Cli.TITANIC + " --level 0.5 -o @fit.json");
    assertTrue(cli.out("query @fit.json --target Survived").contains("50% interval"));
  }
}
