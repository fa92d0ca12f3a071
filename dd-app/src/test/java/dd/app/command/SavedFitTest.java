package dd.app.command;

import static dd.app.command.Cli.TITANIC;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A saved fit in place of its cases, under each method. */
class SavedFitTest {
  private static final String QUESTION = " --target Class --given Survived=Yes";

  @TempDir private Path folder;

  private Cli withGaps() throws IOException {
    Cli cli = new Cli(folder);
    cli.succeed("fit " + TITANIC + " -o @true.bif");
    cli.write(
        "cases.csv",
        cli.out("sample @true.bif -n 300")
            .replace("3rd,Female", "3rd,")
            .replace("Crew,Male,Adult,Yes", "Crew,Male,,Yes"));
    return cli;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "auto",
        "logistic",
        "noisy-or",
        "tree",
        "blend",
        "ol",
        "mle",
        "auto --missing em",
        "blend --missing em",
        "auto --update auto"
      })
  void aSavedFitAnswersAsItsCasesDo(String method) throws IOException {
    Cli cli = withGaps();
    String fit = "@true.bif @cases.csv --method " + method;
    cli.succeed("fit " + fit + " -o @fit.json -o @fit.csv -o @fit.xdsl --report @fit.html");
    assertEquals(cli.out("query " + fit + QUESTION), cli.out("query @fit.json" + QUESTION));
    assertTrue(cli.out("explain " + fit + " --variable Survived").contains("Survived"));
  }

  /** A fifth of the lines show the event and weigh 1, and the rest weigh 4.75: a rate of 0.05. */
  @ParameterizedTest
  @ValueSource(
      strings = {"--sampling-weight w", "--sampling-weight w --group id", "--weight w --time t"})
  void newCasesAreReadAsThoseOfTheSavedFitWere(String options) throws IOException {
    Cli cli = new Cli(folder);
    cli.write("net.txt", "[A][X|A]");
    for (int month = 0; month < 2; month++) {
      cli.write(
          month + ".csv",
          IntStream.range(1000 * month, 1000 * month + 1000)
              .mapToObj(
                  i -> i / 2 + "," + i + "," + i / 5 % 2 + (i % 5 == 0 ? ",1,1\n" : ",0,4.75\n"))
              .collect(Collectors.joining("", "id,t,A,X,w\n", "")));
    }
    cli.succeed("fit @net.txt @0.csv -o @fit.json " + options);
    Cli.Result added =
        cli.succeed(
            "query @fit.json @fit.json @1.csv --target X"
                + (options.startsWith("--weight") ? " --weight w" : ""));
    assertTrue(added.err().contains("Cases are read as in the saved fit"), added.err());
    assertTrue(added.out().matches("(?s).*\n1 +0.05.*"), added.out());
    assertEquals(
        cli.out("query @fit.json --target X"), cli.out("query @fit.json @fit.json --target X"));
  }

  @Test
  void aSavedFitsExpertIsNeverDroppedOrPreferredInSilence() throws IOException {
    Cli cli = withGaps();
    cli.succeed("fit @true.bif @cases.csv --update 20 -o @fit.json");
    cli.succeed("fit @true.bif @cases.csv --method k2 -o @other.bif");
    assertTrue(
        cli.succeed("fit @fit.json @fit.json --method blend")
            .err()
            .contains("which these options leave out"));
    assertTrue(
        cli.succeed("fit @other.bif @fit.json")
            .err()
            .contains("to start from the network's, give --update"));
    assertFalse(cli.succeed("fit @true.bif @fit.json").err().contains("warning"));
  }

  @Test
  void aSavedFitServesAsDataBesideNewCases() throws IOException {
    Cli cli = withGaps();
    cli.succeed("fit @true.bif @cases.csv -o @fit.json");
    cli.succeed("sample @true.bif -n 50 --seed 2 -o @more.csv");
    assertEquals(
        cli.out("fit @true.bif @cases.csv @more.csv --format csv"),
        cli.out("fit @fit.json @fit.json @more.csv --format csv"));
  }

  @Test
  void theBlendsPriorGivesTheBlendAgain() throws IOException {
    Cli cli = withGaps();
    cli.succeed("fit @true.bif @cases.csv --method blend -o @fit.json -o @fit.csv");
    assertEquals(
        cli.read("fit.csv"), cli.out("fit @true.bif @cases.csv --prior @fit.json --format csv"));
  }

  @Test
  void aQueryHasTheLevelOfItsSavedFit() {
    Cli cli = new Cli(folder);
    cli.succeed("fit " + Cli.TITANIC + " --level 0.5 -o @fit.json");
    assertTrue(cli.out("query @fit.json --target Survived").contains("50% interval"));
  }
}
