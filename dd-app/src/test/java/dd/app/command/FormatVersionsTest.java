package dd.app.command;

import static dd.app.command.Cli.TITANIC;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of each format version must open, whole, in every later release. Never regenerate them. */
class FormatVersionsTest {
  private static final String SAVED = "src/test/resources/version-1/";

  private static void assertSameNumbers(String expected, String actual) {
    List<String> wanted = List.of(expected.split("[,\\s;\\]}]+"));
    List<String> found = List.of(actual.split("[,\\s;\\]}]+"));
    assertEquals(wanted.size(), found.size());
    for (int i = 0; i < wanted.size(); i++) {
      if (!wanted.get(i).equals(found.get(i))) {
        assertEquals(Double.parseDouble(wanted.get(i)), Double.parseDouble(found.get(i)), 1e-12);
      }
    }
  }

  @Test
  void versionOneOpens(@TempDir Path folder) throws IOException {
    Cli cli = new Cli(folder);
    String tables = Files.readString(Path.of(SAVED + "fit.bif"));
    assertSameNumbers(tables, cli.out("convert " + SAVED + "fit.json -o - --format bif"));
    assertSameNumbers(
        tables,
        cli.out(
            "fit "
                + SAVED
                + "fit.json "
                + SAVED
                + "counts.json --prior "
                + SAVED
                + "fit.json --format bif"));
    assertEquals(
        cli.out("count " + TITANIC),
        cli.out("count ../examples/titanic.json " + SAVED + "counts.json"));
    // Class is (325 + 10)/(2201 + 40) under the file's prior.
    assertTrue(
        cli.out("fit " + TITANIC + " --prior " + SAVED + "priors.json --format csv")
            .contains("Class,,1st,0.149486"));
  }

  @Test
  void aFitOfVersionOneGivesErrorBarsWithoutItsCases(@TempDir Path folder) {
    Cli cli = new Cli(folder);
    assertEquals(
        cli.out("query " + TITANIC + " --prior " + SAVED + "fit.json --target Survived"),
        cli.out("query " + SAVED + "fit.json --target Survived"));
  }

  /** The fit is a blend after EM, so it holds every kind of prior that version 2 added. */
  @Test
  void versionTwoOpens(@TempDir Path folder) throws IOException {
    Cli cli = new Cli(folder);
    String saved = "src/test/resources/version-2/";
    String answer =
        cli.out("query " + saved + "fit.json --target Class --given Survived=Yes --json");
    // The bounds of a query are not saved, and have since been corrected.
    String bounds = ", \"lower\"[^}]*";
    assertSameNumbers(
        Files.readString(Path.of(saved + "answer.json")).replaceAll(bounds, ""),
        answer.replaceAll(bounds, ""));
    assertTrue(answer.contains("lower"));
    assertEquals("", cli.succeed("query " + saved + "fit.json --target Class").err());
    assertSameNumbers(
        Files.readString(Path.of(saved + "with-priors.bif")),
        cli.out("fit " + TITANIC + " --prior " + saved + "priors.json --format bif"));
  }

  /** The fit has a guard with rates, and errors that span its two tables. */
  @Test
  void versionThreeOpens(@TempDir Path folder) throws IOException {
    String saved = "src/test/resources/version-3/";
    assertSameNumbers(
        Files.readString(Path.of(saved + "answer.json")),
        new Cli(folder).out("query " + saved + "fit.json --target T --json"));
  }

  /** Release 1.2.0 stopped short of the nearest table here, so a new fit has other numbers. */
  @Test
  void aFitWithManySignsKeepsItsNumbersAndItsErrorBars(@TempDir Path folder) throws IOException {
    String saved = "src/test/resources/version-3/";
    Cli.Result result = new Cli(folder).succeed("query " + saved + "signed.json --target X --json");
    String bounds = ", \"lower\"[^}]*";
    assertSameNumbers(
        Files.readString(Path.of(saved + "signed-answer.json")).replaceAll(bounds, ""),
        result.out().replaceAll(bounds, ""));
    assertFalse(result.err().contains("without uncertainty"), result.err());
  }

  /**
   * An expert's prior of version 3 has the older log-ratios, and that of version 4 a chance of a
   * wrong row.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {"version-3/updated.json", "version-4/updated.json", "version-4/learned.json"})
  void aSavedFitFollowsFromItsCountsAndPriors(String file, @TempDir Path folder) {
    String target = file.contains("learned") ? "Fever" : "X";
    Cli.Result result =
        new Cli(folder).succeed("query src/test/resources/" + file + " --json --target " + target);
    assertEquals("", result.err());
    assertTrue(result.out().contains("lower"));
  }

  /** The fit has learned arcs and lags, and the counts, of their version 2, have a column's own. */
  @Test
  void versionFourOpens(@TempDir Path folder) throws IOException {
    Cli cli = new Cli(folder);
    String saved = "src/test/resources/version-4/";
    assertSameNumbers(
        Files.readString(Path.of(saved + "forecast.json")),
        cli.out("query " + saved + "learned.json --target Ill --given Ill=yes --ahead 3 --json"));
    assertTrue(
        cli.succeed("query " + saved + "learned.json --target Fever --do Ill=yes")
            .err()
            .contains("were learned from data"));
    assertTrue(
        cli.out("count " + saved + "updated.json " + saved + "counts.json")
            .contains("\"column\": [325, 75]"));
  }

  @Test
  void originalNamesComeBack(@TempDir Path folder) {
    assertTrue(
        new Cli(folder)
            .out("convert " + SAVED + "renamed.bif -o - --format csv")
            .contains("Age group,,(0-5],0.25"));
  }
}
